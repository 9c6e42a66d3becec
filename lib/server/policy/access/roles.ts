import { Problem } from '@/lib/server/platform/problem';
import type { Actor } from '@/lib/server/platform/services/context';

export function requireWriteScope(actor: Actor): void {
  if (actor.readOnly) throw new Problem('forbidden', 'This token can only read. Use one with scope "write".');
}

export function requireEditor(actor: Actor): void {
  requireWriteScope(actor);
  if (actor.role === 'viewer')
    throw new Problem('forbidden', 'A viewer can only read. Ask an admin for the editor role.');
}

export function requireAdmin(actor: Actor): void {
  if (actor.role !== 'admin') throw new Problem('forbidden', 'Only an admin can do this.');
}
