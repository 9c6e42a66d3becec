'use client';

import { useMutation } from '@tanstack/react-query';
import { KeyRound } from 'lucide-react';
import { signIn } from 'next-auth/react';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import { SINGLE_SIGN_ON_ID } from '@/lib/contracts/single-sign-on';

/** `name` is the setting OIDC_NAME. Show it only while OIDC_ISSUER is set. */
export function SingleSignOnButton({ name, callbackUrl = '/' }: { name: string; callbackUrl?: string }) {
  const start = useMutation({ mutationFn: () => signIn(SINGLE_SIGN_ON_ID, { callbackUrl }) });
  return (
    <>
      <Button icon={KeyRound} className="w-full" busy={start.isPending} onClick={() => start.mutate()}>
        <span className="truncate">Continue with {name}</span>
      </Button>
      <ErrorNotice error={start.error} />
    </>
  );
}
