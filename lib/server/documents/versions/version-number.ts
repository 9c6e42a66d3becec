import type { NewVersion } from '@/lib/contracts/files';
import { afterHighest, followingNumber } from '@/lib/contracts/version-numbers';
import { Problem } from '@/lib/server/platform/problem';
import type { OpenDocument } from '../chain/document';

/** The given number if it is free. Else the one after the head's, or after the highest where that is free text or leads to a taken one. */
export async function chooseNumber(
  { tx, id: documentId, head }: OpenDocument,
  input: NewVersion,
): Promise<string> {
  const isTaken = async (number: string) =>
    (await tx.prisma.version.count({ where: { documentId, number } })) > 0;
  async function requireFree(number: string): Promise<string> {
    if (!(await isTaken(number))) return number;
    throw new Problem(
      'version_exists',
      `This document already has a version "${number}". Choose another number, or leave it out.`,
    );
  }

  if (input.number?.trim()) return requireFree(input.number);
  const major = input.major ?? false;
  const next = followingNumber(head.number, major);
  if (next && !(await isTaken(next))) return next;
  const versions = await tx.prisma.version.findMany({ where: { documentId }, select: { number: true } });
  return requireFree(
    afterHighest(
      versions.map(({ number }) => number),
      major,
    ),
  );
}
