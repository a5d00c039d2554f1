import { type Day, END_OF_TIME, formatDay } from '../base/calendar/day.js';
import type { FamilyState } from '../engine/state/family-state.js';
import type { Calendars, FactRegister } from '../facts/fact-register.js';
import type { FactVisibility } from '../facts/knowledge.js';

/** Members whose description names no exchange count as one market, which trades on the family's own calendar. */
const UNNAMED = '';

/** A market that was due to trade on a day, and for which the ledger has no price dated that day. */
export interface SilentMarket {
  /** Undefined for the members that name no exchange. */
  readonly exchange?: string;
  /** Whether it has prices for a later day, so that this is a gap and not merely the end of the data. */
  readonly resumed: boolean;
}

/**
 * The markets that keep a calculated day from being ready. A named exchange has delivered if any of its securities
 * has a close; the unnamed market has if one of its members has, or, in a family without members, any security.
 */
export async function silentMarkets(
  facts: FactRegister,
  visibility: FactVisibility,
  calendars: Calendars,
  state: FamilyState,
  lastPriced: Day = END_OF_TIME,
): Promise<SilentMarket[]> {
  const { market, holdings, rules, day } = state;
  const exchangeOf = (slot: number): string => market.listings[slot]?.exchange ?? UNNAMED;
  const isEmpty = holdings.members.length === 0;
  const silent = new Set(isEmpty ? [UNNAMED] : holdings.members.map(({ slot }) => exchangeOf(slot)));
  for (const exchange of silent) {
    if (calendars(exchange || rules.calendar).statusOn(day) !== 'open') silent.delete(exchange);
  }

  const strikeOff = async (markets: Set<string>, priced: Day): Promise<void> => {
    const window = await facts.window(['prices'], priced, priced);
    for (const { slots } of window.closesOn(priced, visibility, [])) {
      for (let i = 0; i < slots.length && markets.size > 0; i++) {
        const exchange = isEmpty ? UNNAMED : exchangeOf(slots[i]);
        if (exchange !== UNNAMED || isEmpty || holdings.get(slots[i])) markets.delete(exchange);
      }
    }
  };
  await strikeOff(silent, day);
  const stillSilent = new Set(silent);
  for (const later of silent.size > 0 ? facts.batches.days('prices', day + 1, lastPriced) : []) {
    if (stillSilent.size > 0) await strikeOff(stillSilent, later);
  }
  return [...silent]
    .sort()
    .map((exchange) => ({ exchange: exchange || undefined, resumed: !stillSilent.has(exchange) }));
}

export function describeSilence(markets: readonly SilentMarket[], day: Day): string {
  const names = markets.map(({ exchange }) => exchange ?? 'its members');
  return `no prices for ${formatDay(day)} from ${names.join(', ')}`;
}
