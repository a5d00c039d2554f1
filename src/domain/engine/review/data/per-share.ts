import type { Day } from '../../../base/calendar/day.js';
import { groupBy } from '../../../base/grouping.js';
import { type CorporateAction, splitFactorOf } from '../../../facts/corporate-action.js';
import type { Fact } from '../../../facts/fact.js';

/**
 * Attributes with the per-share `columns` put in the shares of a day: earnings of 8 that were reported before a
 * four-for-one split become 2. A value that is no number is left for its reader to refuse.
 */
export function inSharesOf(
  day: Day,
  attributes: readonly Fact<'attributes'>[],
  columns: readonly string[],
  actions: readonly CorporateAction[],
): readonly Fact<'attributes'>[] {
  const splits = groupBy(
    actions.filter((action) => action.day <= day && splitFactorOf(action.value) !== 1),
    ({ value }) => value.security,
  );
  if (columns.length === 0 || splits.size === 0) return attributes;
  return attributes.map((fact) => {
    const { subject, field, value } = fact;
    const since = columns.includes(field) ? splits.get(subject)?.filter((split) => split.day > fact.day) : undefined;
    if (!since?.length || typeof value === 'boolean' || !Number.isFinite(Number(value))) return fact;
    return { ...fact, value: since.reduce((figure, split) => figure / splitFactorOf(split.value), Number(value)) };
  });
}
