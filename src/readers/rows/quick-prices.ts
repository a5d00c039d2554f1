import { type Day, validDay } from '../../domain/base/calendar/day.js';
import { PriceBlock } from '../../domain/facts/importing/price-block.js';
import type { CellReader } from '../cells/cell-reader.js';
import { bareNumber, isMissingText } from '../cells/numbers.js';
import { DELIMITERS } from '../formats/delimited.js';
import type { Layout } from '../layout/draft.js';
import { KeyTable, NO_KEY } from './key-table.js';
import type { Row } from './made-row.js';
import { identifierOf } from './row-maker.js';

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
 * Reads a clean line of prices straight from the text into a block of columns. It declines any line that it is
 * not sure of, which the general reader then takes, so it changes the speed and never the result.
 */
export class QuickPrices {
  private readonly securities = new KeyTable();
  private readonly sources = new KeyTable();
  private readonly block = new PriceBlock(this.securities.keys);
  /** The place in the line, or -1 once it is declined. */
  private at = 0;
  private lastDigits = -1;
  private lastDay: Day = 0;

  private constructor(
    private readonly roles: Uint8Array,
    private readonly delimiter: number,
    private readonly source: string | undefined,
    private readonly reader: CellReader,
    private readonly onBlock: (block: PriceBlock) => void,
  ) {}

  static for(
    layout: Layout,
    delimiter: string,
    fixed: Row,
    reader: CellReader,
    onBlock: (block: PriceBlock) => void,
  ): QuickPrices | undefined {
    const roles = new Uint8Array(layout.header.texts.length);
    for (const { spec, at, unit, parts } of layout.fields.values()) {
      const role = unit || parts ? undefined : ROLES[spec.name];
      if (role === undefined || (at === undefined ? role !== SOURCE : at >= roles.length || roles[at] !== UNUSED))
        return undefined;
      if (at !== undefined) roles[at] = role;
    }
    if (layout.header.texts.at(-1) === '' || !DELIMITERS[delimiter]) return undefined;
    if (['isin', 'sedol'].includes(identifierOf(layout)) || layout.options.where?.length) return undefined;
    return new QuickPrices(roles, delimiter.charCodeAt(0), fixed.source as string | undefined, reader, onBlock);
  }

  /** Returns where the next line starts, or -1 if it declines this one. */
  take(bytes: Buffer, start: number, line: number): number {
    const { roles, delimiter } = this;
    let date = 0;
    let close = 0;
    let volume = -1;
    let security = NO_KEY;
    let source = NO_KEY;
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
    const { block } = this;
    const sourceName = source === NO_KEY ? this.source : this.sources.keys[source];
    if (block.count === PriceBlock.ROOM || line !== block.firstLine + block.count || sourceName !== block.source) {
      this.flush();
      block.firstLine = line;
      block.source = sourceName;
    }
    const i = block.count++;
    block.days[i] = date;
    block.securities[i] = security;
    block.closes[i] = close;
    block.volumes[i] = volume < 0 ? NaN : volume;
    return this.at;
  }

  /** Passes on the lines taken so far. Call it before any other row is passed on, and at the end. */
  flush(): void {
    if (this.block.count > 0) this.onBlock(this.block);
    this.block.count = 0;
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

  private key(bytes: Buffer, table: KeyTable): number {
    const from = this.at;
    const expected = table.expectedAt(bytes, from);
    if (expected > 0 && (bytes[from + expected] === this.delimiter || bytes[from + expected] === NEWLINE)) {
      this.at = from + expected;
      return table.takeExpected();
    }
    const hash = this.skip(bytes);
    if (this.at <= from) return this.decline(NO_KEY);
    const known = table.find(bytes, from, this.at, hash);
    if (known !== NO_KEY) return known;
    const key = bytes.toString('latin1', from, this.at);
    const added = PLAIN_KEY.test(key) && !isMissingText(key) ? table.add(key, hash) : NO_KEY;
    return added === NO_KEY ? this.decline(NO_KEY) : added;
  }
}
