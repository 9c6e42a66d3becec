import { headers } from 'next/headers';
import { notFound, redirect } from 'next/navigation';
import { cache } from 'react';
import { actorOfCookies } from '@/lib/server/accounts/sessions/sessions';
import { isProblem } from '@/lib/server/platform/problem';
import { currentServices, type Context, type Visit } from '@/lib/server/platform/services/context';
import { relayedCaller } from '../messages/caller';

// How server components get the first argument of an operation.

export const pageVisit = cache(async (): Promise<Visit> => {
  const received = await headers();
  return { ...currentServices(), ...relayedCaller((name) => received.get(name) ?? undefined) };
});

export const optionalPageContext = cache(async (): Promise<Context | null> => {
  const visit = await pageVisit();
  const actor = await actorOfCookies(visit, (await headers()).get('cookie') ?? undefined);
  return actor && { ...visit, actor };
});

/** Sends a visitor to the sign-in page, and from there back here. */
export async function pageContext(): Promise<Context> {
  const context = await optionalPageContext();
  if (context) return context;
  const path = (await headers()).get('x-strongroom-path') ?? '/';
  redirect(path === '/' ? '/signin' : `/signin?callbackUrl=${encodeURIComponent(path)}`);
}

export async function adminPageContext(): Promise<Context> {
  const context = await pageContext();
  return context.actor.role === 'admin' ? context : notFound();
}

/** Shows the not-found page for what does not exist or may not be seen. */
export function orNotFound<Result>(operation: Promise<Result>): Promise<Result> {
  return operation.catch((error: unknown) => {
    if (isProblem(error, 'not_found')) notFound();
    throw error;
  });
}
