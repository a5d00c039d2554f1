import { type Day, dayOf, LAST_YEAR, validDay } from '../../domain/base/calendar/day.js';
import type { DateOrder } from '../source/read-options.js';
import { offsetOf } from '../source/zones.js';
import { simplified } from './spelling.js';

/** A date as it is written: one day, or a day for each order of its parts that fits. */
export interface WrittenDate {
  readonly day?: Day;
  readonly days?: Readonly<Partial<Record<DateOrder, Day>>>;
  /** Why the day may not be the one that was meant. */
  readonly caution?: string;
  /** For a time in UTC or at an offset from it: milliseconds from the start of that day in UTC. */
  readonly time?: number;
  readonly inUtc?: boolean;
}

const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sv'];
/** Spreadsheets count days from here. A count below 10,000, which is in 1927, is likelier some other number. */
const SERIAL_ZERO = dayOf(1899, 12, 30);
export const MS_PER_DAY = 86_400_000;
/** A year of two digits from this one up is in the 1900s, as in POSIX. */
const PIVOT_YEAR = 69;

const TIME = /(?:T|,?\s+)(\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?)\s*([ap]m)?\s*(Z|[A-Z]{3,4}|[-+]\d{2}(?::?\d{2})?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;

const SHORT_YEAR = `Years of two digits were read as 19${PIVOT_YEAR} to 20${PIVOT_YEAR - 1}, and as the last part of the date unless --date-order is ymd.`;

let monthNames: [name: string, month: number][] | undefined;

/** The month whose name starts so, in any of the languages, unless they disagree. */
function monthOf(word: string): number | undefined {
  monthNames ??= MONTH_LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, at): [string, number] => [
      simplified(format.format(Date.UTC(2000, at))),
      at + 1,
    ]);
  }).concat([
    ['mrz', 3],
    ['mrt', 3],
    ['janner', 1],
  ]);
  const months = new Set(monthNames.filter(([name]) => name.startsWith(word)).map(([, month]) => month));
  return word.length >= 3 && months.size === 1 ? [...months][0] : undefined;
}

function dayFrom(year: string, month: string | number, day: string): Day | undefined {
  if (![2, 4].includes(year.length) || day.length > 2 || String(month).length > 2) return undefined;
  const century = year.length === 4 ? 0 : Number(year) >= PIVOT_YEAR ? 1900 : 2000;
  return validDay(century + Number(year), Number(month), Number(day));
}

/** A figure for a year is dated at the year's end, so that no review reads it before the year is over. */
export function endOfYear(text: string): Day | undefined {
  const year = /^(\d{4})(?: \[YR\d{4}\])?$/.exec(text);
  return year ? validDay(Number(year[1]), 12, 31) : undefined;
}

/** `stated` is the order that the user gave. Only then may a short year come first, or a compact date end in its year. */
export function parseDate(text: string, stated?: DateOrder): WrittenDate | undefined {
  if (text.length > 64) return undefined;
  const time = TIME.exec(text);
  const date = (time ? text.slice(0, time.index) : text).replace(WEEKDAY, '');
  const written = /^\d+([.,]\d+)?$/.test(date) ? fromDigits(date, stated) : fromParts(date, stated);
  if (!written || Object.values(written.days ?? [written.day]).every((day) => day === undefined)) return undefined;
  const [, clock = '', half = '', zone = ''] = time ?? [];
  const offset = /^(Z|UTC|GMT)$/i.test(zone) ? 0 : offsetOf(zone);
  if (offset === undefined) return written;
  const [hours, minutes, seconds = 0] = clock.split(':').map(parseFloat);
  const hour = half ? (hours % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  return { ...written, time: ((hour * 60 + minutes) * 60 + seconds) * 1000 - offset, inUtc: offset === 0 };
}

function fromDigits(text: string, stated?: DateOrder): WrittenDate | undefined {
  if (/^\d{8}$/.test(text)) {
    const [first, second, year] = [text.slice(0, 2), text.slice(2, 4), text.slice(4)];
    const yearLast =
      stated === 'dmy' ? dayFrom(year, second, first) : stated === 'mdy' ? dayFrom(year, first, second) : undefined;
    return { day: dayFrom(text.slice(0, 4), text.slice(4, 6), text.slice(6)) ?? yearLast };
  }
  const count = Number(text.replace(',', '.'));
  if (/^[1-9]\d{4}(\D|$)/.test(text)) return { day: SERIAL_ZERO + Math.floor(count) };
  return text.length >= 9 ? fromEpoch(text, count) : undefined;
}

/** Seconds since 1970, or thousandths, millionths or billionths of them, as the count of digits shows. */
function fromEpoch(text: string, count: number): WrittenDate | undefined {
  const digits = text.split(/\D/)[0].length;
  const ms = Math.round(count * 1000 ** (digits <= 10 ? 1 : digits <= 13 ? 0 : digits <= 16 ? -1 : -2));
  const [day, time] = [Math.floor(ms / MS_PER_DAY), ms % MS_PER_DAY];
  // 202403041600 is a date and a clock time run together.
  const compact =
    /^(19|20)\d{6}(\d\d){1,3}$/.test(text) && dayFrom(text.slice(0, 4), text.slice(4, 6), text.slice(6, 8));
  if (time !== 0 && typeof compact === 'number') return { day: compact };
  return digits >= 9 && day > 0 && day <= dayOf(LAST_YEAR, 12, 31) ? { day, time, inUtc: true } : undefined;
}

function fromParts(text: string, stated?: DateOrder): WrittenDate | undefined {
  const spelled = simplified(text.replace(/[年月日]/g, ' ')).replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b/g, '');
  const parts = spelled.match(/\d+|\p{L}+/gu) ?? [];
  if (parts.length !== 3 || /[^\p{L}\d\s.,/-]|^[-.,/]/u.test(text)) return undefined;
  const [first, second, third] = parts;
  const yearFirst = first.length === 4 && /^\d/.test(first);
  const caution = yearFirst || third.length === 4 ? undefined : SHORT_YEAR;
  const word = parts.findIndex((part) => !/^\d/.test(part));
  if (word >= 0) {
    const month = monthOf(parts[word]);
    if (month === undefined || word === 2) return undefined;
    const leads = word === 1 && (yearFirst || (stated === 'ymd' && caution));
    return { day: leads ? dayFrom(first, month, third) : dayFrom(third, month, parts[1 - word]), caution };
  }
  if (yearFirst) return { day: dayFrom(first, second, third) };
  const ymd = stated === 'ymd' ? dayFrom(first, second, third) : undefined;
  return { days: { dmy: dayFrom(third, second, first), mdy: dayFrom(third, first, second), ymd }, caution };
}
