import { History } from 'lucide-react';
import Link from 'next/link';
import { Button, buttonClass } from '@/components/ui/button';
import { LocalTime } from '@/components/ui/local-time';
import { Notice } from '@/components/ui/notice';
import { useOpenDocument } from '../document-context';
import { compareHref, documentHref } from '../paths';

export function OldVersionNotice() {
  const { head, shown, canChange, openDialog } = useOpenDocument();
  const actions = (
    <>
      <Link href={compareHref(shown, head)} prefetch={false} className={buttonClass({ size: 'sm' })}>
        Compare with current
      </Link>
      {canChange && (
        <Button size="sm" onClick={() => openDialog({ name: 'restore', version: shown })}>
          Restore
        </Button>
      )}
      <Link href={documentHref(head)} prefetch={false} className={buttonClass({ size: 'sm' })}>
        Go to current
      </Link>
    </>
  );
  return (
    <Notice icon={History} actions={actions}>
      <p className="font-semibold">This is an old version</p>
      <p className="text-[13px]">
        Version {shown.version} is from <LocalTime value={shown.created} />. The current version is{' '}
        {head.version}.
      </p>
    </Notice>
  );
}
