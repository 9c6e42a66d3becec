/** Version numbers are free text; these are the ones that can be counted on from. */
export const NUMBERED = /^(\d{1,15})(?:\.(\d{1,15}))?$/;

export function followingNumber(number: string, major: boolean): string | null {
  const [, first, second = '0'] = NUMBERED.exec(number) ?? [];
  if (first === undefined) return null;
  return major ? `${Number(first) + 1}.0` : `${first}.${Number(second) + 1}`;
}
