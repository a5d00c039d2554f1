import { BEGINNING, type Day } from '../../../base/calendar/day.js';
import { plainWeekdays, TradingCalendar } from '../../../base/calendar/trading-calendar.js';
import { entryOf } from '../../../base/grouping.js';
import type { SlotColumn } from '../../../facts/batch-reader.js';
import type { FactBook } from '../../../facts/fact-register.js';
import type { FactWindow } from '../../../facts/fact-window.js';
import type { Sight } from '../../../facts/knowledge.js';
import type { FamilyRules } from '../../settings/family-rules.js';
import { PLAIN_MAINTENANCE } from '../../settings/maintenance.js';
import { CALCULATION_KINDS as KINDS, type DayInputs, gatherInputs } from '../../state/day-inputs.js';
import { FamilyState } from '../../state/family-state.js';
import type { Engine } from '../../versions.js';
import { MarketTape } from './market-cursor.js';

/** No plain rule of maintenance reads a calendar. */
const WEEKDAYS = new TradingCalendar(plainWeekdays('weekdays'));

/** How many days are loaded at a time, and lie between the tapes that are kept. */
const STRIDE = 64;

const SUMS_KEPT = 24;

/** One source's trades on a day. Sources come weakest first. */
export interface Trades extends SlotColumn {
  readonly volumes: Float64Array;
}

/** The market on any day, as one state of knowledge has it. Kept tapes spare a later reading the years before it. */
export class MarketHistory {
  private readonly kept: MarketTape[];
  private readonly rules: FamilyRules;
  private readonly sums = new Map<string, Promise<unknown>>();
  private readonly onRead?: (day: Day) => void;

  constructor(
    private readonly book: FactBook,
    private readonly sight: Sight,
    readonly engine: Engine,
    { currency, calendar, base, sources }: FamilyRules,
  ) {
    this.rules = {
      id: '',
      currency,
      calendar,
      base,
      sources,
      weighting: 'float-cap',
      maintenance: PLAIN_MAINTENANCE,
      dimensions: [],
      indexes: [],
    };
    this.kept = [new MarketTape(FamilyState.initial(this.rules, book.securities))];
  }

  /** The same history, for one reader who wants to know how far back it has looked. */
  watched(onRead: (day: Day) => void): MarketHistory {
    return Object.assign(Object.create(this) as MarketHistory, { onRead });
  }

  /** Keeps the latest few sums over some days' trades, which other families and other values of a sweep ask for again. */
  remember<T>(name: string, first: Day, last: Day, work: () => Promise<T>): Promise<T> {
    this.onRead?.(first - 1);
    const sum = entryOf(this.sums, `${name} ${first} ${last}`, work) as Promise<T>;
    if (this.sums.size > SUMS_KEPT) this.sums.delete([...this.sums.keys()][0]);
    return sum;
  }

  /** The market after a day's close. The caller may change it. */
  async at(day: Day): Promise<MarketTape> {
    this.onRead?.(day);
    const tape = this.kept.findLast((kept) => kept.day <= day)!.copy();
    await this.wind(tape, day);
    return tape;
  }

  /** Shows the market after each of some days, in order. */
  async sample(days: readonly Day[], visit: (tape: MarketTape, day: Day) => void): Promise<void> {
    const tape = await this.at(days[0]);
    let next = 0;
    const visitBefore = (day: Day): void => {
      while (next < days.length && days[next] < day) visit(tape, days[next++]);
    };
    await this.wind(tape, days[days.length - 1], { before: visitBefore });
    visitBefore(Infinity);
  }

  /** Shows each day's trades from `first` through `last`, with the market after that day's close. */
  async trades(first: Day, last: Day, visit: (tape: MarketTape, trades: readonly Trades[]) => void): Promise<void> {
    const tape = await this.at(first - 1);
    await this.wind(tape, last, {
      after: ({ day }, window) => {
        const closes = window.closesOn(day, this.sight, this.rules.sources.prices);
        const volumes = window.volumesOn(day, this.sight, this.rules.sources.prices);
        visit(
          tape,
          closes.map((column, source) => ({ ...column, volumes: volumes[source].values })),
        );
      },
    });
  }

  /** The market at `cutOff`, after those actions and share updates through `last` that were announced by then. */
  async foreseen(cutOff: Day, last: Day): Promise<MarketTape> {
    const tape = await this.at(cutOff);
    const window = await this.book.window(KINDS, cutOff + 1, last);
    const isAnnounced = ({ announced }: { announced?: Day }): boolean => (announced ?? Infinity) <= cutOff;
    for (const day of this.daysWithFacts(cutOff + 1, last)) {
      const inputs = this.inputsOf(day, window);
      const [actions, shares] = [inputs.actions.filter(isAnnounced), inputs.shares.filter(isAnnounced)];
      tape.advance({ ...inputs, descriptions: [], closes: [], rates: [], actions, shares });
    }
    return tape;
  }

  private async wind(
    tape: MarketTape,
    last: Day,
    { before, after }: { before?: (day: Day) => void; after?: (inputs: DayInputs, window: FactWindow) => void } = {},
  ): Promise<void> {
    const days = this.daysWithFacts(Math.max(BEGINNING, tape.day + 1), last);
    for (let start = 0; start < days.length; start += STRIDE) {
      const stretch = days.slice(start, start + STRIDE);
      const window = await this.book.window(KINDS, stretch[0], stretch.at(-1)!, { details: after !== undefined });
      for (const day of stretch) {
        before?.(day);
        const inputs = this.inputsOf(day, window);
        tape.advance(inputs);
        after?.(inputs, window);
      }
      if (tape.day >= this.kept.at(-1)!.day + STRIDE) this.kept.push(tape.copy());
    }
    tape.market.fit();
  }

  private daysWithFacts(first: Day, last: Day): Day[] {
    return [...new Set(KINDS.flatMap((kind) => this.book.sheets.days(kind, first, last)))].sort((a, b) => a - b);
  }

  private inputsOf(day: Day, window: FactWindow): DayInputs {
    const span = { previous: day - 1, next: day, calendars: () => WEEKDAYS };
    return gatherInputs(
      this.book,
      window,
      this.sight,
      { day, engine: this.engine, rules: this.rules, rebalances: [] },
      span,
    );
  }
}
