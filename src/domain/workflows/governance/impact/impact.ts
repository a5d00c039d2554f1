import type { IsoDate } from '../../../base/calendar/day.js';
import type { Variant } from '../../../engine/state/figures.js';

/** A weight, as a fraction, under the current rules and under the draft. */
export interface Shift {
  readonly label: string;
  readonly current: number;
  readonly draft: number;
}

/** What a draft does to one family. Members and weights are those of its headline index on the last day. */
export interface FamilyImpact {
  readonly index: string;
  /** Why there are no figures, or what to bear in mind about them. */
  readonly note?: string;
  /** The level that is compared, where it is not the headline index's price level. */
  readonly series?: { readonly index: string; readonly variant: Variant };
  /** A side that is not calculated on a day is null. */
  readonly levels: readonly {
    readonly date: IsoDate;
    readonly current: number | null;
    readonly draft: number | null;
  }[];
  /** The draft's price return over the period less the current rules', in basis points. */
  readonly trackingDifferenceBp: number | null;
  /** The standard deviation of the daily differences in return, annualised, in basis points. */
  readonly trackingErrorBp: number | null;
  readonly adds: readonly string[];
  readonly deletes: readonly string[];
  /** Weight bought plus weight sold, to move from the one index to the other. */
  readonly turnover: number | null;
  /** Each review's own two-way turnover. */
  readonly reviews: readonly {
    readonly review: string;
    readonly current: number | null;
    readonly draft: number | null;
  }[];
  readonly countries: readonly Shift[];
  readonly sectors: readonly Shift[];
  /** The family's other indexes whose last level differs. */
  readonly indexes: readonly {
    readonly index: string;
    readonly current: number | null;
    readonly draft: number | null;
  }[];
}

/** A back-test of a proposal, pinned to it. The same inputs always give the same one. */
export interface Impact extends FamilyImpact {
  readonly from: IsoDate | null;
  readonly through: IsoDate | null;
  /** The position of the facts that were used. */
  readonly inputs: number;
  readonly derived: readonly FamilyImpact[];
  /** Derived families that the change does not flow through to. */
  readonly notReached: readonly string[];
}

export function noFigures(index: string, note?: string): FamilyImpact {
  const figures = { trackingDifferenceBp: null, trackingErrorBp: null, turnover: null };
  return {
    index,
    note,
    ...figures,
    levels: [],
    adds: [],
    deletes: [],
    reviews: [],
    countries: [],
    sectors: [],
    indexes: [],
  };
}
