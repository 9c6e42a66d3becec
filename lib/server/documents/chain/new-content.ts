import type { Context } from '@/lib/server/platform/services/context';
import type { Content } from '../content/blob';
import { withStagedContent, type StagedContent, type UploadOffer } from '../content/stage-content';
import { checkBeforeUpload } from './change-document';
import type { OpenDocument, VersionState } from './document';
import type { Target } from './expectations';

/** `withStagedContent` for bytes that are meant for a document. Large ones are refused unread if they will be refused. */
export async function withContentFor<Fields, Result>(
  context: Context,
  target: Target,
  offer: UploadOffer<Fields>,
  commit: (staged: StagedContent<Fields>) => Promise<Result>,
): Promise<Result> {
  await offer.checkEarly(() => checkBeforeUpload(context, target));
  return withStagedContent(context, await offer.open(), commit);
}

/** The head's state with the staged bytes. A File without a name takes the upload's. */
export async function stateWith(
  { tx, state }: OpenDocument,
  staged: StagedContent<unknown>,
): Promise<VersionState & { content: Content }> {
  const name = state.name || (staged.filename ?? state.name);
  return { ...state, name, content: await staged.claim(tx, name) };
}
