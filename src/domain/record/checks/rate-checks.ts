import { formatDay } from '../../base/calendar/day.js';
import type { ReplayedDay } from '../../engine/replay/replay.js';
import type { CheckLimits } from '../../engine/settings/checks.js';
import { majorCurrency } from '../../facts/currency.js';
import { unusualRate } from '../../facts/usual-rates.js';
import { type CheckFailure, describeMove, gapBetween, gravityOf, shown } from './check-flag.js';

/** Whether the family's value depends on a currency's rate. */
export function usesRate({ state: { market, holdings, rules } }: ReplayedDay, currency: string): boolean {
  const matters = market.units.names.map((unit) => {
    const major = majorCurrency(unit);
    return major !== rules.currency && (major === currency || rules.currency === currency);
  });
  return matters.includes(true) && holdings.columns.slots.some((slot) => matters[market.unit[slot]]);
}

export function rateFindings(day: ReplayedDay, limits: CheckLimits): CheckFailure[] {
  const { state, opening, inputs } = day;
  const findings: CheckFailure[] = [];
  for (const [subject, value] of state.market.rates) {
    const [before = value, last] = [opening.rates.get(subject), state.market.ratedOn.get(subject)!];
    const serious = gravityOf(gapBetween(before, value), limits.fx);
    if ((serious === undefined && last === state.day) || !usesRate(day, subject)) continue;
    if (serious !== undefined) {
      const message = `its rate for one US dollar ${describeMove(before, value)}`;
      findings.push({ check: 'fx-jump', subject, serious, value, message });
    } else {
      const turnsStale = inputs.calendars(state.rules.calendar).shift(last, limits.staleDays) === state.day;
      const message = `it has no rate, and its last was on ${formatDay(last)}, so ${shown(value)} is carried`;
      findings.push({ check: 'missing-rate', subject, serious: turnsStale, value, message });
    }
  }
  return findings;
}

/**
 * Rates that are upside down or far from their currency's usual size. With no earlier rate, no jump can show that, so
 * the first is serious. A series that looks inverted is flagged on each later day too.
 */
export function unusualRates(day: ReplayedDay): CheckFailure[] {
  const { state, opening, index } = day;
  return [...state.market.rates].flatMap(([subject, value]) => {
    const odd = unusualRate(subject, value, state.day);
    const isFirst = index === 0 || !opening.rates.has(subject);
    if (!odd || !(isFirst || odd.inverted) || !usesRate(day, subject)) return [];
    return { check: 'unusual-rate', subject, serious: isFirst, value, message: odd.description } as const;
  });
}
