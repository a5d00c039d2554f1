import type { PriceRow } from '../../../domain/market/input-rows.js';
import type { CellReader } from '../cells/cell-reader.js';
import { isoDayAt } from '../cells/dates.js';
import { isMissingText, plainNumber } from '../cells/numbers.js';
import type { Layout } from '../layout/draft.js';
import { identifierOf, type Row } from './row-maker.js';

const [UNUSED, DATE, SECURITY, CLOSE, VOLUME, SOURCE] = [0, 1, 2, 3, 4, 5];
const ROLES: Readonly<Record<string, number | undefined>> = {
  date: DATE,
  security: SECURITY,
  close: CLOSE,
  volume: VOLUME,
  source: SOURCE,
};
const [NEWLINE, QUOTE] = [10, 34];
const LONGEST_CELL = 256;
const SLOTS = 1 << 18;

/** Printable ASCII with no space at either end, which the general reader would leave as it is. */
const PLAIN_KEY = /^[!-~]([ -~]*[!-~])?$/;

/**
 * Reads a clean line of prices straight from the text, making nothing but the row. It declines any line that it is
 * not sure of, which the general reader then takes, so it changes the speed and never the result.
 */
export class QuickPrices {
  /** Keys by their hash, so that each is made once and keeps no piece of the file alive. */
  private readonly keys = new Array<string>(SLOTS).fill('');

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
    if (layout.header.texts.at(-1) === '') return undefined;
    if (['isin', 'sedol'].includes(identifierOf(layout)) || layout.options.where?.length) return undefined;
    return new QuickPrices(roles, delimiter.charCodeAt(0), fixed.source as string | undefined, reader, onRow);
  }

  /** Returns where the next line starts, or -1 if it declines this one. */
  take(text: string, start: number, line: number): number {
    const { roles, delimiter } = this;
    const mark = this.reader.decimal.way?.charCodeAt(0) ?? -1;
    let [date, close, volume] = [0, 0, -1];
    let security: string | undefined;
    let source = this.source;
    let at = start;
    for (let column = 0; column < roles.length; column++) {
      const from = at;
      let hash = 0;
      let code = text.charCodeAt(at);
      for (; code !== delimiter && code !== NEWLINE; code = text.charCodeAt(++at)) {
        if (code === QUOTE) return -1;
        hash = (Math.imul(hash, 31) + code) | 0;
      }
      if ((code === NEWLINE) !== (column === roles.length - 1) || at - from > LONGEST_CELL) return -1;
      const role = roles[column];
      if (role === DATE) {
        const day = at - from === 10 ? isoDayAt(text, from) : undefined;
        if (day === undefined) return -1;
        date = day;
      } else if (role === CLOSE) {
        if (!((close = plainNumber(text, from, at, mark)) > 0)) return -1;
      } else if (role === VOLUME) {
        if (at > from && !((volume = plainNumber(text, from, at, mark)) >= 0)) return -1;
      } else if (role !== UNUSED) {
        const key = this.keyAt(text, from, at, hash);
        if (key === undefined) return -1;
        if (role === SECURITY) security = key;
        else source = key;
      }
      at++;
    }
    const row: { -readonly [P in keyof PriceRow]: PriceRow[P] } =
      volume < 0
        ? { date, security: security as string, close }
        : { date, security: security as string, close, volume };
    if (source !== undefined) row.source = source;
    this.onRow(row, line);
    return at;
  }

  private keyAt(text: string, from: number, to: number, hash: number): string | undefined {
    const slot = Math.imul(hash, 0x9e3779b1) >>> 14;
    const known = this.keys[slot];
    let same = known.length === to - from && to > from;
    for (let at = from; same && at < to; at++) same = known.charCodeAt(at - from) === text.charCodeAt(at);
    if (same) return known;
    const key = text.slice(from, to);
    if (!PLAIN_KEY.test(key) || /^[#']/.test(key) || isMissingText(key)) return undefined;
    return (this.keys[slot] = Buffer.from(key, 'latin1').toString('latin1'));
  }
}
