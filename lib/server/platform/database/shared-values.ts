import type { Db } from './database';

// Values that all processes of one installation share.

export async function readSharedValue(db: Db, name: string): Promise<string | null> {
  return (await db.prisma.sharedValue.findUnique({ where: { name } }))?.value ?? null;
}

export async function writeSharedValue(db: Db, name: string, value: string): Promise<void> {
  await db.prisma.sharedValue.upsert({ where: { name }, create: { name, value }, update: { value } });
}

/** The first process to propose a value decides, and every other gets that one. */
export async function agreeOnValue(db: Db, name: string, proposed: string): Promise<string> {
  await db.prisma.sharedValue.createMany({ data: { name, value: proposed }, skipDuplicates: true });
  return (await db.prisma.sharedValue.findUniqueOrThrow({ where: { name } })).value;
}
