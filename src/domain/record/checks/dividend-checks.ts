import type { ReplayedDay } from '../../engine/replay/replay.js';
import type { CheckLimits, Tolerance } from '../../engine/settings/checks.js';
import { isOrdinaryDividend } from '../../facts/corporate-action.js';
import { exchangeRate } from '../../facts/currency.js';
import { type CheckFailure, gravityOf, shown } from './check-flag.js';

const USUAL_LIMITS: Tolerance = { warn: 0.05, hold: 0.1 };
/** An ordinary dividend of this much of the close is out of proportion even if the close falls by it. */
const LARGEST_USUAL_YIELD = 0.25;

/** Ordinary dividends that are out of proportion to the close, or to its fall. Any other kind adjusts the close. */
export function dividendFindings(
  { state, opening, inputs, journal }: ReplayedDay,
  { dividend = USUAL_LIMITS }: CheckLimits,
): CheckFailure[] {
  const { market, holdings } = state;
  return inputs.actions.flatMap(({ subject, value: terms }) => {
    const { security, amount } = terms;
    const slot = market.slotOf(security);
    if (amount === undefined || !isOrdinaryDividend(terms) || !holdings.get(slot)) return [];
    if (journal.flags.some((flag) => flag.code === 'set-aside' && flag.subject === subject)) return [];
    const [before, close, unit] = [opening.closes[slot], market.close[slot], market.currencyOf(slot)];
    const paid = amount * exchangeRate(market.rates, terms.currency ?? unit, unit);
    const isFollowed = before - close >= paid / 2;
    const serious = isFollowed
      ? paid / before > Math.max(LARGEST_USUAL_YIELD, dividend.hold)
        ? false
        : undefined
      : gravityOf(paid / before, dividend);
    if (serious === undefined) return [];
    const size = `${security} pays ${shown(paid)} ${unit}, ${((100 * paid) / before).toFixed(1)}% of its last close of ${shown(before)}`;
    const message = isFollowed
      ? `${size}: it may be a special dividend`
      : `${size}, but closed at ${shown(close)}: the amount, its unit or the ex-date may be wrong`;
    return { check: 'large-dividend', subject, serious, value: amount, message } as const;
  });
}
