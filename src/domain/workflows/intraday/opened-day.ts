import { type Day, formatDay } from '../../base/calendar/day.js';
import { invariant } from '../../base/invariant.js';
import { Refusal } from '../../base/refusal.js';
import type { Family } from '../../engine/methodology/family-register.js';
import type { Replay } from '../../engine/replay/replay.js';
import { hedgedLevelsAt } from '../../engine/returns/hedge.js';
import type { Outcome } from '../../engine/review/outcomes/outcome.js';
import { constituentsOf } from '../../engine/state/constituents.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import { FIGURE, FIGURES_PER_INDEX, figuresUnder } from '../../engine/state/figures.js';
import type { Hedge } from '../../engine/state/hedge-contracts.js';
import type { LateBooking } from '../../engine/state/late-points.js';
import { VALUE } from '../../engine/state/roll-up.js';
import { sumCells } from '../../engine/state/valuation.js';
import { Knowledge } from '../../facts/knowledge.js';
import { parentsAhead } from '../../record/days-ahead.js';
import type { IndexRecord } from '../../record/index-record.js';
import { ReviewScheduler } from '../../record/review-scheduler.js';
import type { IntradayLevel } from './intraday-events.js';
import type { StatusCause } from './status-causes.js';
import type { Tick } from './tick.js';

/** A day after its actions, updates and rebalance, with its divisors set, before anything has traded. */
export class OpenedDay {
  /** Of the headline index, heaviest first. */
  readonly weights: ReadonlyMap<string, number>;
  private readonly slots: ReadonlyMap<string, number>;

  private constructor(
    private readonly state: FamilyState,
    /** The figures at the last close, in the layout of the day's own. */
    private readonly previous: Float64Array,
    /** The contracts that the last close left open. */
    private readonly hedge?: Hedge,
    private readonly lateBooking?: LateBooking,
  ) {
    const lines = constituentsOf(state, state.rules.indexes[0]);
    this.weights = new Map(lines.map(({ security, weight }) => [security, weight]));
    this.slots = new Map(state.holdings.members.map(({ security, slot }) => [security, slot]));
  }

  /** Calculates the day as a close would, with whatever prices there are. Gives the reason if it cannot. */
  static async open(
    record: IndexRecord,
    head: number,
    family: Family,
    day: Day,
    replay: Replay,
  ): Promise<OpenedDay | StatusCause> {
    const knowledge = Knowledge.at(head);
    const calendars = await record.facts.calendars(knowledge);
    const chain = await record.chain(family.id, head);
    const rules = family.on(day).methodology;
    const due = calendars(rules.calendar).next(chain[chain.length - 1].day);
    if (due < day) return { code: 'day-not-closed', values: { date: formatDay(due) } };
    try {
      const scheduler = await ReviewScheduler.open({
        record,
        head,
        family,
        chain,
        through: day,
        today: day,
        calendars,
      });
      const rebalances = await scheduler.rebalancesOn(day);
      const isUnsettled = scheduler.run.length > 0 && rebalances.length > 0;
      if (isUnsettled || scheduler.unsigned(rebalances)) return { code: 'review-not-final' };
      const last = await replay.stateAfter(chain, chain.length - 1);
      const [previous, hedge] = [figuresUnder(rules, last.rules, last.figures), last.hedge];
      const outcomesOf = (id: string): Promise<Outcome[]> => record.reviews.standingOutcomes(id, head);
      const ahead = parentsAhead({ record, position: head, calendars, outcomesOf }, day);
      const parentCourse = await record.parentCourse(family.id, day, head, ahead);
      const link = { day, engine: record.engines.at(head).on(day, family), knowledge, rules, rebalances, parentCourse };
      const { state, journal } = await replay.calculate([...chain, link], chain.length);
      return new OpenedDay(state.copy(), previous, hedge, journal.lateBooking);
    } catch (error) {
      // The refusal may name securities and files, and this reason is public.
      if (error instanceof Refusal && error.code === 'cannot-calculate') return { code: 'input-missing' };
      throw error;
    }
  }

  hasMember(security: string): boolean {
    return this.slots.has(security);
  }

  lastClose(index: string): number {
    return this.previous[this.placeOf(index) * FIGURES_PER_INDEX + FIGURE.price];
  }

  /** The price level is summed as a close is, so the day's closes give the day's bits. Dividends keep their opening FX. */
  levelsAt(ticks: readonly Tick[], indexes: readonly string[]): IntradayLevel[] {
    const state = this.state.copy();
    const { market, rollUp, figures } = state;
    const rates = new Map(market.rates);
    for (const [kind, subject, value] of ticks) {
      if (kind === 'rate') rates.set(subject, value);
      else market.close[this.slots.get(subject)!] = value;
    }
    market.rates = rates;
    rollUp.clear();
    invariant(sumCells(state, { closes: market.close, rates }, rollUp.sums), 'a day that opened can be valued');
    rollUp.run();

    return indexes.map((index) => {
      const place = this.placeOf(index);
      const at = place * FIGURES_PER_INDEX;
      const [value, opened] = [rollUp.sums[rollUp.offsets[place] + VALUE], figures[at + FIGURE.price]];
      const now = { growth: value > 0 ? value / figures[at + FIGURE.value] : 1, rates };
      const hedged = hedgedLevelsAt(this.state, { open: this.hedge, previous: this.previous }, place, now);
      if (hedged) return { index, price: hedged[0], total: hedged[1], net: hedged[2] };
      // A late exit price costs the same points at any prices, so it stays out of the divisor until the close.
      const unbooked = this.lateBooking?.unbooked ?? figures;
      const [divisor, late] = [unbooked[at + FIGURE.divisor], opened - unbooked[at + FIGURE.price]];
      const price = value > 0 && divisor > 0 ? value / divisor + late : opened;
      const move = price === opened ? 0 : (price - opened) / this.lastClose(index);
      const moved = (figure: number): number => figures[at + figure] + this.previous[at + figure] * move;
      return { index, price, total: moved(FIGURE.total), net: moved(FIGURE.net) };
    });
  }

  private placeOf(index: string): number {
    return this.state.rules.indexes.findIndex(({ id }) => id === index);
  }
}
