import { enqueueTree } from './queue';
import { readPicked } from './read-tree';

/** Opens the browser's file chooser, and uploads what is chosen. */
export function pickAndUpload(what: 'files' | 'folder', folderId: number | null) {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    hidden: true,
    webkitdirectory: what === 'folder',
  });
  input.oncancel = () => input.remove();
  input.onchange = () => {
    enqueueTree(readPicked(input.files ?? []), folderId);
    input.remove();
  };
  // Safari forgets an input that is not in the page.
  document.body.append(input);
  input.click();
}
