import { FactRegister } from '../../facts/fact-register.js';
import { SeriesReader } from '../../facts/series-reader.js';
import type { CalculatedDay } from '../calculation/advance.js';
import { DayRunner } from '../calculation/day-runner.js';
import type { FamilyRules } from '../settings/family-rules.js';
import { cashOf, closesNeeded, nameOfUnderlying, underlyingSeries, underlyingsOf } from '../settings/strategy.js';
import type { CalculationDay } from '../state/day-inputs.js';
import { FamilyState } from '../state/family-state.js';
import { FIGURE, FIGURES_PER_INDEX } from '../state/figures.js';
import { Journal } from '../state/journal.js';
import type { StrategyState, StrategyTerm } from '../state/strategy-state.js';
import { type StrategyDay, StrategyInputs } from './strategy-inputs.js';
import { moveOf } from './strategy-terms.js';

const NO_MARKET = {
  ...{ descriptions: [], taxRates: [], actions: [], unconfirmed: [], decisions: [] },
  ...{ shares: [], members: [], rates: [], closes: [], exits: [] },
};

/** Calculates the days of an index on other indexes. Its state has no market and no members. */
export class StrategyRunner {
  private readonly series: SeriesReader;

  constructor(
    private readonly facts: FactRegister,
    private readonly runner: DayRunner,
  ) {
    this.series = new SeriesReader(facts);
  }

  /** Calculates the base date if the state has no figures yet, and otherwise the next day. Changes the state in place. */
  async run(state: FamilyState, today: CalculationDay & StrategyDay): Promise<CalculatedDay> {
    const { day, engine, rules, knowledge } = today;
    const strategy = rules.strategy!;
    if (cashOf(strategy) ?? underlyingSeries(strategy).length > 0)
      await this.series.loadThrough(Math.max(day, this.runner.horizon));
    const journal = new Journal();
    const inputs = new StrategyInputs(this.facts, this.series, today, journal);
    const calendars = await this.runner.calendars(knowledge);
    const calendar = calendars(rules.calendar);

    let level = state.figures.at(FIGURE.price) ?? rules.base.level!;
    let weights: StrategyState['weights'];
    if (!state.strategy) {
      // A base date from which no second day could be calculated is not published.
      for (const underlying of underlyingsOf(strategy)) await inputs.closes(underlying, day, closesNeeded(strategy));
    } else if (level === 0 && strategy.kind !== 'dividend-points') {
      journal.flag({ code: 'zero-level', subject: rules.id, cause: { code: 'stays-at-zero' } });
      journal.strategy = { previousLevel: 0, terms: [] };
    } else {
      const move = await moveOf({ inputs, calendar, previous: state.day, day, level, state: state.strategy }, strategy);
      level = settle(rules, level, move.terms, journal);
      weights = move.weights;
    }

    const levels: Record<string, number> = {};
    for (const underlying of strategy.kind === 'dividend-points' || level === 0 ? [] : underlyingsOf(strategy))
      levels[nameOfUnderlying(underlying)] = (await inputs.level(underlying)).level;
    state.strategy = weights ? { levels, weights } : { levels };
    state.figures = new Float64Array(FIGURES_PER_INDEX).fill(level, FIGURE.price);
    state.rules = rules;
    state.day = day;

    const span = { calendars, next: calendar.next(day), placeOf: this.facts.placeOf.bind(this.facts) };
    const opening = { closes: state.market.close, rates: state.market.rates };
    return { inputs: { day, engine, rules, rebalances: [], ...NO_MARKET, ...span }, journal, opening };
  }
}

/** The level after a day's move, which goes no lower than zero. */
function settle(
  { id, strategy }: FamilyRules,
  previousLevel: number,
  terms: readonly StrategyTerm[],
  journal: Journal,
): number {
  const level = terms.reduce((running, { points }) => running + points, previousLevel);
  const hasFallen = strategy!.kind === 'dividend-points' ? level < 0 : level <= 0;
  journal.strategy = { previousLevel, terms: hasFallen ? [...terms, { term: 'floor', points: -level }] : terms };
  if (hasFallen) journal.flag({ code: 'zero-level', subject: id, cause: { code: 'falls-to-zero', values: { level } } });
  return hasFallen ? 0 : level;
}
