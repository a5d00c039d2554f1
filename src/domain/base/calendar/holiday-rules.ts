import { type Day, dayOf, type IsoDate, nthWeekday, type Weekday, weekdayOf, WEEKDAYS } from './day.js';
import { easterSunday, orthodoxEasterSunday, roshHashanah } from './feasts.js';

/** What happens to a fixed-date holiday that falls on a Saturday or Sunday. */
export type Observance =
  /** Saturday's is kept on Friday, and Sunday's on Monday. */
  | 'nearest-weekday'
  /** Sunday's is kept on Monday, and Saturday's is lost. */
  | 'monday-if-sunday'
  /** The holiday is kept on the next weekday that is not already a holiday. */
  | 'next-free-weekday'
  /** The same for Sunday's, and Saturday's is lost. */
  | 'next-free-if-sunday'
  /** The holiday is kept on the Friday before. */
  | 'friday-before';

export type HolidayRule = { readonly name: string; readonly from?: number; readonly until?: number } & (
  | { readonly month: number; readonly day: number; readonly observed?: Observance }
  | { readonly month: number; readonly weekday: Weekday; readonly nth: number }
  /** The first such weekday on or after a day of the month. */
  | { readonly month: number; readonly weekday: Weekday; readonly onOrAfter: number }
  | { readonly easter: number }
  | { readonly orthodoxEaster: number }
  | { readonly roshHashanah: number }
);

/** A market's calendar, as the ledger stores it. */
export interface CalendarDefinition {
  readonly id: string;
  readonly name: string;
  /** An IANA zone, and the local time of the close on a full day. */
  readonly timeZone?: string;
  readonly closes?: string;
  /** The period whose closures are known. Outside it only the rules apply. */
  readonly knownFrom?: IsoDate;
  readonly knownThrough?: IsoDate;
  readonly weekend: readonly Weekday[];
  /** The weekends that it had before, oldest first. */
  readonly earlierWeekends?: readonly { readonly through: IsoDate; readonly weekend: readonly Weekday[] }[];
  readonly holidays: readonly HolidayRule[];
  /** Days on which the market was shut although no rule says so. */
  readonly closed: readonly IsoDate[];
  /** Days on which it was open although a rule says otherwise. */
  readonly open: readonly IsoDate[];
}

function isWeekend(day: Day): boolean {
  return weekdayOf(day) % 6 === 0;
}

function observedOn(day: Day, observance: Observance, taken: ReadonlySet<Day>): Day {
  const isSunday = weekdayOf(day) === 0;
  if (observance === 'nearest-weekday') return isSunday ? day + 1 : day - 1;
  if (observance === 'monday-if-sunday') return isSunday ? day + 1 : day;
  if (observance === 'friday-before') return isSunday ? day - 2 : day - 1;
  if (observance === 'next-free-if-sunday' && !isSunday) return day;
  let next = day;
  while (isWeekend(next) || taken.has(next)) next++;
  return next;
}

function nominalDay(year: number, rule: HolidayRule): Day {
  if ('easter' in rule) return easterSunday(year) + rule.easter;
  if ('orthodoxEaster' in rule) return orthodoxEasterSunday(year) + rule.orthodoxEaster;
  if ('roshHashanah' in rule) return roshHashanah(year) + rule.roshHashanah;
  if ('nth' in rule) return nthWeekday(year, rule.month, rule.weekday, rule.nth);
  if ('day' in rule) return dayOf(year, rule.month, rule.day);
  const first = dayOf(year, rule.month, rule.onOrAfter);
  return first + ((WEEKDAYS.indexOf(rule.weekday) - weekdayOf(first) + 7) % 7);
}

/** The days that a year's rules make holidays. One of them may lie in the year before or after. */
export function holidaysIn(year: number, rules: readonly HolidayRule[]): Set<Day> {
  const holidays = new Set<Day>();
  const moved: [Day, Observance][] = [];
  for (const rule of rules) {
    if (year < (rule.from ?? year) || year > (rule.until ?? year)) continue;
    const day = nominalDay(year, rule);
    if ('observed' in rule && rule.observed && isWeekend(day)) moved.push([day, rule.observed]);
    else holidays.add(day);
  }
  for (const [day, observance] of moved) holidays.add(observedOn(day, observance, holidays));
  return holidays;
}
