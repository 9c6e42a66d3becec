import type { Context } from '@/lib/server/platform/services/context';
import { changeDocumentUnread } from '../chain/change-document';
import { describeContent } from '../chain/document';
import type { Target } from '../chain/expectations';
import { writeHead } from '../chain/head.sql';
import { afterContentWrite } from '../chain/pending-changes';

export async function unsetContent(context: Context, target: Target): Promise<void> {
  await changeDocumentUnread(context, { ...target, isContent: true }, async (document) => {
    const { state, lock } = document;
    if (!state.content) return { events: [] };
    const next = { ...state, content: null };
    writeHead(document, next);
    return {
      lock: afterContentWrite(lock, state, next),
      checksIn: !lock,
      events: [{ type: 'document.content_unset', before: describeContent(state.content), replaced: state }],
    };
  });
}
