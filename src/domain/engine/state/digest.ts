import { formatDay } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import { type Hash, hashOf } from '../../base/proofs/hash.js';
import { isPriceWeighted } from '../settings/family-rules.js';
import type { FamilyState } from './family-state.js';

/**
 * A hash of what a family held and was worth at a close: its members and their cells, each one's close and index
 * shares, and every index's value, divisor and levels. It covers no position, time or slot, so two ledgers that were
 * given the same facts on time agree on it.
 */
export function digestOf(state: FamilyState, figuresHash = hashOf(state.figures)): Hash {
  const { slots } = state.holdings.columns;
  const heading = canonicalText({
    date: formatDay(state.day),
    members: slots.length,
    departures: state.departures.map((gone) => [gone.holding.security, gone.close, gone.indexShares]),
    ...(state.strategy && { strategy: state.strategy }),
  });
  return hashOf(heading, state.holdings.membershipHash, positionsOf(state), figuresHash);
}

/** Where positions are laid out to be hashed. */
let room = new Float64Array();

function positionsOf({ holdings, market: { close, shares, float }, rules }: FamilyState): Float64Array {
  const { slots, factors } = holdings.columns;
  const oneShareEach = isPriceWeighted(rules);
  if (room.length < slots.length * 2) room = new Float64Array(slots.length * 3);
  const positions = room.subarray(0, slots.length * 2);
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    positions[2 * i] = close[slot];
    positions[2 * i + 1] = oneShareEach ? factors[i] : shares[slot] * float[slot] * factors[i];
  }
  return positions;
}
