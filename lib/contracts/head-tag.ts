/** Names one state of one head in `If-Match`. A revision alone cannot, since every head starts at 0. */
export function headTag({ id, revision }: { id: number; revision: number }): string {
  return `${id}.${revision}`;
}
