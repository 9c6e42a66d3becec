import type { Context } from '../context';
import { changeDocumentUnread } from '../files/change-document';
import type { Target } from '../files/open-document';
import { describeContent, writeHead } from '../files/write-head';
import { afterContentWrite } from '../locks/pending-changes';
import { stateWith, withContentFor } from './new-content';
import type { UploadOffer } from './stage-content';

export function setContent(
  context: Context,
  target: Target,
  offer: UploadOffer<Pick<Target, 'revision' | 'versiono'>>,
): Promise<void> {
  return withContentFor(context, target, offer, (staged) =>
    changeDocumentUnread(
      context,
      { ...target, ...staged.fields },
      async (document) => {
        const { state, lock } = document;
        const next = await stateWith(document, staged);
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
      },
      { prepare: staged.reserve },
    ),
  );
}
