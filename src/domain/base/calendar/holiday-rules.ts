import { type Day, dayOf, type IsoDate, nthWeekday, type Weekday, weekdayOf } from './day.js';

/** What happens to a fixed-date holiday that falls at a weekend. */
export type Observance =
  /** Saturday's is kept on Friday, and Sunday's on Monday. */
  | 'nearest-weekday'
  /** Sunday's is kept on Monday, and Saturday's is lost. */
  | 'monday-if-sunday'
  /** The holiday is kept on the next weekday that is not already a holiday. */
  | 'next-free-weekday';

export type HolidayRule = { readonly name: string; readonly from?: number; readonly until?: number } & (
  | { readonly month: number; readonly day: number; readonly observed?: Observance }
  | { readonly month: number; readonly weekday: Weekday; readonly nth: number }
  | { readonly easter: number }
);

/** A market's calendar, as the ledger stores it. */
export interface CalendarDefinition {
  readonly id: string;
  readonly name: string;
  readonly weekend: readonly Weekday[];
  readonly holidays: readonly HolidayRule[];
  /** Days on which the market was shut although no rule says so. */
  readonly closed: readonly IsoDate[];
  /** Days on which it was open although a rule says otherwise. */
  readonly open: readonly IsoDate[];
}

/** Western Easter: the Sunday after the paschal full moon of the Gregorian computus. */
export function easterSunday(year: number): Day {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const correction = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const age = (19 * golden + 15 + correction) % 30;
  const fullMoon = dayOf(year, 3, 21) + age - (age === 29 || (age === 28 && golden > 10) ? 1 : 0);
  return fullMoon + 7 - weekdayOf(fullMoon);
}

function isWeekend(day: Day): boolean {
  return weekdayOf(day) % 6 === 0;
}

function observedOn(day: Day, observance: Observance, taken: ReadonlySet<Day>): Day {
  const isSunday = weekdayOf(day) === 0;
  if (observance === 'nearest-weekday') return isSunday ? day + 1 : day - 1;
  if (observance === 'monday-if-sunday') return isSunday ? day + 1 : day;
  let next = day;
  while (isWeekend(next) || taken.has(next)) next++;
  return next;
}

/** The days that a year's rules make holidays. One of them may lie in the year before or after. */
export function holidaysIn(year: number, rules: readonly HolidayRule[]): Set<Day> {
  const holidays = new Set<Day>();
  const moved: [Day, Observance][] = [];
  for (const rule of rules) {
    if (year < (rule.from ?? year) || year > (rule.until ?? year)) continue;
    if ('easter' in rule) holidays.add(easterSunday(year) + rule.easter);
    else if ('weekday' in rule) holidays.add(nthWeekday(year, rule.month, rule.weekday, rule.nth));
    else {
      const day = dayOf(year, rule.month, rule.day);
      if (rule.observed && isWeekend(day)) moved.push([day, rule.observed]);
      else holidays.add(day);
    }
  }
  for (const [day, observance] of moved) holidays.add(observedOn(day, observance, holidays));
  return holidays;
}
