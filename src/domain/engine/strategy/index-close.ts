import type { Day } from '../../base/calendar/day.js';
import type { Hash } from '../../base/proofs/hash.js';
import type { FamilyRules } from '../settings/family-rules.js';
import { FIGURE, FIGURES_PER_INDEX, type Variant } from '../state/figures.js';

/** One close of an index that a strategy is calculated on. It leads back to the earlier ones. */
export interface IndexClose {
  readonly family: string;
  readonly day: Day;
  readonly digest: Hash;
  previous(): IndexClose | undefined;
  levels(): Promise<Readonly<Record<Variant, number>>>;
}

/** By index, a close that is no earlier than the last one that a day may read. */
export type Underlyings = ReadonlyMap<string, IndexClose | undefined>;

/** The last close on or before a day. */
export function closeOn(last: IndexClose | undefined, day: Day): IndexClose | undefined {
  let close = last;
  while (close && close.day > day) close = close.previous();
  return close;
}

/** The levels of the index at a place in its family's figures. */
export function levelsAt(figures: Float64Array, place: number): Record<Variant, number> {
  const at = place * FIGURES_PER_INDEX;
  return { price: figures[at + FIGURE.price], total: figures[at + FIGURE.total], net: figures[at + FIGURE.net] };
}

/** A family's day that the ledger does not hold, or not yet. */
export interface UnrecordedDay {
  readonly day: Day;
  readonly digest: Hash;
  readonly rules: FamilyRules;
  readonly figures: Float64Array;
}

/** The close that follows another. Undefined if the index is not in the family on that day. */
export function closeAfter(
  previous: IndexClose | undefined,
  index: string,
  { day, digest, rules, figures }: UnrecordedDay,
): IndexClose | undefined {
  const place = rules.indexes.findIndex(({ id }) => id === index);
  if (place < 0) return undefined;
  const levels = Promise.resolve(levelsAt(figures, place));
  return { family: rules.id, day, digest, previous: () => previous, levels: () => levels };
}
