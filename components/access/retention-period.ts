import { plural } from '@/components/ui/format';

/** Rounded up, so that a period in years is never short by a leap day. */
export const daysOfYears = (years: number) => Math.ceil(years * 365.25);

export interface Period {
  count: number;
  unit: 'day' | 'year';
}

export function periodOf(days: number): Period {
  const years = Math.round(days / 365.25);
  return daysOfYears(years) === days ? { count: years, unit: 'year' } : { count: days, unit: 'day' };
}

/** "7 years", "90 days". */
export function formatPeriod(days: number): string {
  const { count, unit } = periodOf(days);
  return plural(count, unit);
}
