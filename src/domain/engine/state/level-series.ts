import { BEGINNING, type Day, formatDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import { exchangeRate, missingRate, type Rates } from '../../facts/currency.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import { isClosingSource, weakestFirst } from '../../facts/source-order.js';
import type { FamilyRules } from '../settings/family-rules.js';

/** One index's level on one day, with the rates that the day's calculation had. */
export interface LevelPoint {
  readonly day: Day;
  readonly level: number;
  readonly rates: Rates;
}

/**
 * Restates levels in another currency. The series starts at the same level on the base date, and moves with that
 * currency's rate against the index's. A day that was calculated before the ledger had any rate for the currency
 * uses the rates in `visibility`. `points` are in order of day, and begin with the base date.
 */
export async function levelsInCurrency(
  points: readonly LevelPoint[],
  rules: FamilyRules,
  currency: string,
  register: () => Promise<FactRegister>,
  visibility: FactVisibility,
): Promise<number[]> {
  const rateOf = (rates: Rates): number => exchangeRate(rates, rules.currency, currency);
  const lacking = points.findLast(({ rates }) => Number.isNaN(rateOf(rates)));
  const bySource = weakestFirst(rules.sources.fx);
  const stated = lacking ? await (await register()).facts('fx', visibility, BEGINNING, lacking.day) : [];
  const facts = stated.filter(({ field }) => isClosingSource(field, rules.sources.fx));
  facts.sort((a, b) => a.day - b.day || bySource(a.field, b.field));

  const latest = new Map<string, number>();
  let taken = 0;
  const rates = points.map(({ day, rates: used }) => {
    for (; taken < facts.length && facts[taken].day <= day; taken++)
      latest.set(facts[taken].subject, facts[taken].value);
    const rate = rateOf(used) || rateOf(latest);
    if (rate > 0) return rate;
    const missing = missingRate(latest, rules.currency, currency);
    throw new Refusal('cannot-calculate', `There is no FX rate for ${missing} on or before ${formatDay(day)}.`);
  });
  return points.map(({ level }, i) => level * (rates[i] / rates[0]));
}
