'use client';

import { useState } from 'react';
import { toast } from 'sonner';
import { Button } from '@/components/ui/button';
import { CopyField } from '@/components/ui/copy-field';
import { Dialog, type OpenState } from '@/components/ui/dialog';
import { displayName } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import type { CreatedShare } from '@/lib/contracts/shares';
import { NewShareForm, type ShareableFile } from './new-share-form';
import { ShareList } from './share-list';

function Shares({ file }: { file: ShareableFile }) {
  const [created, setCreated] = useState<CreatedShare | null>(null);

  function onRevoked(id: number) {
    toast.success('Link revoked');
    if (id === created?.id) setCreated(null);
  }

  return (
    <>
      {created ? (
        <div className="flex flex-col gap-3">
          <Notice tone="success">Copy the link now. It is not shown again.</Notice>
          <CopyField label="Share link" value={created.url} />
          <Button size="sm" className="self-start" onClick={() => setCreated(null)}>
            Make another link
          </Button>
        </div>
      ) : (
        <NewShareForm file={file} onCreated={setCreated} />
      )}
      <ShareList documentId={file.documentId} onRevoked={onRevoked} />
    </>
  );
}

/** For those who can write to the document. `file` is the version on screen. */
export function ShareDialog({ file, ...state }: OpenState & { file: ShareableFile }) {
  return (
    <Dialog
      {...state}
      title={`Share “${displayName(file)}”`}
      description="Anyone with the link can view and download it, without an account."
    >
      <Shares file={file} />
    </Dialog>
  );
}
