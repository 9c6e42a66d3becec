'use client';

import { useState, type FormEvent } from 'react';
import { toast } from 'sonner';
import { Button } from '@/components/ui/button';
import { Dialog, DialogCancel, DialogFooter, type OpenState } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { displayName } from '@/components/ui/format';
import { Textarea } from '@/components/ui/input';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { useHold, useSetHold } from '@/lib/client/hooks/retention';
import type { FileVersion } from '@/lib/contracts/files';
import { MAX_HOLD_REASON_LENGTH } from '@/lib/contracts/retention';

function HoldForm({ fileId, onDone }: { fileId: number; onDone: () => void }) {
  const { data: hold, error, refetch } = useHold(fileId);
  const change = useSetHold(fileId);
  const [reason, setReason] = useState('');
  if (!hold) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  const isHeld = hold.reason !== null;

  function submit(event: FormEvent) {
    event.preventDefault();
    change.mutate(isHeld ? null : reason, {
      onSuccess() {
        toast.success(isHeld ? 'Hold lifted' : 'Hold placed');
        onDone();
      },
    });
  }

  return (
    <form onSubmit={submit} className="flex flex-col gap-4">
      {isHeld ? (
        <Notice tone="warning">On hold: {hold.reason}</Notice>
      ) : (
        <Field label="Reason" hint="Everyone who can see the document can read this in its activity.">
          <Textarea
            autoFocus
            required
            maxLength={MAX_HOLD_REASON_LENGTH}
            value={reason}
            onChange={(event) => setReason(event.target.value)}
          />
        </Field>
      )}
      <ErrorNotice error={change.error} />
      <DialogFooter>
        <DialogCancel />
        <Button type="submit" variant={isHeld ? 'danger' : 'primary'} busy={change.isPending}>
          {isHeld ? 'Lift hold' : 'Place hold'}
        </Button>
      </DialogFooter>
    </form>
  );
}

/** For admins. */
export function LegalHoldDialog({
  file,
  ...state
}: OpenState & { file: Pick<FileVersion, 'documentId' | 'name'> }) {
  return (
    <Dialog
      {...state}
      size="sm"
      title={`Legal hold on “${displayName(file)}”`}
      description="While a hold is in place, nobody can delete the document, its versions or its replaced content. It can still be edited."
    >
      <HoldForm fileId={file.documentId} onDone={() => state.onOpenChange(false)} />
    </Dialog>
  );
}
