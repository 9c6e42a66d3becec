/** Version numbers are free text; these are the ones that can be counted on from. */
const NUMBERED = /^(\d{1,15})(?:\.(\d{1,15}))?$/;

export function followingNumber(number: string, major: boolean): string | null {
  const [, first, second = '0'] = NUMBERED.exec(number) ?? [];
  if (first === undefined) return null;
  return major ? `${Number(first) + 1}.0` : `${first}.${Number(second) + 1}`;
}

/** The number that follows the highest of those that can be counted on from. */
export function afterHighest(numbers: string[], major: boolean): string {
  const partsOf = (number: string) => number.split('.').map(Number) as [number, number?];
  const [highest = '1.0'] = numbers
    .filter((number) => NUMBERED.test(number))
    .sort((a, b) => partsOf(b)[0] - partsOf(a)[0] || (partsOf(b)[1] ?? 0) - (partsOf(a)[1] ?? 0));
  return followingNumber(highest, major)!;
}
