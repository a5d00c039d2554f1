import type { Day } from '../../base/calendar/day.js';
import { remembered } from '../../base/grouping.js';
import type { CorporateAction } from '../../facts/corporate-action.js';
import type { FamilyRules, IndexDefinition } from '../settings/family-rules.js';
import { isInIndex } from './cells.js';
import { FamilyState } from './family-state.js';
import { CONTINUITY, FIGURE, FIGURES_PER_INDEX, type Variant } from './figures.js';
import type { Holding } from './holdings.js';
import { Journal } from './journal.js';

/** A family's divisors and values at one published close. */
export class Divisors {
  /** Each index's divisor, then its value. */
  private readonly figures: Float64Array;

  constructor(
    private readonly rules: FamilyRules,
    figures: Float64Array,
  ) {
    this.figures = new Float64Array(2 * rules.indexes.length);
    for (let i = 0, at = 0; i < this.figures.length; i += 2, at += FIGURES_PER_INDEX) {
      this.figures[i] = figures[at + FIGURE.divisor];
      this.figures[i + 1] = figures[at + FIGURE.value];
    }
  }

  /** The points that one unit of a late amount was worth to an index at that close. None, if it had no members. */
  pointsPerUnit(index: string, { holding, lowersValue = 0 }: LateAmount): number {
    const place = placesOf(this.rules).get(index);
    if (place === undefined) return 0;
    const [divisor, value] = this.figures.subarray(2 * place);
    const fraction = fractionOf(holding, this.rules.indexes[place]);
    const left = value - lowersValue * fraction;
    return value > 0 && left > 0 ? fraction / (divisor * (left / value)) : 0;
  }
}

function fractionOf({ parts }: Holding, index: IndexDefinition): number {
  return parts.reduce((sum, { cell, fraction }) => (isInIndex(cell.labels, index) ? sum + fraction : sum), 0);
}

const placesOf = remembered(({ indexes }: FamilyRules) => new Map(indexes.map(({ id }, place) => [id, place])));

const LEVELS = ['price', 'total', 'net', 'localPrice', 'localTotal', 'localNet'] as const;

/** Cash, or a loss on leaving, that belongs to a published day and became known after it. */
export interface LateAmount {
  readonly kind: 'distribution' | 'exit-price';
  readonly action: CorporateAction;
  readonly holding: Holding;
  /** The day on which it is valued, and that day's divisors. */
  readonly day: Day;
  readonly divisors: Divisors;
  /** What it adds for each level, in the index's currency at that day's rates. Negative for a loss or a take-back. */
  readonly worth: Readonly<Record<(typeof LEVELS)[number], number>>;
  /** For a special dividend that lowers a carried close: what it would have taken off that day's value, and so its divisor. */
  readonly lowersValue?: number;
  /** For an exit price: the last close at which the index held the security, and the one that replaces it. */
  readonly closes?: readonly [number, number];
  /** For an exit price: whether its deletion was withdrawn. */
  readonly isWithdrawn?: boolean;
  /** If the security is held today as a departure, the day's value has borne the amount already, `scale` times over. */
  readonly inValue?: { readonly holding: Holding; readonly scale: number };
}

/** The late amounts that a day booked. */
export interface LateBooking {
  readonly amounts: readonly LateAmount[];
  /** The day's figures without them. */
  readonly unbooked: Float64Array;
}

/** The points that a late amount was worth to an index on its own day, in one of the levels. */
export function pointsOf(amount: LateAmount, index: string, variant: Variant): number {
  return amount.worth[variant] * amount.divisors.pointsPerUnit(index, amount);
}

/** The points per unit of a late amount that are still to be added to an index, once the day has been valued. */
export function pointsToAdd(amount: LateAmount, index: IndexDefinition, divisorToday: number): number {
  const { divisors, inValue } = amount;
  const due = divisors.pointsPerUnit(index.id, amount);
  const borne = inValue && divisorToday > 0 ? (inValue.scale * fractionOf(inValue.holding, index)) / divisorToday : 0;
  return Math.abs(due - borne) > CONTINUITY * due ? due - borne : 0;
}

/**
 * Adds late amounts to a day's levels, index by index, as the points that they were worth on their own days. A dividend
 * of 8.73 points is 8.73 points whatever the divisor has done since. Where the price level moves, the divisor follows it.
 */
export function bookLateAmounts(
  { rules, figures }: FamilyState,
  previous: Float64Array,
  amounts: readonly LateAmount[],
  journal: Journal,
): void {
  const unbooked = figures.slice();
  const booked = amounts.filter((amount) => {
    const moved = figures.slice();
    rules.indexes.forEach((index, i) => {
      const at = i * FIGURES_PER_INDEX;
      const perUnit = pointsToAdd(amount, index, unbooked[at + FIGURE.divisor]);
      if (perUnit === 0 || previous[at + FIGURE.price] === 0) return;
      for (const level of LEVELS) {
        const scale = previous[at + FIGURE[level]] / previous[at + FIGURE.price];
        moved[at + FIGURE[level]] += amount.worth[level] * perUnit * scale;
      }
      const value = moved[at + FIGURE.value];
      if (amount.worth.price !== 0 && value > 0) moved[at + FIGURE.divisor] = value / moved[at + FIGURE.price];
    });
    const isBearable = moved.every((figure, at) => figure > 0 || figure === figures[at]);
    if (isBearable) figures.set(moved);
    else journal.flag({ code: 'set-aside', subject: amount.action.subject, cause: { code: 'leaves-no-level' } });
    return isBearable;
  });
  journal.lateBooking = { amounts: booked, unbooked };
}
