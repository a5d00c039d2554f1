import { pairOf } from '../cells/currency-pairs.js';
import { parseDate } from '../cells/dates.js';
import type { KindSpec } from '../cells/kinds.js';
import { parseNumber } from '../cells/numbers.js';
import { splitUnit } from '../cells/units.js';
import { type RawRow, textOf } from '../formats/table.js';
import type { ReadOptions } from '../source/read-options.js';
import { few } from '../source/unreadable.js';
import { specOf } from './draft.js';
import { type Header, isPlainlyDate, type Series } from './header.js';
import { keyOf, keysFor, keysOf } from './headings.js';
import { isMarketDataHeading } from './market-data.js';

const NAME_LABELS = ['code', 'ticker', 'symbol', 'ric', 'isin', 'security', 'name'];
const DATE_HEADING = /^(dates?|datum|datetime|timestamp|timeperiod)\d*$/;
const TERMINAL_NAME = /\s(equity|index|curncy)$/i;

/** Datastream writes a field in brackets after the code. Its `P` is adjusted, and is the default. */
const DATASTREAM_FIELDS: Readonly<Record<string, readonly string[] | undefined>> = {
  close: ['UP', 'P'],
  volume: ['UVO', 'VO'],
  shares: ['NOSH'],
};

/** The rows above the first date, as text. */
interface Top {
  readonly rows: readonly string[][];
  readonly width: number;
  readonly isDate: (at: number) => boolean;
}

/** What the header's rows say of one column of figures. Without a `field`, it holds the kind's first figure. */
interface Labels {
  readonly name: string;
  readonly field?: string;
  readonly currency?: string;
  readonly multiplier?: string;
}

interface Labelling {
  readonly rows: readonly string[][];
  readonly of: (at: number) => Labels;
  readonly warnings?: string[];
}

/** How well a field's heading fits one of our columns: 0 is best, and undefined is not at all. */
type Rank = (field: string, column: string) => number | undefined;

const labelOf = (row: readonly string[]): string => keyOf(row[0]);

/**
 * Recognises the headers that terminals, yfinance and central banks write: several rows that between them name each
 * column's security and field, or a column of dates for each security.
 */
export function seriesHeader(head: readonly RawRow[], kind: KindSpec, options: ReadOptions): Header | undefined {
  const { figures, subject } = kind;
  if (!figures || !['security', 'currency'].includes(subject) || figures[0] === 'weight') return undefined;
  if ((options.set?.[subject] ?? options.map?.[subject]) !== undefined) return undefined;
  const first = head.findIndex(({ cells }) => parseDate(textOf(cells[0])) !== undefined);
  if (first < 1) return undefined;
  const rows = head.slice(0, first).map(({ cells }) => cells.map(textOf));
  const subjectKeys = keysFor(specOf(kind, subject)!.spec);
  if (rows[first - 1].slice(1).some((text) => subjectKeys.includes(keyOf(text)))) return undefined;

  const isDate = (at: number): boolean => {
    const text = textOf(head[first].cells[at]);
    return (
      at === 0 || DATE_HEADING.test(keyOf(rows[first - 1][at] ?? '')) || (!parseNumber(text) && isPlainlyDate(text))
    );
  };
  const top = { rows, width: Math.max(head[first].cells.length, rows[first - 1].length), isDate };
  const rank = rankFor(kind, options);
  const fields = rows
    .slice(-3)
    .findLast((row) => row.some((text, at) => at > 0 && figures.some((figure) => rank(text, figure) !== undefined)));
  const labelling = fields
    ? stacked(top, fields, (text) => rank(text, figures[0]) !== undefined)
    : subject === 'currency'
      ? (pairs(top) ?? ownDates(top))
      : (labelled(top) ?? ownDates(top));
  if (!labelling) return undefined;

  const { series, unused } = gather(top, labelling, kind, rank);
  if (series.length === 0) return undefined;
  const texts = Array.from({ length: top.width }, (_, at): string => (at === 0 ? 'date' : ''));
  for (const one of series) texts[figureOf(one, kind)] = one.name;
  const start = Math.min(...labelling.rows.map((row) => rows.indexOf(row)));
  const left = unused.filter((text) => !isMarketDataHeading(keyOf(text)));
  return {
    titles: head.slice(0, start),
    texts,
    line: head[start].line,
    lastLine: head[first - 1].line,
    sample: head.slice(first),
    score: 3,
    series,
    warnings: [...(labelling.warnings ?? []), ...(left.length > 0 ? [`Columns not used: ${few(left, 20)}.`] : [])],
  };
}

