import { type Day, parseDay } from '../../../base/calendar/day.js';
import { sum } from '../../../base/statistics.js';
import { isPriceWeighted } from '../../settings/family-rules.js';
import { FamilyState } from '../../state/family-state.js';
import type { ReviewData } from '../data/review-data.js';
import type { Membership } from './membership.js';
import type { Member, Outcome } from './outcome.js';

export type Weights = ReadonlyMap<string, number>;

/** Each security's price at the cut-off over its price on an earlier day, in the universe's currency. */
export async function priceMoves(data: ReviewData, since: Day): Promise<(security: string) => number> {
  const { history, cursor, methodology, scheduled } = data;
  const { currency } = methodology.universe;
  const then = (await history.at(Math.min(since, scheduled.cutOff))).returnIndex('price', currency);
  const now = cursor.returnIndex('price', currency);
  return (security) => {
    const slot = cursor.market.slotOf(security);
    return now[slot] / then[slot];
  };
}

export function normalised(worths: readonly (readonly [string, number])[]): Weights {
  const total = sum(worths, ([, worth]) => worth);
  return new Map(worths.map(([security, worth]) => [security, total > 0 ? worth / total : 0]));
}

/** What each of the present members is worth to the index at the cut-off, on any one scale. */
export async function presentWorths(
  data: ReviewData,
  membership: Membership,
  lastFull?: Outcome,
): Promise<[string, number][]> {
  const { cursor, methodology } = data;
  const { market } = cursor;
  const rates = cursor.unitRates(methodology.universe.currency);
  const moveOf = lastFull?.targetsWeights ? await priceMoves(data, parseDay(lastFull.dates.afterClose)) : undefined;
  const worthOf = ({ security, weight, factor = 1, float }: Member): number => {
    if (moveOf) return weight * moveOf(security);
    const slot = market.slotOf(security);
    const shares = isPriceWeighted(methodology) ? 1 : market.shares[slot] * (float ?? market.float[slot]);
    return market.close[slot] * rates[market.unit[slot]] * shares * factor;
  };
  return [...membership.keys()].sort().map((security) => [security, worthOf(membership.get(security)!) || 0]);
}

/** What each member of a state is worth to the index at its closes, in the universe's currency. */
export function worthsHeld({ methodology }: ReviewData, state: FamilyState): [string, number][] {
  const { market } = state;
  const rates = market.unitWorths(market.rates, methodology.universe.currency);
  return state.holdings.members.map((holding) => {
    const { security, slot } = holding;
    return [security, market.close[slot] * rates[market.unit[slot]] * state.indexShares(holding) || 0];
  });
}
