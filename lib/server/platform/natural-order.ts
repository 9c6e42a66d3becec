const collator = new Intl.Collator('en', { numeric: true });

/** The database's `natural_order`, which Prisma cannot sort by: "a" beside "A", and "2" before "10". */
export function byName(a: { id: number; name: string }, b: { id: number; name: string }): number {
  return collator.compare(a.name, b.name) || Number(a.name > b.name) - Number(a.name < b.name) || a.id - b.id;
}
