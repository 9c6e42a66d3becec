export { formatBytes, plural } from '@/lib/contracts/format';

/** Names are optional in the API. */
export function displayName(file: { name: string | null }): string {
  return file.name?.trim() ? file.name : 'Untitled';
}
