import { Refusal } from '../refusal.js';

/** A calendar date, as days since 1970-01-01. It has no time and no zone. */
export type Day = number;

/** A calendar date as text: `2024-02-05`. Events and the API use this form. */
export type IsoDate = string;

/** The day of a fact that holds from the start. */
export const BEGINNING: Day = -1_000_000;
export const END_OF_TIME: Day = 1_000_000;

/** A year outside these is taken for a typing mistake. */
export const FIRST_YEAR = 1900;
export const LAST_YEAR = 2199;

export const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export interface CivilDate {
  readonly year: number;
  /** January is 1. */
  readonly month: number;
  readonly day: number;
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function leapYearsThrough(year: number): number {
  return Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

export function daysInMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] + (month === 2 && isLeapYear(year) ? 1 : 0);
}

export function dayOf(year: number, month: number, day: number): Day {
  const newYear = 365 * (year - 1970) + leapYearsThrough(year - 1) - leapYearsThrough(1969);
  return newYear + DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeapYear(year) ? 1 : 0) + day - 1;
}

export function civilDate(day: Day): CivilDate {
  let year = 1970 + Math.floor(day / 365.2425) + 1;
  while (dayOf(year, 1, 1) > day) year--;
  let month = 12;
  while (dayOf(year, month, 1) > day) month--;
  return { year, month, day: day - dayOf(year, month, 1) + 1 };
}

/** The day with these parts, if there is one. */
export function validDay(year: number, month: number, day: number): Day | undefined {
  const exists = year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12 && day >= 1;
  return exists && day <= daysInMonth(year, month) ? dayOf(year, month, day) : undefined;
}

export function tryParseDay(text: string): Day | undefined {
  const parts = /^(\d{4})-(\d{2})-(\d{2})$/.exec(text);
  return parts ? validDay(Number(parts[1]), Number(parts[2]), Number(parts[3])) : undefined;
}

export function parseDay(text: IsoDate): Day {
  const day = tryParseDay(text);
  if (day === undefined) throw new Refusal('bad-request', `"${text}" is not a date. Write it as YYYY-MM-DD.`);
  return day;
}

export function optionalDay(text: IsoDate | undefined): Day | undefined {
  return text === undefined ? undefined : parseDay(text);
}

export function formatDay(day: Day): IsoDate {
  const date = civilDate(day);
  return `${date.year}-${String(date.month).padStart(2, '0')}-${String(date.day).padStart(2, '0')}`;
}

/** Sunday is 0, as in `WEEKDAYS`. */
export function weekdayOf(day: Day): number {
  return (((day + 4) % 7) + 7) % 7;
}

/** The `nth` such weekday of a month; -1 is the last. */
export function nthWeekday(year: number, month: number, weekday: Weekday, nth: number): Day {
  const wanted = WEEKDAYS.indexOf(weekday);
  if (nth < 0) {
    const last = dayOf(year, month, daysInMonth(year, month));
    return last - ((weekdayOf(last) - wanted + 7) % 7) + 7 * (nth + 1);
  }
  const first = dayOf(year, month, 1);
  return first + ((wanted - weekdayOf(first) + 7) % 7) + 7 * (nth - 1);
}

/** The same day of the month, or the month's last day where it is shorter. */
export function addMonths(day: Day, months: number): Day {
  const date = civilDate(day);
  const count = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = (count % 12) + 1;
  return dayOf(year, month, Math.min(date.day, daysInMonth(year, month)));
}
