import { Dialog } from 'radix-ui';
import { useReturnFocus } from '@/components/ui/dialog';
import { Sidebar } from './sidebar';

/** The sidebar on a narrow screen. It closes when a link in it is followed. */
export function Drawer({ onClose }: { onClose: () => void }) {
  const returnFocus = useReturnFocus();
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-50 bg-black/50" />
        <Dialog.Content
          {...returnFocus}
          aria-describedby={undefined}
          onClick={(event) => (event.target as Element).closest('a') && onClose()}
          className="shadow-float fixed inset-y-0 left-0 z-50 w-72 max-w-[85vw] outline-none"
        >
          <Dialog.Title className="sr-only">Navigation</Dialog.Title>
          <Sidebar />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
