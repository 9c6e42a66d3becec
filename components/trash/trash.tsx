'use client';

import { ArrowLeft, Trash2, Undo2 } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { keyOf } from '@/components/library/items';
import { useItemChanges } from '@/components/library/use-item-changes';
import { Button, buttonClass } from '@/components/ui/button';
import { plural } from '@/components/ui/format';
import { NextPageButton } from '@/components/ui/next-page-button';
import { Page, PageHeader } from '@/components/ui/page-header';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { useTrashedFiles, useTrashedFolders } from '@/lib/client/hooks/trash';
import { PurgeDialog } from './purge-dialog';
import { TrashTable, type Trashed } from './trash-table';

/** With a folder's id, the documents that were deleted along with it. */
export function Trash({ withFolderId, days }: { withFolderId: number; days: number }) {
  const files = useTrashedFiles(withFolderId);
  const folders = useTrashedFolders().data?.items ?? [];
  const { restore } = useItemChanges();
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set());
  const [purging, setPurging] = useState<Trashed[] | 'all' | null>(null);

  const folder = folders.find(({ id }) => id === withFolderId);
  const items = [
    ...(withFolderId ? [] : folders),
    ...(files.data?.pages.flatMap((page) => page.items) ?? []),
  ].sort((a, b) => b.trashedAt.localeCompare(a.trashedAt));
  const selected = items.filter((item) => chosen.has(keyOf(item)));

  function select(some: Trashed[], on: boolean) {
    const changed = some.map(keyOf);
    setChosen(new Set(on ? [...chosen, ...changed] : [...chosen].filter((key) => !changed.includes(key))));
  }

  function actions() {
    if (selected.length > 0) {
      return (
        <>
          <Button icon={Undo2} onClick={() => restore(selected)}>
            Restore {selected.length}
          </Button>
          {selected.some((item) => item.canPurge) && (
            <Button icon={Trash2} onClick={() => setPurging(selected)}>
              Delete {selected.length}
            </Button>
          )}
        </>
      );
    }
    if (withFolderId)
      return (
        <Link href="/trash" className={buttonClass()}>
          <ArrowLeft />
          Back to the trash
        </Link>
      );
    return (
      items.some((item) => item.canPurge) && (
        <Button icon={Trash2} onClick={() => setPurging('all')}>
          Empty the trash
        </Button>
      )
    );
  }

  function body() {
    if (!files.data)
      return files.error ? <ErrorState error={files.error} onRetry={files.refetch} /> : <LoadingState />;
    if (items.length === 0)
      return (
        <EmptyState icon={Trash2} title={withFolderId ? 'No deleted documents here' : 'The trash is empty'} />
      );
    return (
      <TrashTable
        items={items}
        selected={selected}
        onSelect={select}
        onRestore={restore}
        onPurge={setPurging}
      />
    );
  }

  return (
    <Page>
      <PageHeader
        title={folder ? `Deleted with “${folder.name}”` : 'Trash'}
        actions={actions()}
        description={
          folder
            ? 'Restoring one of these also brings back the folders that it was in.'
            : `What is deleted stays here for ${plural(days, 'day')}, with all its versions.`
        }
      />
      {body()}
      <NextPageButton query={files}>Show more</NextPageButton>
      {purging && <PurgeDialog items={purging} days={days} onClose={() => setPurging(null)} />}
    </Page>
  );
}
