import type { Context } from '../context';
import { changeDocumentUnread } from '../files/change-document';
import type { Target } from '../files/expectations';
import { describeContent, writeHead } from '../files/write-head';
import { afterContentWrite } from '../locks/pending-changes';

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
