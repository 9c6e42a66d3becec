'use client';

import { useState } from 'react';
import { toast } from 'sonner';
import { Button } from '@/components/ui/button';
import { Dialog, DialogCancel, DialogFooter, type OpenState } from '@/components/ui/dialog';
import { Checkbox } from '@/components/ui/input';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { Tab, TabList, TabPanel, Tabs } from '@/components/ui/tabs';
import { useViewer } from '@/components/ui/viewer';
import { isApiError } from '@/lib/client';
import { useFolderAccess, useSetFolderAccess } from '@/lib/client/hooks/access';
import type { FolderAccess } from '@/lib/contracts/access';
import { explainAccess } from '@/lib/contracts/explain-access';
import type { Folder } from '@/lib/contracts/folders';
import type { Directory } from '@/lib/contracts/groups';
import { GrantEditor } from './grant-editor';
import { PeopleWithAccess } from './people-with-access';

interface Subject {
  folder: Pick<Folder, 'id' | 'name'>;
  onSaved: () => void;
}

type FormProps = Subject & { access: FolderAccess; directory: Directory; onReload: () => void };

function AccessForm({ folder, access, directory, onSaved, onReload }: FormProps) {
  const viewer = useViewer();
  const save = useSetFolderAccess(folder.id);
  const [inherit, setInherit] = useState(access.inherit);
  const [grants, setGrants] = useState(access.grants);

  const inherited = inherit ? access.inheritable : [];
  const own = grants.map((grant) => ({ ...grant, folderId: folder.id, folderName: folder.name }));
  const people = explainAccess(directory, [...own, ...inherited]);
  const ownLevel = people.find(({ id }) => id === viewer.id)?.level;

  return (
    <>
      <Tabs defaultValue="grants">
        <TabList aria-label="Access">
          <Tab value="grants">Grants</Tab>
          <Tab value="people">Who has access ({people.length})</Tab>
        </TabList>
        <TabPanel value="grants">
          <Checkbox
            className="mb-4"
            label="Inherit access from above"
            hint="Turn this off to keep the folder to those named here, and admins."
            checked={inherit}
            onChange={(event) => setInherit(event.target.checked)}
          />
          <GrantEditor directory={directory} grants={grants} inherited={inherited} onChange={setGrants} />
        </TabPanel>
        <TabPanel value="people">
          <PeopleWithAccess people={people} folderId={folder.id} />
        </TabPanel>
      </Tabs>
      {ownLevel !== 'manage' && (
        <Notice tone="warning">
          After this you can no longer {ownLevel ? 'manage' : 'see'} this folder, and cannot undo it yourself.
        </Notice>
      )}
      {isApiError(save.error, 'conflict') ? (
        <Notice
          tone="danger"
          actions={
            <Button size="sm" onClick={onReload}>
              Show the current access
            </Button>
          }
        >
          {save.error.message}
        </Notice>
      ) : (
        <ErrorNotice error={save.error} />
      )}
      <DialogFooter>
        <DialogCancel />
        <Button
          variant="primary"
          busy={save.isPending}
          onClick={() => save.mutate({ inherit, grants, digest: access.digest }, { onSuccess: onSaved })}
        >
          Save
        </Button>
      </DialogFooter>
    </>
  );
}

function LoadedAccess(subject: Subject) {
  const { data, error, refetch, dataUpdatedAt } = useFolderAccess(subject.folder.id);
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data) return <LoadingState />;
  return <AccessForm key={dataUpdatedAt} {...subject} {...data} onReload={() => void refetch()} />;
}

/** For a folder's managers. */
export function FolderAccessDialog({ folder, ...state }: OpenState & Pick<Subject, 'folder'>) {
  function onSaved() {
    toast.success('Access saved');
    state.onOpenChange(false);
  }
  return (
    <Dialog
      {...state}
      title={`Access to “${folder.name}”`}
      description="It reaches everything inside. Whoever can no longer edit loses their check-outs and share links here."
    >
      <LoadedAccess folder={folder} onSaved={onSaved} />
    </Dialog>
  );
}
