import { BEGINNING, type Day, formatDay } from '../../../base/calendar/day.js';
import { plainWeekdays, TradingCalendar } from '../../../base/calendar/trading-calendar.js';
import { entryOf } from '../../../base/grouping.js';
import { Refusal } from '../../../base/refusal.js';
import type { SlotColumn } from '../../../facts/batch-reader.js';
import type { FactRegister } from '../../../facts/fact-register.js';
import type { FactWindow } from '../../../facts/fact-window.js';
import type { FactVisibility } from '../../../facts/knowledge.js';
import { SeriesReader } from '../../../facts/series-reader.js';
import type { FamilyRules } from '../../settings/family-rules.js';
import { PLAIN_MAINTENANCE } from '../../settings/maintenance.js';
import { CALCULATION_KINDS as KINDS, type DayInputs, gatherInputs } from '../../state/day-inputs.js';
import { FamilyState } from '../../state/family-state.js';
import type { Engine } from '../../versions.js';
import { MarketCursor } from './market-cursor.js';

/** No plain rule of maintenance reads a calendar. */
const WEEKDAYS = new TradingCalendar(plainWeekdays('weekdays'));

/** How many days are loaded at a time, and lie between the market states that are kept. */
const STRIDE = 64;

const SUMS_KEPT = 24;
/** A series with a longer gap has not merely been shut for a holiday. */
const LONGEST_GAP_DAYS = 14;

/** One source's trades on a day. Sources come weakest first. */
export interface Trades extends SlotColumn {
  readonly volumes: Float64Array;
}

/** A family's sources with no members, and every action applied on its date and by its terms. */
export function plainRules({ currency, calendar, base, sources }: FamilyRules): FamilyRules {
  const maintenance = PLAIN_MAINTENANCE;
  return {
    id: '',
    currency,
    calendar,
    base,
    sources,
    weighting: 'float-cap',
    maintenance,
    dimensions: [],
    indexes: [],
  };
}

/** What measures read of the market's past. */
export type PastMarket = Pick<MarketHistory, 'remember' | 'at' | 'sample' | 'trades' | 'series'>;

/** A past in which the market always stood as it does now, and nothing traded. */
export function unchangingPast(cursor: MarketCursor): PastMarket {
  return {
    remember: (_name, _first, _last, work) => work(),
    at: () => Promise.resolve(cursor.copy()),
    sample: (days, visit) => Promise.resolve([days[0], days[days.length - 1]].forEach((day) => visit(cursor, day))),
    trades: () => Promise.resolve(),
    series: () => Promise.resolve(() => 1),
  };
}

/** The market on any day, as one state of knowledge has it. Kept states spare a later reading the years before it. */
export class MarketHistory {
  private readonly kept: MarketCursor[];
  private readonly rules: FamilyRules;
  private readonly sums = new Map<string, Promise<unknown>>();
  private readonly onRead?: (day: Day) => void;

  constructor(
    private readonly facts: FactRegister,
    private readonly visibility: FactVisibility,
    readonly engine: Engine,
    rules: FamilyRules,
  ) {
    this.rules = plainRules(rules);
    this.kept = [new MarketCursor(FamilyState.initial(this.rules, facts.securities))];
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
  async at(day: Day): Promise<MarketCursor> {
    this.onRead?.(day);
    const cursor = this.kept.findLast((kept) => kept.day <= day)!.copy();
    await this.wind(cursor, day);
    return cursor;
  }

  /** Shows the market after each of some days, in order. */
  async sample(days: readonly Day[], visit: (cursor: MarketCursor, day: Day) => void): Promise<void> {
    const cursor = await this.at(days[0]);
    let next = 0;
    const visitBefore = (day: Day): void => {
      while (next < days.length && days[next] < day) visit(cursor, days[next++]);
    };
    await this.wind(cursor, days[days.length - 1], { before: visitBefore });
    visitBefore(Infinity);
  }

  /** Shows each day's trades from `first` through `last`, with the market after that day's close. */
  async trades(first: Day, last: Day, visit: (cursor: MarketCursor, trades: readonly Trades[]) => void): Promise<void> {
    const cursor = await this.at(first - 1);
    await this.wind(cursor, last, {
      after: ({ day }, window) => {
        const closes = window.closesOn(day, this.visibility, this.rules.sources.prices);
        const volumes = window.volumesOn(day, this.visibility, this.rules.sources.prices);
        visit(
          cursor,
          closes.map((column, source) => ({ ...column, volumes: volumes[source].values })),
        );
      },
    });
  }

  /** An imported index's last level on each day from `first` through `last`. It refuses one that does not span them. */
  async series(name: string, first: Day, last: Day): Promise<(day: Day) => number> {
    const reader = await new SeriesReader(this.facts).loadThrough(last);
    const levelOn = (day: Day): number => {
      const fact = reader.latest(name, day, this.visibility).at(0);
      if (fact && fact.value > 0 && fact.day > day - LONGEST_GAP_DAYS) return fact.value;
      const period = `in the ${LONGEST_GAP_DAYS} days to ${formatDay(day)}`;
      throw new Refusal(
        'cannot-calculate',
        `The series ${name} has no level above zero ${period}, and a measure needs one.`,
      );
    };
    levelOn(first);
    return levelOn;
  }

  /** The market at `cutOff`, after those actions and share updates through `last` that were announced by then. */
  async foreseen(cutOff: Day, last: Day): Promise<MarketCursor> {
    const cursor = await this.at(cutOff);
    const window = await this.facts.window(KINDS, cutOff + 1, last);
    const isAnnounced = ({ announced }: { announced?: Day }): boolean => (announced ?? Infinity) <= cutOff;
    for (const day of this.daysWithFacts(cutOff + 1, last)) {
      const inputs = this.inputsOf(day, window);
      const [actions, shares] = [inputs.actions.filter(isAnnounced), inputs.shares.filter(isAnnounced)];
      cursor.advance({ ...inputs, descriptions: [], closes: [], rates: [], actions, shares });
    }
    return cursor;
  }

  private async wind(
    cursor: MarketCursor,
    last: Day,
    { before, after }: { before?: (day: Day) => void; after?: (inputs: DayInputs, window: FactWindow) => void } = {},
  ): Promise<void> {
    const days = this.daysWithFacts(Math.max(BEGINNING, cursor.day + 1), last);
    for (let start = 0; start < days.length; start += STRIDE) {
      const stretch = days.slice(start, start + STRIDE);
      const window = await this.facts.window(KINDS, stretch[0], stretch.at(-1)!, { details: after !== undefined });
      for (const day of stretch) {
        before?.(day);
        const inputs = this.inputsOf(day, window);
        cursor.advance(inputs);
        after?.(inputs, window);
      }
      if (cursor.day >= this.kept.at(-1)!.day + STRIDE) this.kept.push(cursor.copy());
    }
    cursor.market.fit();
  }

  private daysWithFacts(first: Day, last: Day): Day[] {
    return [...new Set(KINDS.flatMap((kind) => this.facts.batches.days(kind, first, last)))].sort((a, b) => a - b);
  }

  private inputsOf(day: Day, window: FactWindow): DayInputs {
    const span = { previous: day - 1, next: day, calendars: () => WEEKDAYS };
    return gatherInputs(
      this.facts,
      window,
      this.visibility,
      { day, engine: this.engine, rules: this.rules, rebalances: [] },
      span,
    );
  }
}
