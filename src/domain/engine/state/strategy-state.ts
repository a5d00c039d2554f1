import type { Fact } from '../../facts/fact.js';

/** What a strategy's next day needs, besides its level. Both are by the name of the underlying. */
export interface StrategyState {
  /** The levels that the last close used. The next return runs from these, even if one has been corrected since. */
  readonly levels: Readonly<Record<string, number | undefined>>;
  /** In a blend, each part's stated weight and the weight to which it has drifted. */
  readonly weights?: Readonly<Record<string, readonly [stated: number, drifted: number] | undefined>>;
}

export const STRATEGY_TERMS = ['underlying', 'cash', 'decrement', 'dividends', 'reset', 'floor'] as const;

/** One part of a strategy's move on a day. */
export interface StrategyTerm {
  readonly term: (typeof STRATEGY_TERMS)[number];
  /** The underlying, or the series of rates. */
  readonly subject?: string;
  /** An underlying's level at the previous close, and at this one. */
  readonly opening?: number;
  readonly close?: number;
  /** A yearly rate, with its spread, and the calendar days for which it ran. */
  readonly rate?: number;
  readonly days?: number;
  /** The multiple of the underlying's return, or of the interest. */
  readonly exposure?: number;
  /** The yearly volatility that set the exposure. */
  readonly volatility?: number;
  readonly points: number;
  /** The imported value that gave the close or the rate. */
  readonly fact?: Fact<'series'>;
}

/** How a strategy's level came about. The terms' points add up to its move. */
export interface StrategyWorking {
  readonly previousLevel: number;
  readonly terms: readonly StrategyTerm[];
}
