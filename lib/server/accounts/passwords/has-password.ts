import type { Context } from '@/lib/server/platform/services/context';

/** False for someone who has only ever used single sign-on. */
export async function hasPassword({ db, actor }: Context): Promise<boolean> {
  return (await db.prisma.user.count({ where: { id: actor.id, passwordHash: { not: null } } })) > 0;
}
