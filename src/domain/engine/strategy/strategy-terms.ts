import ln from '@stdlib/math-base-special-ln';
import type { Day } from '../../base/calendar/day.js';
import { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { sum } from '../../base/statistics.js';
import {
  cashOf,
  closesNeeded,
  nameOfUnderlying,
  type Strategy,
  type StrategyOf,
  type Underlying,
} from '../settings/strategy.js';
import { CONTINUITY } from '../state/figures.js';
import type { StrategyState, StrategyTerm } from '../state/strategy-state.js';
import { resetsBetween } from './resets.js';
import { StrategyInputs } from './strategy-inputs.js';

/** A strategy between two closes. */
export interface Period {
  readonly inputs: StrategyInputs;
  readonly calendar: TradingCalendar;
  readonly previous: Day;
  readonly day: Day;
  /** The strategy's own level, and its state, at the previous close. */
  readonly level: number;
  readonly state: StrategyState;
}

/** The parts of a day's move, and for a blend the weights that it leaves. */
interface Move {
  readonly terms: readonly StrategyTerm[];
  readonly weights?: StrategyState['weights'];
}

const TRADING_DAYS_A_YEAR = 252;

/** An underlying that has stopped at zero returns nothing. */
const growth = (opening: number, close: number): number => (opening > 0 ? close / opening : 1);

async function holding(period: Period, underlying: Underlying, exposure: number): Promise<StrategyTerm> {
  const { inputs, state, previous, level } = period;
  const subject = nameOfUnderlying(underlying);
  const opening = state.levels[subject] ?? (await inputs.closes(underlying, previous))[0].level;
  const { level: close, fact } = await inputs.level(underlying);
  const points = level * exposure * (growth(opening, close) - 1);
  return { term: 'underlying', subject, opening, close, exposure, points, fact };
}

function interest({ inputs, previous, day, level }: Period, rules: Strategy, exposure: number): StrategyTerm[] {
  const cash = cashOf(rules);
  if (!cash) return [];
  const fact = inputs.rate(cash.series, previous);
  const [rate, days] = [fact.value + cash.spread, day - previous];
  const points = level * exposure * ((rate * days) / cash.dayCount);
  return [{ term: 'cash', subject: cash.series, rate, days, exposure, points, fact }];
}

async function decrementMove(period: Period, rules: StrategyOf<'decrement'>): Promise<Move> {
  const days = period.day - period.previous;
  const points = (-(rules.points ?? period.level * rules.percent!) * days) / rules.dayCount;
  return {
    terms: [await holding(period, rules.underlying, 1), { term: 'decrement', rate: rules.percent, days, points }],
  };
}

async function leverageMove(period: Period, rules: StrategyOf<'leverage'>): Promise<Move> {
  const { underlying, factor, cashWeight = 1 - factor } = rules;
  return { terms: [await holding(period, underlying, factor), ...interest(period, rules, cashWeight)] };
}

/** Each window's variance is the mean of its squared log returns, with no mean taken out. */
async function riskControlMove(period: Period, rules: StrategyOf<'risk-control'>): Promise<Move> {
  const { underlying, target, maxExposure, windows, lagDays } = rules;
  const closes = (await period.inputs.closes(underlying, period.day - 1, closesNeeded(rules))).slice(lagDays - 1);
  const returns = closes.slice(1).map((earlier, i) => ln(growth(earlier.level, closes[i].level)));
  const variance = Math.max(...windows.map((days) => sum(returns.slice(0, days), (one) => one * one) / days));
  const volatility = Math.sqrt(TRADING_DAYS_A_YEAR * variance);
  const exposure = Math.min(maxExposure, target / volatility);
  const held = await holding(period, underlying, exposure);
  return {
    terms: [{ ...held, ...(volatility < Infinity && { volatility }) }, ...interest(period, rules, 1 - exposure)],
  };
}

/** A version that changes the parts or their weights resets them. */
async function blendMove(period: Period, { parts, reset }: StrategyOf<'blend'>): Promise<Move> {
  const { state, previous, day, calendar } = period;
  const before = parts.map((part) => state.weights?.[nameOfUnderlying(part)]);
  const drifts =
    parts.every(({ weight }, i) => before[i]?.[0] === weight) &&
    parts.length === Object.keys(state.weights ?? {}).length &&
    !resetsBetween(reset, previous, day, calendar);
  const terms: StrategyTerm[] = [];
  for (const [i, part] of parts.entries())
    terms.push(await holding(period, part, drifts ? before[i]![1] : part.weight));
  const worths = terms.map(({ exposure, opening, close }) => exposure! * growth(opening!, close!));
  const total = sum(worths, (worth) => worth);
  const weights = parts.map(
    (part, i) => [nameOfUnderlying(part), [part.weight, total > 0 ? worths[i] / total : 0]] as const,
  );
  return { terms, weights: Object.fromEntries(weights) };
}

/**
 * Total return grows by (value + dividends) / opening, and price by value / opening. So two closes' levels give the
 * dividends over the divisor, with any that came late at the points for which the index booked them.
 */
async function dividendMove(period: Period, { underlying, reset }: StrategyOf<'dividend-points'>): Promise<Move> {
  const { inputs, previous, day, calendar, level } = period;
  const variant = underlying.variant === 'net' ? 'net' : 'total';
  await inputs.level(underlying);
  let points = 0;
  for (let close = inputs.closeOf(underlying.index!, day); close && close.day > previous; close = close.previous()) {
    const [after, before] = [await close.levels(), await close.previous()?.levels()];
    const paid = before ? before.price * growth(before[variant], after[variant]) - after.price : 0;
    if (Math.abs(paid) > CONTINUITY * after.price) points += paid;
  }
  const dividends: StrategyTerm = { term: 'dividends', subject: underlying.index, points };
  const isReset = resetsBetween(reset, previous, day, calendar);
  return { terms: isReset ? [{ term: 'reset', points: -level }, dividends] : [dividends] };
}

/** What moves a strategy from one close to the next, in its own points. */
export function moveOf(period: Period, rules: Strategy): Promise<Move> {
  switch (rules.kind) {
    case 'decrement':
      return decrementMove(period, rules);
    case 'leverage':
      return leverageMove(period, rules);
    case 'risk-control':
      return riskControlMove(period, rules);
    case 'blend':
      return blendMove(period, rules);
    case 'dividend-points':
      return dividendMove(period, rules);
  }
}
