import { useMutation } from '@tanstack/react-query';
import { useSyncExternalStore, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';

interface AuthFormProps {
  submitLabel: string;
  /** Resolves to the page to go on to. */
  submit: (field: (name: string) => string) => Promise<string>;
  initialError?: string;
  children: ReactNode;
}

const never = () => () => {};

export function AuthForm({ submitLabel, submit, initialError, children }: AuthFormProps) {
  const isReady = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  const sending = useMutation({
    mutationFn: (form: FormData) => submit((name) => String(form.get(name) ?? '')),
    // A whole page load, so that nothing of an earlier user's session stays in memory.
    onSuccess: (path) => window.location.replace(path),
  });
  return (
    <form
      method="post"
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        sending.mutate(new FormData(event.currentTarget));
      }}
    >
      <ErrorNotice error={sending.isIdle ? initialError : sending.error} />
      {children}
      <Button
        type="submit"
        variant="primary"
        className="mt-1"
        disabled={!isReady}
        busy={sending.isPending || sending.isSuccess}
      >
        {submitLabel}
      </Button>
    </form>
  );
}
