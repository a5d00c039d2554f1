import type { Rates } from '../../facts/currency.js';
import { valueUnfinishedActions } from '../actions/apply-actions.js';
import { applyProxies } from '../actions/apply-decisions.js';
import { bookDistribution, recordDistributions } from '../actions/distributions.js';
import { priceExits } from '../actions/exits.js';
import { watchingHalts } from '../actions/halts.js';
import { applyHedge } from '../returns/hedge.js';
import type { DayInputs } from '../state/day-inputs.js';
import type { Departure, FamilyState } from '../state/family-state.js';
import { baseFigures, figuresUnder, nextFigures } from '../state/figures.js';
import type { Distribution, Journal } from '../state/journal.js';
import { bookLateAmounts, type LateAmount } from '../state/late-points.js';
import { unvaluedMembers } from '../state/missing-data.js';
import { type DayObserver, OpenDay } from '../state/open-day.js';
import { type OpeningQuotes, sumCells } from '../state/valuation.js';
import { flagBreaches } from './limit-breaches.js';
import { makeChanges, takeOpeningShares, takeUpReviews } from './opening-changes.js';

/**
 * How a day takes up late facts. The state that it starts from already has the corrected positions; this gives the
 * published figures from which the level must carry on without a jump, and what is owed to it from earlier days.
 */
export interface LateFactAdjustment {
  /** By slot, NaN where nothing was published. */
  readonly publishedCloses: Float64Array;
  readonly publishedRates: Rates;
  /** Cash that is booked with the day's own, at the day's divisors. */
  readonly distributions: readonly Distribution[];
  readonly departures: readonly Departure[];
  /** What is booked as the points that it was worth on an earlier day. */
  readonly amounts: readonly LateAmount[];
}

export interface AdvanceOptions {
  readonly lateAdjustment?: LateFactAdjustment;
  readonly observer?: DayObserver;
}

export interface CalculatedDay {
  readonly inputs: DayInputs;
  readonly journal: Journal;
  /** Valid until the state moves on. */
  readonly opening: OpeningQuotes;
}

/** Moves a state through a day before the base date: closes, shares and members change, and nothing is valued. */
export function prepare(state: FamilyState, inputs: DayInputs): void {
  const day = new OpenDay(state, inputs);
  makeChanges(day);
  loadQuotes(day);
}

/** Moves a state's closes, shares and members through its base date or a later day, and values nothing. */
export function move(state: FamilyState, inputs: DayInputs, observer?: DayObserver): Journal {
  const day = new OpenDay(state, inputs, observer);
  state.rules = inputs.rules;
  if (!day.isLive) takeBasePositions(day);
  else {
    makeChanges(day);
    takeUpReviews(day);
    loadQuotes(day);
  }
  return day.journal;
}

function takeBasePositions(day: OpenDay): void {
  makeChanges(day);
  loadQuotes(day);
  // There is no earlier close to trade at, so the first review's weights hold at the base date's own.
  takeUpReviews(day);
  takeOpeningShares(day);
}

/** Calculates the base date if the state has no figures yet, and otherwise the next day. Changes the state in place. */
export function advance(state: FamilyState, inputs: DayInputs, options: AdvanceOptions = {}): CalculatedDay {
  const day = new OpenDay(state, inputs, options.observer);
  const calculated = state.figures.length === 0 ? calculateBase(day) : calculateNext(day, options.lateAdjustment);
  flagBreaches(day);
  return calculated;
}

function calculateBase(day: OpenDay): CalculatedDay {
  const { state, inputs, journal } = day;
  state.rules = inputs.rules;
  takeBasePositions(day);
  const opening = { closes: state.market.close, rates: state.market.rates };
  const { rollUp } = state;
  rollUp.clear();
  if (!sumCells(state, opening, rollUp.sums)) throw unvaluedMembers(day, opening, inputs.day);
  rollUp.run();
  state.figures = baseFigures(state.rules, rollUp);
  if (state.rules.returns?.hedging) applyHedge(state, state.figures, inputs.calendars);
  return { inputs, journal, opening };
}

function calculateNext(day: OpenDay, lateAdjustment?: LateFactAdjustment): CalculatedDay {
  const { state, inputs, journal } = day;
  const previousDay = state.day;
  if (inputs.rules !== state.rules) state.figures = figuresUnder(inputs.rules, state.rules, state.figures);
  state.rules = inputs.rules;
  day.observer?.begins(state);

  const paying = makeChanges(day);
  takeUpReviews(day);
  state.departures = (lateAdjustment?.departures ?? []).filter(({ holding }) => !state.holdings.get(holding.slot));
  const opening = openingQuotes(day, lateAdjustment);
  loadQuotes(day);

  const { rollUp } = state;
  rollUp.clear();
  if (!sumCells(state, opening, rollUp.sums)) throw unvaluedMembers(day, opening, previousDay);
  recordDistributions(day, paying, opening.rates);
  journal.distributions.push(...(lateAdjustment?.distributions ?? []));
  for (const distribution of journal.distributions) bookDistribution(rollUp.sums, distribution);
  rollUp.run();
  const previous = state.figures;
  state.figures = nextFigures(previous, rollUp);
  const amounts = (lateAdjustment?.amounts ?? []).filter(
    ({ inValue, holding }) => !(inValue && state.holdings.get(holding.slot)),
  );
  if (amounts.length > 0) bookLateAmounts(state, previous, amounts, journal);
  if (state.hedge ?? state.rules.returns?.hedging) journal.hedgeReturns = applyHedge(state, previous, inputs.calendars);
  return { inputs, journal, opening };
}

function openingQuotes({ state, journal }: OpenDay, lateAdjustment?: LateFactAdjustment): OpeningQuotes {
  const { close, rates } = state.market;
  if (!lateAdjustment) return { closes: state.market.keepCloses(), rates };

  const closes = new Float64Array(close.length).fill(NaN);
  closes.set(lateAdjustment.publishedCloses.subarray(0, close.length));
  for (const { slot, adjust } of journal.adjustments) closes[slot] = adjust(closes[slot]);
  for (let slot = 0; slot < closes.length; slot++) if (!(closes[slot] >= 0)) closes[slot] = close[slot];
  return { closes, rates: new Map([...rates, ...lateAdjustment.publishedRates]) };
}

/** At the close: the day's rates and closes, and the exit prices of those whose last day this is. */
function loadQuotes(day: OpenDay): void {
  const { state, inputs, journal } = day;
  const { market } = state;
  if (inputs.rates.length > 0) {
    const rates = new Map(market.rates);
    for (const { subject, value, day: dated } of inputs.rates) {
      rates.set(subject, value);
      market.ratedOn.set(subject, dated);
    }
    market.rates = rates;
  }
  watchingHalts(day, () => {
    for (const closes of inputs.closes) closes.writeInto(market.close, market.tradedOn);
    // A close from a day on which the index was shut can still be older than one of today's actions.
    for (const { slot, exDay, adjust } of journal.adjustments) {
      const traded = market.tradedOn[slot];
      if (traded > state.day && traded < exDay && adjust(market.close[slot]) > 0) {
        market.close[slot] = adjust(market.close[slot]);
      }
    }
  });
  applyProxies(day);
  valueUnfinishedActions(day);
  state.day = inputs.day;
  priceExits(day);
}
