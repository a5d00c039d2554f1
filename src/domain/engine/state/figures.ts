import { asFloat64 } from '../../base/columns/column-pack.js';
import { invariant } from '../../base/invariant.js';
import type { FamilyRules } from '../settings/family-rules.js';
import { CASH, LOCAL_CASH, LOCAL_NET_CASH, LOCAL_VALUE, NET_CASH, OPENING, type RollUp, VALUE } from './roll-up.js';

/** Where each of an index's figures stands among its `FIGURES_PER_INDEX`. Publications store them in this layout. */
export const FIGURE = {
  value: 0,
  divisor: 1,
  price: 2,
  total: 3,
  net: 4,
  localPrice: 5,
  localTotal: 6,
  localNet: 7,
} as const;

export const FIGURES_PER_INDEX = 8;

export const VARIANTS = ['price', 'total', 'net'] as const;
export type Variant = (typeof VARIANTS)[number];

export function levelOffset(variant: Variant, local = false): number {
  return FIGURE[variant] + (local ? FIGURE.localPrice - FIGURE.price : 0);
}

/** The level of an index that a later version adds to a family whose base is a divisor. */
const NEW_INDEX_LEVEL = 1000;

function startAt(figures: Float64Array, at: number, level: number, value: number, divisor: number): void {
  figures.fill(level, at, at + FIGURES_PER_INDEX);
  figures[at + FIGURE.value] = value;
  figures[at + FIGURE.divisor] = divisor;
}

/** Variants start from the price level, unless the base gives others. An index with no members has a divisor of zero. */
export function baseFigures({ base, indexes }: FamilyRules, { sums, offsets }: RollUp): Float64Array {
  const figures = new Float64Array(indexes.length * FIGURES_PER_INDEX);
  offsets.forEach((from, i) => {
    const value = sums[from + VALUE];
    const own = base.indexes && Object.hasOwn(base.indexes, indexes[i].id) ? base.indexes[indexes[i].id] : undefined;
    const given: Omit<typeof base, 'date'> = own ?? base;
    const level = given.level ?? (value > 0 ? value / given.divisor! : NEW_INDEX_LEVEL);
    const at = i * FIGURES_PER_INDEX;
    startAt(figures, at, level, value, value > 0 ? (given.divisor ?? value / level) : 0);
    figures[at + FIGURE.total] = given.total ?? level;
    figures[at + FIGURE.net] = given.net ?? level;
  });
  return figures;
}

/** Lays figures out for a new version's indexes. One that is new starts at the base level. */
export function figuresUnder(rules: FamilyRules, earlier: FamilyRules, figures: Float64Array): Float64Array {
  const places = new Map(earlier.indexes.map(({ id }, i) => [id, i * FIGURES_PER_INDEX]));
  const moved = new Float64Array(rules.indexes.length * FIGURES_PER_INDEX);
  rules.indexes.forEach(({ id }, i) => {
    const from = places.get(id);
    if (from === undefined) startAt(moved, i * FIGURES_PER_INDEX, rules.base.level ?? NEW_INDEX_LEVEL, 0, 0);
    else moved.set(figures.subarray(from, from + FIGURES_PER_INDEX), i * FIGURES_PER_INDEX);
  });
  return moved;
}

/** How far rounding may move the level across a divisor change, relative to the level. */
export const CONTINUITY = 1e-12;

/** One day's figures from the previous day's and the day's sums. */
export function nextFigures(previous: Float64Array, { sums, offsets }: RollUp): Float64Array {
  const figures = previous.slice();
  for (let i = 0, at = 0; i < offsets.length; i++, at += FIGURES_PER_INDEX) {
    const from = offsets[i];
    const opening = sums[from + OPENING];
    const value = sums[from + VALUE];
    const localValue = sums[from + LOCAL_VALUE];
    const previousValue = previous[at + FIGURE.value];
    const previousPrice = previous[at + FIGURE.price];
    figures[at + FIGURE.value] = value;
    // With no members, or none of any worth, the index holds its level until it has some.
    if (opening === 0 || previousPrice === 0) continue;

    let divisor = previous[at + FIGURE.divisor];
    if (previousValue === 0) divisor = opening / previousPrice;
    else if (opening !== previousValue) divisor = (divisor * opening) / previousValue;
    invariant(Math.abs(opening / divisor / previousPrice - 1) < CONTINUITY, 'a divisor change leaves the level alone');

    figures[at + FIGURE.divisor] = divisor;
    figures[at + FIGURE.price] = value / divisor;
    figures[at + FIGURE.total] = (previous[at + FIGURE.total] * (value + sums[from + CASH])) / opening;
    figures[at + FIGURE.net] = (previous[at + FIGURE.net] * (value + sums[from + NET_CASH])) / opening;
    figures[at + FIGURE.localPrice] = (previous[at + FIGURE.localPrice] * localValue) / opening;
    figures[at + FIGURE.localTotal] =
      (previous[at + FIGURE.localTotal] * (localValue + sums[from + LOCAL_CASH])) / opening;
    figures[at + FIGURE.localNet] =
      (previous[at + FIGURE.localNet] * (localValue + sums[from + LOCAL_NET_CASH])) / opening;
  }
  return figures;
}

/** The figure that is quoted: the level rounded to the methodology's decimals. */
export function officialLevel(level: number, decimals: number): string {
  return level.toFixed(decimals);
}

/** Reads figures as a publication's body stores them: little-endian doubles. */
export function figuresOf(body: Uint8Array): Float64Array {
  return asFloat64(body.byteOffset % 8 === 0 ? body : new Uint8Array(body));
}
