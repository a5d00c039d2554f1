import { sum } from '../../base/statistics.js';
import type { ReplayedDay } from '../../engine/replay/replay.js';
import { constituentsOf } from '../../engine/state/constituents.js';
import { type CheckFlag, flagOn } from './check-flag.js';

/**
 * A serious flag if more than `limit` of the family's weight is on a carried close or rate. A member that is halted, or
 * whose market is closed or recorded as disrupted, is meant to be carried.
 */
export function carriedWeight({ state, inputs }: ReplayedDay, limit = 1): CheckFlag[] {
  if (limit >= 1) return [];
  const { day, market, pending, rules } = state;
  const isOpen = (security: string): boolean => {
    const calendar = inputs.calendars(market.listings[market.slotOf(security)]?.exchange ?? rules.calendar);
    return calendar.statusOn(day) === 'open' && !pending.halts.has(security);
  };
  const carried = constituentsOf(state, rules.indexes[0]).filter(
    (one) => (one.carried || one.fxCarried) && isOpen(one.security),
  );
  const value = Number(sum(carried, ({ weight }) => weight).toFixed(6));
  if (value <= limit) return [];
  const percent = (fraction: number): string => `${Number((100 * fraction).toFixed(1))}%`;
  const names = `${carried
    .slice(0, 3)
    .map(({ security }) => security)
    .join(', ')}${carried.length > 3 ? ' and others' : ''}`;
  const message = `${percent(value)} of its weight is on carried closes or rates (${names}), and the policy allows ${percent(limit)}`;
  return [flagOn(day, { check: 'carried-weight', subject: rules.id, serious: true, value, message })];
}
