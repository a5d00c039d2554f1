import { formatDay } from '../../base/calendar/day.js';
import { type Fault, FAULTS_SHOWN, type Refusal } from '../../base/refusal.js';
import { exchangeRate, missingRate } from '../../facts/currency.js';
import type { Holding } from './holdings.js';
import type { OpenDay } from './open-day.js';
import type { OpeningQuotes } from './valuation.js';

/** Thrown for members that cannot be valued. A replay adds the rows that made them members. */
export class UnvaluedMembers extends Error {
  constructor(
    private readonly day: OpenDay,
    readonly causes: ReadonlyMap<string, string>,
  ) {
    super([...causes.values()].join('; '));
  }

  refusal(placeOf: (security: string) => Pick<Fault, 'file' | 'row'>): Refusal {
    return this.day.cannotCalculate([...this.causes].map(([security, cause]) => ({ ...placeOf(security), cause })));
  }
}

function whatIsMissing({ state }: OpenDay, holding: Holding, opening: OpeningQuotes, by: string): string | undefined {
  const { market, rules } = state;
  const unit = market.currencyOf(holding.slot);
  if (!market.listings[holding.slot]) return 'no row in securities that is in force';
  if (Number.isNaN(opening.closes[holding.slot])) return `no price on or before ${by}`;
  if (Number.isNaN(state.indexShares({ ...holding, factor: 1 }))) return 'no shares';
  if (Number.isNaN(exchangeRate(opening.rates, unit, rules.currency))) {
    return `no FX rate for ${missingRate(opening.rates, unit, rules.currency)} on or before ${by}`;
  }
  return undefined;
}

/** Says which members lack what. `quotedBy` is the day by which they needed a close and a rate. */
export function unvaluedMembers(day: OpenDay, opening: OpeningQuotes, quotedBy: number): UnvaluedMembers {
  const { members } = day.state.holdings;
  const lacking = members.flatMap((holding) => {
    const missing = whatIsMissing(day, holding, opening, formatDay(quotedBy));
    return missing ? [[holding.security, `member ${holding.security} has ${missing}`] as const] : [];
  });
  const worthless = members
    .filter((holding) => !Number.isFinite(day.state.indexShares(holding) * day.state.market.close[holding.slot]))
    .map(({ security }) => [security, `member ${security} has no finite worth that could carry its weight`] as const);
  return new UnvaluedMembers(day, new Map((lacking.length > 0 ? lacking : worthless).slice(0, FAULTS_SHOWN)));
}
