import type { Context } from '../context';
import { changeDocument, checkBeforeUpload } from '../files/change-document';
import type { Target } from '../files/open-document';
import { describeContent, writeHead } from '../files/write-head';
import { afterContentWrite } from '../locks/pending-changes';
import { withStagedContent, type OpenUpload } from './stage-content';

export async function setContent(
  context: Context,
  target: Target,
  openUpload: OpenUpload<Pick<Target, 'revision' | 'versiono'>>,
): Promise<void> {
  await checkBeforeUpload(context, target);
  await withStagedContent(context, await openUpload(), (staged) =>
    changeDocument(context, { ...target, ...staged.fields }, async (document) => {
      const { tx, state, lock } = document;
      const name = state.name || (staged.filename ?? state.name);
      const next = { ...state, name, content: await staged.claim(tx, name) };
      writeHead(document, next);
      return {
        lock: afterContentWrite(lock, state, next),
        events: [
          {
            type: 'document.content_set',
            before: describeContent(state.content),
            after: describeContent(next.content),
            replaced: state.content?.blobId === next.content.blobId ? null : state,
          },
        ],
      };
    }),
  );
}
