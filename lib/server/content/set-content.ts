import type { Context } from '../context';
import { changeDocumentUnread } from '../files/change-document';
import type { Target } from '../files/expectations';
import { describeContent, writeHead } from '../files/write-head';
import { afterContentWrite } from '../locks/pending-changes';
import { stateWith, withContentFor } from './new-content';
import type { UploadOffer } from './stage-content';

export function setContent(
  context: Context,
  target: Target,
  offer: UploadOffer<Pick<Target, 'revision' | 'versiono'>>,
): Promise<void> {
  const aim = { ...target, isContent: true };
  return withContentFor(context, aim, offer, (staged) =>
    changeDocumentUnread(
      context,
      { ...aim, ...staged.fields },
      async (document) => {
        const { state, lock } = document;
        const next = await stateWith(document, staged);
        writeHead(document, next);
        return {
          lock: afterContentWrite(lock, state, next),
          checksIn: !lock,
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
