import { FolderOpen, LockOpen, SearchX, Upload } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { pickAndUpload } from '@/components/uploads/pick-files';
import { showInLibrary } from './library-link';
import { isFiltered, libraryHref, NO_FILTERS, type Location } from './location';
import { usePermissions } from './permissions';

export function EmptyLibrary({ location }: { location: Location }) {
  const canWrite = usePermissions().canWriteIn(location.folderId);
  if (isFiltered(location)) {
    const clear = () => showInLibrary(libraryHref({ ...location, ...NO_FILTERS }));
    return (
      <EmptyState
        icon={SearchX}
        title="No documents match"
        description="To look inside documents, use the search at the top."
        action={<Button onClick={clear}>Clear filters</Button>}
      />
    );
  }
  if (location.view === 'mine') {
    return (
      <EmptyState
        icon={LockOpen}
        title="You have nothing checked out"
        description="A document that you check out is listed here until you check it in."
      />
    );
  }
  return (
    <EmptyState
      icon={FolderOpen}
      title={location.folderId ? 'This folder is empty' : 'No documents yet'}
      description={
        canWrite ? 'Drop files or whole folders anywhere on this page.' : 'What others add will appear here.'
      }
      action={
        canWrite && (
          <Button icon={Upload} onClick={() => pickAndUpload('files', location.folderId)}>
            Choose files
          </Button>
        )
      }
    />
  );
}
