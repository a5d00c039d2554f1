import { labelKey } from '../../settings/scalars.js';
import { remembering } from '../candidates/field.js';
import type { ReviewData } from '../data/review-data.js';

/** Whether the first country's market is less advanced than the second's. An unclassified one is neither more nor less. */
export function lessAdvanced(
  { countries }: ReviewData,
  column: string,
  classes: readonly string[],
): (country: string, other: string) => boolean {
  const keys = classes.map(labelKey);
  const placeOf = remembering((code) => {
    const found = keys.indexOf(labelKey(countries.latest(column, String(code)) ?? ''));
    return found < 0 ? NaN : found;
  });
  return (country, other) => placeOf(country) > placeOf(other);
}
