import { endOfYear, parseDate } from '../cells/dates.js';
import type { KindSpec } from '../cells/kinds.js';
import { parseNumber } from '../cells/numbers.js';
import { simplified } from '../cells/spelling.js';
import { isBlank, type RawCell, type RawRow, textOf } from '../formats/table.js';
import type { ReadOptions } from '../source/read-options.js';
import { keyOf, keysFor, keysOf } from './headings.js';

/** One security's or currency's part of a table. */
export interface Series {
  readonly name: string;
  /** Our column names, `date` among them, each with its place and the heading of its field. */
  readonly columns: ReadonlyMap<string, { readonly at: number; readonly heading: string }>;
  readonly currency?: string;
  readonly multiplier?: string;
}

/** The top of a table, divided at its header. */
export interface Header {
  readonly titles: readonly RawRow[];
  readonly texts: readonly string[];
  readonly line: number;
  /** The line of the header's last row, where it has several. */
  readonly lastLine: number;
  readonly sample: readonly RawRow[];
  /** How many of the kind's columns it names. */
  readonly score: number;
  readonly warnings?: readonly string[];
  /** Where the header gives each security or currency columns of its own. */
  readonly series?: readonly Series[];
}

/** A date that could not as well be a count or a price. */
export function isPlainlyDate(cell: RawCell | undefined): boolean {
  const text = textOf(cell);
  return !/^\d{5}([.,]\d+)?$|^\d{9,}$/.test(text) && parseDate(text) !== undefined;
}

export function isPeriod(heading: string): boolean {
  return endOfYear(heading) !== undefined || isPlainlyDate(heading);
}

/** The header is the row that names the most of the kind's columns; of equals, the widest, and then the first. */
export function findHeader(head: readonly RawRow[], kind: KindSpec, options: ReadOptions): Header {
  const wanted = [...kind.columns.filter(({ unmatched }) => !unmatched), ...(kind.named ?? [])].map((spec) => [
    ...keysFor(spec),
    ...keysOf(spec.lastResort?.aliases),
  ]);
  wanted.push(...Object.values(options.map ?? {}).map((theirs) => [keyOf(theirs)]));
  let best = { at: 0, score: -1, width: 0 };
  head.forEach(({ cells }, at) => {
    const filled = cells.map(textOf).filter(Boolean);
    const keys = new Set(filled.filter((text) => /\p{L}/u.test(text)).map(keyOf));
    const score = wanted.filter((aliases) => aliases.some((key) => keys.has(key))).length;
    const isWider = score > 0 && score === best.score && filled.length > best.width;
    if (score > best.score || isWider) best = { at, score, width: filled.length };
  });

  const { cells, line } = head[best.at];
  const texts = spelledOut(cells.map(textOf), options);
  texts[0] = texts[0].replace(/^# +/, '');
  const sample = head.slice(best.at + 1);
  // A data frame's index is written with no heading.
  if (texts[0] === '' && !texts.some((text) => keyOf(text) === 'date') && isPlainlyDate(sample[0]?.cells[0])) {
    texts[0] = 'date';
    best.score++;
  }
  return { titles: head.slice(0, best.at), texts, line, lastLine: line, sample, score: best.score };
}

/** Market-data APIs name a bar's fields by single letters. With no column of dates, those are not tickers. */
const BAR_FIELDS = new Map(
  Object.entries({ t: 'date', T: 'ticker', o: 'open', h: 'high', l: 'low', c: 'close', v: 'volume', vw: 'vwap' }),
);

function spelledOut(texts: string[], { map = {} }: ReadOptions): string[] {
  const isBars = texts.includes('t') && texts.includes('c') && !texts.some((text) => keyOf(text) === 'date');
  const isMapped = Object.values(map).some((heading) => BAR_FIELDS.has(heading));
  return isBars && !isMapped ? texts.map((text) => BAR_FIELDS.get(text) ?? text) : texts;
}

const AS_OF = /\b(as of|as at|per|stand|stichtag)\b|^((trade|price|holdings|effective|valuation) )?(date|datum)\b/;

/** The one date that the title rows give for the whole table, as in `Holdings as of,"Jul 17, 2026"`. */
export function titleDate(titles: readonly RawRow[]): { text: string; line: number } | undefined {
  const found = titles.flatMap(({ cells, line }) => {
    const words = cells.map(textOf).join(' ').trim().split(/\s+/);
    if (!AS_OF.test(simplified(words.join(' ')))) return [];
    const text = [1, 2, 3, 4].map((count) => words.slice(-count).join(' ')).find(isPlainlyDate);
    return text === undefined ? [] : [{ text, line }];
  });
  return new Set(found.map(({ text }) => text)).size === 1 ? found[0] : undefined;
}

/** A row above the header that has the header's width, a date and a number is data, and no title. */
export function strayRow({ titles, texts, series }: Header): RawRow | undefined {
  if (series) return undefined;
  const isFull = (cells: readonly RawCell[]): boolean => cells.length === texts.length && !cells.some(isBlank);
  return titles.find(
    ({ cells }) => isFull(cells) && cells.some(isPlainlyDate) && cells.some((cell) => parseNumber(textOf(cell))),
  );
}
