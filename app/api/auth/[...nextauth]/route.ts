import NextAuth from 'next-auth';
import type { NextRequest } from 'next/server';
import { authOptions } from '@/lib/server/accounts/sessions/auth-options';
import { pageVisit } from '@/lib/server/http/pages/page-context';

async function handler(
  request: NextRequest,
  segment: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  return NextAuth(request, segment, authOptions(await pageVisit()));
}

export { handler as GET, handler as POST };