/** The place of the first of the kind's figures that a series has. */
export function figureOf({ columns }: Series, { figures = [] }: KindSpec): number {
  return figures.flatMap((figure) => columns.get(figure)?.at ?? [])[0];
}

function rankFor(kind: KindSpec, { map = {} }: ReadOptions): Rank {
  const keys = new Map(
    kind.columns.map((spec) => {
      const mapped = map[spec.name] as string | undefined;
      return [
        spec.name,
        mapped === undefined ? [...keysFor(spec), ...keysOf(spec.lastResort?.aliases)] : [keyOf(mapped)],
      ];
    }),
  );
  return (field, column) => {
    const code = /^\((\w+)(?:#\w+)?\)$/.exec(field)?.[1];
    const place = code
      ? DATASTREAM_FIELDS[column]?.indexOf(code)
      : keys.get(column)?.indexOf(keyOf(splitUnit(field).name));
    return place === undefined || place < 0 ? undefined : place;
  };
}

/** A merged cell is saved once, so a name holds until the next. */
function filled(row: readonly string[], width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, at) => (last = row[at] || last));
}

function currencyRow({ rows, width, isDate }: Top): string[] | undefined {
  const isWhole = (row: string[]): boolean =>
    row.length === width && row.every((text, at) => text !== '' || isDate(at));
  return rows.find((row) => /^(currency|ccy|crncy)$/.test(labelOf(row)) && isWhole(row));
}

/** A row of fields, with a row of names above or below it. */
function stacked(top: Top, fields: string[], isFigure: (field: string) => boolean): Labelling | undefined {
  const { rows, width } = top;
  const currencies = currencyRow(top);
  const near = rows.filter((row) => row !== currencies);
  const [above, below] = [-1, 1].map((step): string[] | undefined => near[near.indexOf(fields) + step]);
  const row = below && NAME_LABELS.includes(labelOf(below)) ? below : above;
  if (!row) return undefined;
  const isLabelled = NAME_LABELS.includes(labelOf(row));
  const names = filled(isLabelled ? ['', ...row.slice(1)] : row, width);
  const places = fields.flatMap((text, at) => (at > 0 && isFigure(text) ? [at] : []));
  const named = new Set(places.map((at) => names[at]));
  const repeats = new Set(places.map((at) => keyOf(fields[at]))).size < places.length;
  const isOne = /^(ticker|ric)$/.test(labelOf(row)) && row.length === width && row.every(Boolean);
  if (named.has('') || !((repeats && named.size > 1) || isOne || names.some((name) => TERMINAL_NAME.test(name))))
    return undefined;

  const isYfinance =
    fields[0] === 'Price' && row[0] === 'Ticker' && fields.includes('Close') && !fields.includes('Adj Close');
  return {
    rows: [fields, row],
    of: (at) => ({ name: names[at], field: fields[at] ?? '', currency: currencies?.[at] }),
    warnings: isYfinance
      ? ['It is laid out as yfinance saves prices, with no "Adj Close", so its closes are probably adjusted.']
      : [],
  };
}

