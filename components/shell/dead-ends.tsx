'use client';

import { FileQuestionMark } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { startTransition } from 'react';
import { buttonClass } from '@/components/ui/button';
import { EmptyState, ErrorState } from '@/components/ui/states';

export function NotFound() {
  return (
    <EmptyState
      icon={FileQuestionMark}
      className="pt-24"
      title="There is nothing here"
      description="The address may be wrong, what it named may be in the trash, or you may not have access to it."
      action={
        <Link href="/" prefetch={false} className={buttonClass()}>
          Go to the library
        </Link>
      }
    />
  );
}

export function PageError({ reset }: { reset: () => void }) {
  const router = useRouter();
  const retry = () =>
    startTransition(() => {
      router.refresh();
      reset();
    });
  return (
    <ErrorState
      title="This page could not be shown"
      error="If trying again does not help, the server's log says why."
      onRetry={retry}
    />
  );
}
