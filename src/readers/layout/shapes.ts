import { basename } from 'node:path';
import { currencyCode } from '../../domain/facts/currency.js';
import { pairOf } from '../cells/currency-pairs.js';
import { KINDS } from '../cells/kinds.js';
import { saysAdjusted } from '../cells/units.js';
import { textOf } from '../formats/table.js';
import { type SourceFile, STANDARD_INPUT } from '../source/source-file.js';
import { quoted } from '../source/unreadable.js';
import { fix, holdsNumbers, type LayoutField, type PartialLayout, sampleOf, specOf, SPREAD_VALUE } from './draft.js';
import { isPeriod, isPlainlyDate } from './header.js';
import { keyOf, keysOf } from './headings.js';
import { AS_TRADED, isMarketDataHeading } from './market-data.js';
import { spreadSeries } from './series-fields.js';

const SERIES = keysOf('indicator name, series name, indicator, series, attribute, measure, variable');
const VENDOR_PREFIX = /^((nasdaq|quandl|wiki|yahoo|stooq)[-_ ])+(?=.)/i;
/** Stooq names a download by ticker, market and interval, as in `ms_us_d`. */
const STOOQ_NAME = /^(?:stooq_)?([a-z\d-]+)_(?:us|uk|de|jp|hk|hu)_d$/;
const GENERIC_NAME =
  /^(prices?|closes?|dividends?|splits?|(corporate.?)?actions?|aggs|bars|data|export|download|quotes?|history|historical ?data|table|book|stdin|\d{4}-?\d\d-?\d\d)([ _(-].*|\d*)$/i;

/** Recognises a table with a column for each date or year, or for each security or currency. */
export function spreadAcross(draft: PartialLayout): void {
  const { kind, headings, fields, options } = draft;
  if (draft.header.series) return spreadSeries(draft, draft.header.series);
  const mapped = Object.entries(options.map ?? {}).find(([, theirs]) => keyOf(theirs) === SPREAD_VALUE)?.[0];
  const figure = specOf(kind, mapped ?? kind.figures?.[0] ?? SPREAD_VALUE);
  if (!figure) return;

  const periods = fields.has('date') ? [] : headings.free().filter((at) => isPeriod(headings.texts[at]));
  if (periods.length > 0 && fields.has(kind.subject) && !fields.has(figure.spec.name)) {
    const nameAt = figure.named && !mapped ? headings.find(SERIES) : undefined;
    if (nameAt !== undefined) headings.use(nameAt);
    return spread(draft, periods, 'date', { ...figure, nameAt });
  }

  const mayBeWide = mapped !== undefined || kind.figures?.length === 1;
  if (!mayBeWide || !fields.has('date') || fields.has(kind.subject) || isOneSecurity(draft)) return;
  // Among many tickers, one may happen to be spelled like a column of ours.
  const lookalikes = [...fields.values()].filter(
    ({ spec, at }) =>
      at !== undefined &&
      spec.type !== 'date' &&
      !options.map?.[spec.name] &&
      spec.name !== 'source' &&
      spec.name !== 'base',
  );
  const columns = [...headings.free(), ...lookalikes.map(({ at }) => at as number)].sort((a, b) => a - b);
  if (columns.length === 0 || !columns.every((at) => holdsNumbers(draft, at))) return;
  for (const { spec } of lookalikes) fields.delete(spec.name);
  spread(draft, columns, kind.subject, figure);
}

function spread(
  draft: PartialLayout,
  columns: number[],
  key: string,
  figure: Pick<LayoutField, 'spec' | 'nameAt'>,
): void {
  const { kind, headings, fields } = draft;
  const seen = new Set<string>();
  for (const at of columns) {
    const heading = headings.texts[at];
    if (seen.has(heading))
      headings.refuse(`two columns are headed ${quoted(heading)}. Leave one out, as with --ignore "#${at + 1}"`);
    seen.add(heading);
    headings.use(at);
  }
  const [at, spec] = [headings.texts.length, (specOf(kind, key) as LayoutField).spec];
  const range = `${quoted(headings.texts[columns[0]])} to ${quoted(headings.texts[columns[columns.length - 1]])}`;
  const naming = figure.nameAt === undefined ? '' : `, named by ${quoted(headings.texts[figure.nameAt])}`;
  fields.set(key, { spec, at, heading: '', origin: `the headings from ${range}`, inYears: kind.named !== undefined });
  fields.set(figure.spec.name, {
    ...figure,
    at: at + 1,
    heading: '',
    origin: `the cells under those headings${naming}`,
  });
  draft.across = columns;
  const adjusted = columns.filter(
    (column) =>
      figure.spec.name === 'close' && saysAdjusted(headings.texts[column]) && /\W/.test(headings.texts[column]),
  );
  if (adjusted.length > 0)
    draft.warnings.push(`${quoted(headings.texts[adjusted[0]])} is headed as adjusted. ${AS_TRADED}`);
}

/** Whether its columns are one security's open, high, low and close, and not the names of several. */
function isOneSecurity({ headings, fields, options, kind }: PartialLayout): boolean {
  const figure = fields.get(kind.figures?.[0] ?? '');
  if (figure && (options.map?.[figure.spec.name] !== undefined || figure.heading.length > 4)) return true;
  const free = headings.free();
  const known = free.filter((at) => isMarketDataHeading(headings.keys[at])).length;
  return figure ? known >= free.length / 2 : known > 1 && known >= free.length / 2;
}

function stemOf(file: SourceFile): string {
  return basename(file.name)
    .replace(/(\.(csv|tsv|txt|xlsx?|json|jsonl|ndjson|parquet|gz|zip))+$/i, '')
    .replace(/ \(\d+\)$/, '');
}

/** A download of one security's history names the security only in its file name: `HSBA.L.csv`. */
export function securityFromName(draft: PartialLayout, file: SourceFile): void {
  const { kind, headings, fields } = draft;
  const stem =
    kind === KINDS.actions ? stemOf(file).replace(/(?<=.)[-_ ](dividends?|splits?|actions)$/i, '') : stemOf(file);
  const date = fields.get('date') ?? fields.get('ex_date');
  if (fields.has('security') || !date || file.name === STANDARD_INPUT || GENERIC_NAME.test(stem)) return;
  // A column of text that was not understood may be the one that tells several securities apart.
  const isHarmless = (at: number): boolean =>
    isMarketDataHeading(headings.keys[at]) || holdsNumbers(draft, at) || sampleOf(draft, at).every(isPlainlyDate);
  if (!headings.free().every(isHarmless)) return;
  const dates = draft.header.sample.map(({ cells }) => textOf(cells[date.at ?? -1]));
  if (new Set(dates).size < dates.length / 2 + 0.5) return;
  const key = STOOQ_NAME.exec(stem)?.[1].toUpperCase() ?? stem.replace(VENDOR_PREFIX, '');
  fix(draft, 'security', key, "the file's name; --set security=KEY gives another");
}

/** So does a download of one pair's rates: `EUR_USD Historical Data.csv`, `EURUSD=X.csv`. */
export function pairFromName(draft: PartialLayout, file: SourceFile): void {
  const { fields, warnings } = draft;
  const stem = stemOf(file).replace(/[-_ ](historical[-_ ]data|history|daily|rates?|d)$/i, '');
  const [pair, given] = [pairOf(stem), fields.get('currency')];
  if (!pair || (given && given.fixed === undefined)) return;
  if (!given) fix(draft, 'currency', `${pair.base}/${pair.quote}`, "the file's name");
  else if (currencyCode(given.fixed!) === pair.base && draft.options.quote === undefined)
    warnings.push(
      `Its name says that the rates are ${pair.quote} for one ${pair.base}. Without --set currency, they are read so.`,
    );
}
