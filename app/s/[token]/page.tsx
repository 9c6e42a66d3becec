import { LockedShare } from '@/components/shares/locked-share';
import { SharedDocument } from '@/components/shares/shared-document';
import { orNotFound, pageVisit } from '@/lib/server/http/pages/page-context';
import { isProblem } from '@/lib/server/platform/problem';
import { openShare } from '@/lib/server/library/sharing/open-share';

export default async function SharePage({ params }: { params: Promise<{ token: string }> }) {
  const { token } = await params;
  const file = await orNotFound(openShare(await pageVisit(), token)).catch((error: unknown) => {
    if (isProblem(error, 'password_required')) return null;
    throw error;
  });
  return file ? <SharedDocument file={file} /> : <LockedShare token={token} />;
}
