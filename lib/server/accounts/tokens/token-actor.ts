import { batched } from '@/lib/server/platform/database/batched';
import { hashSecret } from '@/lib/server/platform/secrets';
import type { Actor, Services } from '@/lib/server/platform/services/context';
import { findTokenActors, noteTokenUse } from './tokens.sql';

const findActors = batched(async (db, tokens: string[]) => {
  const byHash = new Map([...new Set(tokens)].map((token) => [hashSecret(token), token]));
  const rows = await findTokenActors(db, [...byHash.keys()]);
  const unnoted = rows.filter(({ isUnnoted }) => isUnnoted).map(({ tokenId }) => tokenId);
  // Only a note for the token's owner: a full disk must not stop reads.
  if (unnoted.length > 0) await noteTokenUse(db, unnoted).catch(() => {});
  return new Map(rows.map(({ hash, isUnnoted, ...actor }) => [byHash.get(hash), actor]));
});

export async function actorOfToken({ db }: Services, token: string): Promise<Actor | null> {
  return (await findActors(db, token)).get(token) ?? null;
}
