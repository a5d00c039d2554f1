import { type Day, validDay } from '../../../domain/calendar/day.js';
import type { PriceRow } from '../../../domain/market/input-rows.js';
import type { CellReader } from '../cells/cell-reader.js';
import { bareNumber, isMissingText } from '../cells/numbers.js';
import { DELIMITERS } from '../formats/delimited.js';
import type { Layout } from '../layout/draft.js';
import { KeyTable } from './key-table.js';
import { identifierOf, type Row } from './row-maker.js';

const [UNUSED, DATE, SECURITY, CLOSE, VOLUME, SOURCE] = [0, 1, 2, 3, 4, 5];
const ROLES: Readonly<Record<string, number | undefined>> = {
  date: DATE,
  security: SECURITY,
  close: CLOSE,
  volume: VOLUME,
  source: SOURCE,
};
const [NEWLINE, QUOTE, COMMA, HYPHEN, POINT, ZERO] = [10, 34, 44, 45, 46, 48];
const LONGEST_CELL = 256;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Printable ASCII with no space at either end, which the general reader would leave as it is. */
const PLAIN_KEY = /^(?![#'])[!-~]([ -~]*[!-~])?$/;

/**
 * Reads a clean line of prices straight from the text, making nothing but the row. It declines any line that it is
 * not sure of, which the general reader then takes, so it changes the speed and never the result.
 */
export class QuickPrices {
  private readonly securities = new KeyTable();
  private readonly sources = new KeyTable();
  /** The place in the line, or -1 once it is declined. */
  private at = 0;
  private lastDigits = -1;
  private lastDay: Day = 0;

  private constructor(
    private readonly roles: Uint8Array,
    private readonly delimiter: number,
    private readonly source: string | undefined,
    private readonly reader: CellReader,
    private readonly onRow: (row: PriceRow, line: number) => void,
  ) {}

  static for(
    layout: Layout,
    delimiter: string,
    fixed: Row,
    reader: CellReader,
    onRow: (row: PriceRow, line: number) => void,
  ): QuickPrices | undefined {
    const roles = new Uint8Array(layout.header.texts.length);
    for (const { spec, at } of layout.fields.values()) {
      const role = ROLES[spec.name];
      if (role === undefined || (at === undefined ? role !== SOURCE : at >= roles.length || roles[at] !== UNUSED))
        return undefined;
      if (at !== undefined) roles[at] = role;
    }
    if (layout.header.texts.at(-1) === '' || !DELIMITERS[delimiter]) return undefined;
    if (['isin', 'sedol'].includes(identifierOf(layout)) || layout.options.where?.length) return undefined;
    return new QuickPrices(roles, delimiter.charCodeAt(0), fixed.source as string | undefined, reader, onRow);
  }

  /** Returns where the next line starts, or -1 if it declines this one. */
  take(bytes: Buffer, start: number, line: number): number {
    const { roles, delimiter } = this;
    let date = 0;
    let close = 0;
    let volume = -1;
    let security = '';
    let source = this.source;
    this.at = start;
    for (let column = 0; column < roles.length; column++) {
      const role = roles[column];
      if (role === DATE) date = this.day(bytes);
      else if (role === CLOSE) close = this.number(bytes);
      else if (role === VOLUME) volume = this.number(bytes);
      else if (role === SECURITY) security = this.key(bytes, this.securities);
      else if (role === SOURCE) source = this.key(bytes, this.sources);
      else this.skip(bytes);
      if (this.at < 0 || bytes[this.at++] !== (column === roles.length - 1 ? NEWLINE : delimiter)) return -1;
    }
    if (close <= 0) return -1;
    const row: { -readonly [K in keyof PriceRow]: PriceRow[K] } =
      volume < 0 ? { date, security, close } : { date, security, close, volume };
    // A spread in place of this would take longer than all the rest.
    if (source !== undefined) row.source = source;
    this.onRow(row, line);
    return this.at;
  }

  private decline<T>(result: T): T {
    this.at = -1;
    return result;
  }

  private day(bytes: Buffer): Day {
    const { at } = this;
    let digits = 0;
    for (let i = 0; i < 10; i++) {
      const digit = bytes[at + i] - ZERO;
      if (i === 4 || i === 7) {
        if (digit !== HYPHEN - ZERO) return this.decline(0);
      } else if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else return this.decline(0);
    }
    if (digits !== this.lastDigits) {
      const day = validDay(Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100);
      if (day === undefined) return this.decline(0);
      this.lastDigits = digits;
      this.lastDay = day;
    }
    this.at = at + 10;
    return this.lastDay;
  }

  /** An empty cell is -1. It stops at anything but digits and a decimal mark that the file is known to use. */
  private number(bytes: Buffer): number {
    const from = this.at;
    const { way } = this.reader.decimal;
    const mark = way === '.' ? POINT : way === ',' && this.delimiter !== COMMA ? COMMA : -1;
    let whole = 0;
    let point = -1;
    let at = from;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
      else if (digit + ZERO === mark && point < 0 && at > from) point = at;
      else break;
    }
    this.at = at;
    if (at === from) return -1;
    // Up to fifteen digits, both terms are exact, so their quotient is the nearest double.
    if (at - from <= 15) return point < 0 ? whole : whole / POWERS_OF_TEN[at - point - 1];
    const value = bareNumber(bytes.toString('latin1', from, at), way);
    return value >= 0 ? value : this.decline(0);
  }

  /** Moves to the end of a cell, and returns its hash. */
  private skip(bytes: Buffer): number {
    const { delimiter, at: from } = this;
    let hash = 0;
    let at = from;
    for (let code = bytes[at]; code !== delimiter && code !== NEWLINE; code = bytes[++at]) {
      if (code === QUOTE) return this.decline(0);
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    this.at = at - from > LONGEST_CELL ? -1 : at;
    return hash;
  }

  private key(bytes: Buffer, table: KeyTable): string {
    const from = this.at;
    const expected = table.expectedAt(bytes, from);
    if (expected > 0 && (bytes[from + expected] === this.delimiter || bytes[from + expected] === NEWLINE)) {
      this.at = from + expected;
      return table.takeExpected();
    }
    const hash = this.skip(bytes);
    if (this.at <= from) return this.decline('');
    const known = table.find(bytes, from, this.at, hash);
    if (known !== undefined) return known;
    const key = bytes.toString('latin1', from, this.at);
    return PLAIN_KEY.test(key) && !isMissingText(key) ? table.add(key, hash) : this.decline('');
  }
}
