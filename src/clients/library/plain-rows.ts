import { type Day, dayOf, END_OF_TIME, FIRST_YEAR, type IsoDate, tryParseDay } from '../../domain/base/calendar/day.js';
import type { Faults } from '../../domain/base/refusal.js';
import { currencyCode } from '../../domain/facts/currency.js';
import type { FactKind, InputRows } from '../../domain/facts/input-rows.js';

const DATES = ['date', 'ex_date', 'announced'] as const;

/** The first release took these only as days since 1970-01-01, so they may be written either way. */
const DATES_OR_DAYS = ['pay_date', 'until'] as const;

type WithTextDates<Row> = {
  [Name in keyof Row]: Name extends (typeof DATES)[number]
    ? IsoDate
    : Name extends (typeof DATES_OR_DAYS)[number]
      ? IsoDate | Day
      : Row[Name];
};

/** A row under the column names of an input file, with figures as numbers and dates as YYYY-MM-DD. */
export type PlainRow<K extends FactKind> = WithTextDates<InputRows[K]>;

type Reader = readonly [read: (value: unknown) => unknown, expected: string];

const numberWhere = (isFit: (value: number) => boolean, expected: string): Reader => [
  (value) => (typeof value === 'number' && Number.isFinite(value) && isFit(value) ? value : undefined),
  expected,
];
const fromText = (read: (text: string) => unknown, expected: string): Reader => [
  (value) => (typeof value === 'string' ? read(value) : undefined),
  expected,
];
const each = (names: readonly string[], reader: Reader): [string, Reader][] => names.map((name) => [name, reader]);

function dateOrDay(value: unknown): Day | undefined {
  if (typeof value === 'string') return tryParseDay(value);
  if (typeof value !== 'number' || !Number.isInteger(value)) return undefined;
  return value >= dayOf(FIRST_YEAR, 1, 1) && value <= END_OF_TIME ? value : undefined;
}

const READERS = new Map<string, Reader>([
  ...each(DATES, fromText(tryParseDay, 'a date, written as YYYY-MM-DD')),
  ...each(DATES_OR_DAYS, [dateOrDay, 'a date, written as YYYY-MM-DD or as days since 1970-01-01']),
  ...each(['currency'], fromText(currencyCode, 'a currency code')),
  ...each(
    ['security', 'id', 'index', 'other', 'series'],
    fromText((text) => text || undefined, 'text'),
  ),
  ...each(
    ['close', 'per_usd', 'new', 'old'],
    numberWhere((value) => value > 0, 'a number above zero'),
  ),
  ...each(
    ['shares', 'volume', 'amount'],
    numberWhere((value) => value >= 0, 'a number, and not negative'),
  ),
  ...each(
    ['value'],
    numberWhere(() => true, 'a number'),
  ),
  ...each(
    ['float'],
    numberWhere((value) => value >= 0 && value <= 1, 'a fraction from 0 to 1'),
  ),
]);

const REQUIRED: Readonly<Partial<Record<FactKind, readonly string[]>>> = {
  securities: ['security', 'name', 'currency', 'country'],
  prices: ['date', 'security', 'close'],
  fx: ['date', 'currency', 'per_usd'],
  shares: ['date', 'security'],
  actions: ['id', 'type'],
  members: ['date', 'index', 'security', 'change'],
  attributes: ['date', 'security', 'values'],
  countries: ['date', 'country', 'values'],
  series: ['date', 'series', 'value'],
};

/** Checks what a compiler cannot, and what JavaScript would otherwise carry silently into a level. */
export function typedRow<K extends FactKind>(kind: K, plain: PlainRow<K>, row: number, faults: Faults): InputRows[K] {
  const typed = Object.fromEntries(Object.entries(plain).filter(([, value]) => value !== undefined));
  for (const column of REQUIRED[kind] ?? []) {
    if (!(column in typed)) faults.add({ file: kind, row, column, cause: 'it is missing' });
  }
  for (const [column, [read, expected]] of READERS) {
    if (column in typed && (typed[column] = read(typed[column])) === undefined) {
      faults.add({ file: kind, row, column, cause: `it must be ${expected}` });
    }
  }
  return typed as unknown as InputRows[K];
}
