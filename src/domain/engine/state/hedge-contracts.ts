import type { Day } from '../../base/calendar/day.js';

/** A sale of one currency. Rates are in its units for one of the index's currency. */
export interface Contract {
  readonly currency: string;
  readonly spot: number;
  readonly forward: number;
  /** The share of the index that was sold. */
  readonly share: number;
}

export interface HedgedIndex {
  readonly id: string;
  /** When the period began, in the order of `VARIANTS`. */
  readonly levels: readonly number[];
  readonly contracts: readonly Contract[];
  /** What the contracts have gained so far, as a share of those levels. */
  readonly gain: number;
}

/** The forward contracts that are open, from one month's last close to the next. */
export interface Hedge {
  readonly starts: Day;
  readonly ends: Day;
  readonly indexes: readonly HedgedIndex[];
}
