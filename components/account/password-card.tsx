'use client';

import { useMutation } from '@tanstack/react-query';
import { useState, type SubmitEvent } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { useViewer } from '@/components/ui/viewer';
import { isApiError } from '@/lib/client';
import { api } from '@/lib/client/browser';

const EMPTY = { currentPassword: '', newPassword: '', repeated: '' };

export function PasswordCard({ minLength }: { minLength: number }) {
  const [typed, setTyped] = useState(EMPTY);
  const [differs, setDiffers] = useState(false);
  const { currentPassword, newPassword, repeated } = typed;
  const change = useMutation({
    mutationFn: () => api.changePassword({ currentPassword, newPassword }),
    onSuccess: () => setTyped(EMPTY),
  });
  const { error } = change;
  const isWrong = isApiError(error) && error.problem?.field === 'currentPassword';

  const secret = (field: keyof typeof EMPTY) => ({
    type: 'password',
    required: true,
    autoComplete: field === 'currentPassword' ? 'current-password' : 'new-password',
    value: typed[field],
    onChange: (event: { target: { value: string } }) => setTyped({ ...typed, [field]: event.target.value }),
  });
  function submit(event: SubmitEvent) {
    event.preventDefault();
    setDiffers(newPassword !== repeated);
    if (newPassword === repeated) change.mutate();
    else change.reset();
  }

  return (
    <Card title="Password" description="Changing it signs you out everywhere else. API tokens keep working.">
      <form onSubmit={submit} className="flex flex-col gap-4">
        {/* Tells a password manager whose password this is. */}
        <input hidden readOnly autoComplete="username" value={useViewer().email} />
        <div className="grid gap-4 md:grid-cols-3">
          <Field label="Current password" error={isWrong && error.message}>
            <Input {...secret('currentPassword')} />
          </Field>
          <Field label="New password" hint={`At least ${minLength} characters.`}>
            <Input {...secret('newPassword')} minLength={minLength} />
          </Field>
          <Field label="Repeat the new password" error={differs && 'The two are not the same.'}>
            <Input {...secret('repeated')} />
          </Field>
        </div>
        {!isWrong && <ErrorNotice error={error} />}
        {change.isSuccess && <Notice tone="success">Your password is changed.</Notice>}
        <Button type="submit" busy={change.isPending} className="self-start">
          Change password
        </Button>
      </form>
    </Card>
  );
}
