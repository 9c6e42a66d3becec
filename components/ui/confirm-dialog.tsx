'use client';

import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from './button';
import { Dialog, DialogCancel, DialogFooter, type OpenState } from './dialog';
import { ErrorNotice } from './notice';

interface ConfirmDialogProps extends OpenState {
  title: ReactNode;
  description?: ReactNode;
  confirmLabel: string;
  cancelLabel?: string;
  danger?: boolean;
  /** The dialog closes when this resolves, and shows its error when it rejects. */
  onConfirm: () => unknown;
  children?: ReactNode;
}

export function ConfirmDialog({
  confirmLabel,
  cancelLabel,
  danger,
  onConfirm,
  children,
  ...dialog
}: ConfirmDialogProps) {
  const confirm = useMutation({
    mutationFn: async () => onConfirm(),
    onSuccess: () => dialog.onOpenChange(false),
  });
  function onOpenChange(open: boolean) {
    confirm.reset();
    dialog.onOpenChange(open);
  }
  return (
    <Dialog size="sm" {...dialog} onOpenChange={onOpenChange}>
      {children}
      <ErrorNotice error={confirm.error} />
      <DialogFooter>
        <DialogCancel>{cancelLabel}</DialogCancel>
        <Button
          variant={danger ? 'danger' : 'primary'}
          busy={confirm.isPending}
          onClick={() => confirm.mutate()}
        >
          {confirmLabel}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
