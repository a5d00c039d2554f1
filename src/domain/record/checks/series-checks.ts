import { formatDay } from '../../base/calendar/day.js';
import type { ReplayedDay } from '../../engine/replay/replay.js';
import type { CheckLimits } from '../../engine/settings/checks.js';
import { type CheckFailure, describeMove, gapBetween, gravityOf, shown } from './check-flag.js';

/** A yearly rate from this size on was probably written in per cent. */
const MOST_LIKELY_RATE = 1;

/** Looks over the imported levels and rates that a strategy's day used. */
export function seriesFindings({ journal, link }: ReplayedDay, limits: CheckLimits): CheckFailure[] {
  return (journal.strategy?.terms ?? []).flatMap(({ term, opening, fact }): CheckFailure | [] => {
    if (!fact) return [];
    const { subject, value, day } = fact;
    if (term === 'cash') {
      const message = `its rate of ${formatDay(day)} is ${shown(100 * value)}% a year. A rate is a fraction: 5% is 0.05`;
      return Math.abs(value) < MOST_LIKELY_RATE
        ? []
        : { check: 'series-value', subject, serious: true, value, message };
    }
    if (day < link.day) {
      const message = `it has no level, and its last was on ${formatDay(day)}, so ${shown(value)} is carried`;
      return { check: 'series-gap', subject, serious: true, value, message };
    }
    const serious = gravityOf(gapBetween(opening!, value), limits.move);
    const message = `its level ${describeMove(opening!, value)}`;
    return serious === undefined ? [] : { check: 'series-value', subject, serious, value, message };
  });
}
