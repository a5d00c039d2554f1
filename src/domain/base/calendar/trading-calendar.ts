import { entryOf } from '../grouping.js';
import { invariant } from '../invariant.js';
import { civilDate, type Day, parseDay, weekdayOf, WEEKDAYS } from './day.js';
import { type CalendarDefinition, holidaysIn } from './holiday-rules.js';

/** A disrupted market was due to open and delivered no prices. The day is still calculated, on carried closes. */
export const MARKET_STATUSES = ['open', 'closed', 'disrupted'] as const;
export type MarketStatus = (typeof MARKET_STATUSES)[number];

/** No market is shut for longer than this; the bound keeps a bad calendar from looping for ever. */
const LONGEST_CLOSURE_DAYS = 3660;

/** The calendar of a market about which nothing is recorded. */
export function plainWeekdays(id: string): CalendarDefinition {
  return { id, name: id, weekend: ['saturday', 'sunday'], holidays: [], closed: [], open: [] };
}

/** The days on which a market trades: its definition, with any recorded amendments laid over it. */
export class TradingCalendar {
  private readonly exceptions: Map<Day, MarketStatus>;
  private readonly holidaysByYear = new Map<number, Set<Day>>();

  constructor(
    readonly definition: CalendarDefinition,
    amendments: Iterable<readonly [Day, MarketStatus]> = [],
  ) {
    this.exceptions = new Map<Day, MarketStatus>([
      ...definition.closed.map((date) => [parseDay(date), 'closed'] as const),
      ...definition.open.map((date) => [parseDay(date), 'open'] as const),
      ...amendments,
    ]);
  }

  statusOn(day: Day): MarketStatus {
    const exception = this.exceptions.get(day);
    if (exception) return exception;
    if (this.isWeekend(day)) return 'closed';
    const { year } = civilDate(day);
    const holidays = entryOf(this.holidaysByYear, year, () => {
      return new Set([year - 1, year, year + 1].flatMap((near) => [...holidaysIn(near, this.definition.holidays)]));
    });
    return holidays.has(day) ? 'closed' : 'open';
  }

  isWeekend(day: Day): boolean {
    const { weekend } =
      this.definition.earlierWeekends?.find(({ through }) => day <= parseDay(through)) ?? this.definition;
    return weekend.includes(WEEKDAYS[weekdayOf(day)]);
  }

  isBusinessDay(day: Day): boolean {
    return this.statusOn(day) !== 'closed';
  }

  next(day: Day): Day {
    return this.seek(day + 1, 1);
  }

  previous(day: Day): Day {
    return this.seek(day - 1, -1);
  }

  onOrAfter(day: Day): Day {
    return this.seek(day, 1);
  }

  onOrBefore(day: Day): Day {
    return this.seek(day, -1);
  }

  /** Moves by `count` business days, backward if it is negative. */
  shift(day: Day, count: number): Day {
    let moved = day;
    for (let left = Math.abs(count); left > 0; left--) moved = count > 0 ? this.next(moved) : this.previous(moved);
    return moved;
  }

  /** The business days from `first` through `last`. */
  between(first: Day, last: Day): Day[] {
    const days: Day[] = [];
    for (let day = this.onOrAfter(first); day <= last; day = this.next(day)) days.push(day);
    return days;
  }

  private seek(start: Day, direction: 1 | -1): Day {
    let day = start;
    while (!this.isBusinessDay(day)) {
      day += direction;
      invariant(Math.abs(day - start) < LONGEST_CLOSURE_DAYS, `calendar ${this.definition.id} has business days`);
    }
    return day;
  }
}