/** Rows that are each labelled in the first column, as Datastream's `Name`, `Code` and `CURRENCY` are. */
function labelled(top: Top): Labelling | undefined {
  const rows = top.rows.slice(-4).filter((row) => row.length >= top.width && row.slice(1).some(Boolean));
  const currencies = currencyRow(top);
  const plain = rows.findLast((row) => DATE_HEADING.test(labelOf(row)) || row[0] === '');
  const names = plain ?? NAME_LABELS.flatMap((label) => rows.filter((row) => labelOf(row) === label))[0];
  // Any other row may say that the columns are not closes, or not all of one kind.
  const isUnderstood = rows.every((row) => row === plain || row === currencies || NAME_LABELS.includes(labelOf(row)));
  if (!names || !isUnderstood || (plain && !currencies)) return undefined;
  const isDatastream =
    ['name', 'code'].every((label) => rows.some((row) => labelOf(row) === label)) ||
    names.some((text) => /\(U?P\b/.test(text));
  const hasPounds = isDatastream && currencies?.includes('£');
  return {
    rows: [names, ...(currencies ? [currencies] : [])],
    of(at) {
      const [, name, field = isDatastream ? '(P)' : undefined, converted] = /^(.*?)(\([A-Z#]+\))?(?:~+(.+))?$/s.exec(
        names[at] ?? '',
      )!;
      const written = converted ?? currencies?.[at];
      const isDoubtful = hasPounds && written === '£';
      const currency = isDatastream && written ? (DATASTREAM_CURRENCIES.get(written) ?? written) : written;
      return {
        name: isDatastream ? name : (names[at] ?? ''),
        field: isDatastream ? field : undefined,
        currency: isDoubtful ? undefined : currency,
      };
    },
    warnings: hasPounds
      ? [
          'Datastream writes "£" above prices in pence as well as pounds, so they were taken to be in the unit of each security.',
        ]
      : [],
  };
}

const DATASTREAM_CURRENCIES = new Map(
  Object.entries({
    E: 'EUR',
    Y: 'JPY',
    SF: 'CHF',
    C$: 'CAD',
    K$: 'HKD',
    S$: 'SGD',
    SK: 'SEK',
    NK: 'NOK',
    DK: 'DKK',
    IR: 'INR',
    KW: 'KRW',
    TW: 'TWD',
  }),
);

/** A central bank describes each series in several rows, of which one gives the pair. */
function pairs({ rows, width }: Top): Labelling | undefined {
  const [units, currencies, multipliers] = ['unit', 'currency', 'multiplier'].map((label) =>
    rows.find((row) => labelOf(row) === label),
  );
  const described = rows.filter((row) => row.length >= width);
  const pairAt = (at: number): string | undefined => {
    const stated = `${/_Per_(\w{3})$/i.exec(units?.[at] ?? '')?.[1]}/${currencies?.[at]}`;
    return [stated, ...described.map((row) => row[at]).reverse()].find((text) => pairOf(text));
  };
  const isDescribed = units ?? multipliers ?? rows.find((row) => labelOf(row) === 'seriesid');
  if (!isDescribed || described.length === 0) return undefined;
  return {
    rows: described,
    of: (at) => ({
      name: pairAt(at) ?? '',
      field: pairAt(at) ? undefined : described.at(-1)![at],
      multiplier: multipliers?.[at],
    }),
  };
}

/** One row, in which each name has its own dates to its left or beneath it. */
function ownDates({ rows, width, isDate }: Top): Labelling | undefined {
  const row = rows[rows.length - 1];
  const dates = Array.from({ length: width }, (_, at) => at).filter(isDate);
  const isPaired = (at: number): boolean =>
    at + 1 < width && !isDate(at + 1) && (!row[at] || !row[at + 1] || DATE_HEADING.test(keyOf(row[at])));
  const isAlone = rows.length === 1 || rows[rows.length - 2].filter(Boolean).length < dates.length;
  if (dates.length < 2 || !isAlone || !dates.every(isPaired)) return undefined;
  return { rows: [row], of: (at) => ({ name: row[at] || (isDate(at - 1) ? row[at - 1] : '') }) };
}

/** Groups the columns by name. Each takes the nearest dates on its left. */
function gather(
  { width, isDate }: Top,
  labelling: Labelling,
  kind: KindSpec,
  rank: Rank,
): { series: Series[]; unused: string[] } {
  const wanted = [...kind.figures!, 'volume', ...(kind.subject === 'security' ? ['currency'] : [])];
  const all: (Series & { columns: Map<string, { at: number; heading: string }> })[] = [];
  const latest = new Map<string, (typeof all)[number]>();
  const unused = new Set<string>();
  for (let at = 1, dateAt = 0; at < width; at++) {
    if (isDate(at)) {
      dateAt = at;
      continue;
    }
    const { field, ...labels } = labelling.of(at);
    const column = field === undefined ? wanted[0] : wanted.find((name) => rank(field, name) !== undefined);
    if (column === undefined || labels.name === '') {
      if (field) unused.add(field);
      continue;
    }
    let series = latest.get(labels.name);
    const rival = series?.columns.get(column);
    // A second column with the same name and field is a series of its own, so that an import compares the two.
    if (!series || rival?.heading === (field ?? '') || series.columns.get('date')!.at !== dateAt) {
      all.push((series = { ...labels, columns: new Map([['date', { at: dateAt, heading: 'date' }]]) }));
      latest.set(labels.name, series);
    } else if (rival && rank(rival.heading, column)! <= rank(field ?? '', column)!) continue;
    series.columns.set(column, { at, heading: field ?? '' });
  }
  return { series: all.filter((one) => figureOf(one, kind) !== undefined), unused: [...unused] };
}
