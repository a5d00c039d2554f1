import { formatDay } from '../calendar/day.js';
import { canonicalText } from '../proofs/canonical.js';
import { type Hash, hashOf } from '../proofs/hash.js';
import { isPriceWeighted } from './family-rules.js';
import type { FamilyState } from './family-state.js';

/**
 * A hash of what a family held and was worth at a close: its members and their cells, each one's close and index
 * shares, and every index's value, divisor and levels. It covers no position, time or slot, so two ledgers that were
 * given the same facts on time agree on it.
 */
export function digestOf(state: FamilyState): Hash {
  const { slots, factors } = state.holdings.columns;
  const { close, shares, float } = state.market;
  const oneShareEach = isPriceWeighted(state.rules);
  const positions = new Float64Array(slots.length * 2);
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    positions[2 * i] = close[slot];
    positions[2 * i + 1] = oneShareEach ? factors[i] : shares[slot] * float[slot] * factors[i];
  }
  const heading = canonicalText({
    date: formatDay(state.day),
    members: slots.length,
    departures: state.departures.map((gone) => [gone.holding.security, gone.close, gone.indexShares]),
  });
  return hashOf(heading, state.holdings.membershipHash, positions, state.figures);
}
