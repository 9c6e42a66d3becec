import type { Context } from '@/lib/server/platform/services/context';
import { changeDocumentUnread } from '../chain/change-document';
import { describeContent } from '../chain/document';
import type { Target } from '../chain/expectations';
import { writeHead } from '../chain/head.sql';
import { stateWith, withContentFor } from '../chain/new-content';
import { afterContentWrite } from '../chain/pending-changes';
import type { UploadOffer } from '../content/stage-content';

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
