import { toast } from 'sonner';
import { api } from '@/lib/client/browser';
import { isFile, isFolder, type Item } from './items';

const FRAME = 'archive-download';

function reasonIn(frame: HTMLIFrameElement): string | undefined {
  try {
    return (JSON.parse(frame.contentDocument?.querySelector('pre')?.textContent ?? '') as { detail?: string })
      .detail;
  } catch {
    return undefined;
  }
}

/** A download leaves the frame empty, so anything that loads in it is a refusal. */
function createFrame(): HTMLIFrameElement {
  const name = `${FRAME}-${window.frames.length}`;
  const frame = Object.assign(document.createElement('iframe'), { name, hidden: true });
  document.body.append(frame);
  frame.onload = () => {
    if (frame.contentDocument?.URL === 'about:blank') return;
    toast.error('The ZIP could not be made', { description: reasonIn(frame) });
  };
  return frame;
}

/** Only a form can both send thousands of ids and have the browser stream the answer to disk. */
function downloadArchive(items: Item[]) {
  const choice = {
    fileIds: items.filter(isFile).map(({ id }) => id),
    folderIds: items.filter(isFolder).map(({ id }) => id),
  };
  const form = Object.assign(document.createElement('form'), {
    method: 'post',
    action: api.transport.url('/archives'),
    enctype: 'text/plain',
    target: createFrame().name,
  });
  // A text/plain form sends `name=value`, which is JSON when the "=" falls inside a string.
  const [name, value] = JSON.stringify({ ...choice, form: '=' }).split('=');
  form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  document.body.append(form);
  form.submit();
  form.remove();
}

/** One document as itself, anything more as a ZIP. */
export function downloadItems(items: Item[]) {
  const [only] = items;
  if (!only || items.length > 1 || isFolder(only)) return downloadArchive(items);
  Object.assign(document.createElement('a'), { href: api.contentUrl(only.id), download: '' }).click();
}
