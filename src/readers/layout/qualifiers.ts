import { currencyCode } from '../../domain/facts/currency.js';
import { parseDate } from '../cells/dates.js';
import { IDENTIFIER_ALIASES, KINDS, MARKET_CURRENCY_ALIASES } from '../cells/kinds.js';
import { saysAdjusted, splitUnit, unitNamed } from '../cells/units.js';
import { type RawCell, textOf } from '../formats/table.js';
import { quoted } from '../source/unreadable.js';
import {
  fix,
  holdsNumbers,
  type Layout,
  type LayoutField,
  type PartialLayout,
  sampleOf,
  specOf,
  take,
} from './draft.js';
import { columnName, keyOf, keysOf, saysPercent } from './headings.js';
import { AS_TRADED, doubtAboutCurrency } from './market-data.js';

// Columns, titles and wrappers that change what a file's figures mean. Each is used, refused or warned of.

const CURRENCY_HEADING = /^(currency|ccy)|(currency|ccy|crncy|wahrung)(code)?$/;
const ZONES = keysOf('time zone, tz, exchange time zone name, exchange time zone');
const ADJUSTMENT_MARKS = keysOf('adjusted, is adjusted, adj, split adjusted, adjustment, price type, price basis');
const MULTIPLIERS =
  keysOf(`multiplier, price multiplier, scale, price scale, scale factor, scaling factor, price factor,
  quote factor, quotation factor, price unit, quote unit, qunit, unit mult, unit`);
const LOT_SIZES = keysOf('units, unit, amount, nominal, quantity');

/** The figure that is money, in the kinds that have one. */
export function moneyColumn({ kind }: Layout): string | undefined {
  return kind === KINDS.prices ? 'close' : kind === KINDS.actions ? 'amount' : undefined;
}

/** A column that is named for the figure, as `Close Price Currency` is, outranks a plain `Currency`. */
export function takeFigureCurrency(draft: PartialLayout): void {
  const { kind, headings, fields } = draft;
  const figure = fields.get(moneyColumn(draft) ?? '');
  if (!figure || fields.has('currency')) return;
  const usual =
    figure.spec.name === 'close'
      ? 'close, close price, closing price, price, quote'
      : 'amount, dividend, cash, payment';
  const keys = [keyOf(figure.heading), ...keysOf(usual)].flatMap((key) => [
    `${key}currency`,
    `${key}ccy`,
    `${key}currencycode`,
    `currencyof${key}`,
  ]);
  const at = headings.find(keys);
  if (at !== undefined) take(draft, specOf(kind, 'currency')!, at);
}

/** Takes what the wrapper of a JSON list says of all its rows. */
export function takeContext(draft: PartialLayout, context: ReadonlyMap<string, RawCell> = new Map()): void {
  const { kind, fields } = draft;
  const stated = new Map([...context].map(([key, value]) => [keyOf(key), textOf(value)]));
  const sources = {
    security: keysOf(IDENTIFIER_ALIASES.ticker),
    currency: moneyColumn(draft) ? ['currency'] : keysOf('pair, ticker, symbol'),
    base: keysOf('base, base currency'),
    adjusted: ADJUSTMENT_MARKS,
    zone: ZONES,
  };
  for (const [name, keys] of kind.figures || kind === KINDS.actions ? Object.entries(sources) : []) {
    const value = keys.map((key) => stated.get(key)).find(Boolean);
    if (value && !fields.has(name) && specOf(kind, name)) fix(draft, name, value, 'outside the list of rows');
  }
}

export function takeQualifiers(draft: PartialLayout): void {
  const { kind, headings, header, fields, options } = draft;
  const offer = (
    name: string,
    keys: readonly string[],
    fits: (at: number) => boolean,
    more?: Partial<LayoutField>,
  ): void => {
    const column = kind.named ? undefined : specOf(kind, name);
    const at =
      column && !fields.has(name)
        ? headings.free().find((each) => keys.includes(headings.keys[each]) && fits(each))
        : undefined;
    if (at !== undefined) take(draft, column!, at, more);
  };
  const dateAt = (fields.get('date') ?? fields.get('ex_date'))?.at ?? -1;
  offer('zone', ZONES, () => header.sample.some(({ cells }) => parseDate(textOf(cells[dateAt]))?.inUtc));
  offer('adjusted', ADJUSTMENT_MARKS, () => true);
  if (moneyColumn(draft)) {
    const holdsCurrencies = (at: number): boolean =>
      sampleOf(draft, at).length > 0 && sampleOf(draft, at).every((text) => currencyCode(text));
    offer('currency', [...MULTIPLIERS, ...keysOf('units, trading currency, curr, cur')], holdsCurrencies);
  }
  if (options.quote !== undefined) offer('units', LOT_SIZES, (at) => holdsNumbers(draft, at));
  const mayScale = (at: number): boolean => kind !== KINDS.fx || (holdsNumbers(draft, at) && !fields.has('units'));
  offer('multiplier', kind === KINDS.fx ? [...MULTIPLIERS, 'units', 'nominal'] : MULTIPLIERS, mayScale, {
    mustBeNeutral: true,
  });

  for (const name of ['close', 'volume']) {
    const field = fields.get(name);
    if (field && /^(dly)?prc$/.test(keyOf(fields.get('close')?.heading ?? '')))
      fields.set(name, { ...field, hasMidpoints: true });
  }
  settleUnits(draft);
  takeTitles(draft);
  warnOfOtherCurrencies(draft);
  warnOfUnusedColumns(draft, dateAt);
}

function warnOfUnusedColumns(draft: PartialLayout, dateAt: number): void {
  const { kind, headings, header, options, warnings } = draft;
  const unused = (keys: readonly string[]): string | undefined =>
    headings.texts[headings.free().find((at) => keys.includes(headings.keys[at])) ?? -1];
  const divisor = kind === KINDS.prices ? unused(keysOf('divisor, price divisor')) : undefined;
  if (divisor)
    warnings.push(`${quoted(divisor)} was not applied. If it scales the closes, give --set multiplier=NUMBER.`);
  const zone =
    unused(ZONES) ?? (/\b(utc|gmt)\b/i.test(headings.texts[dateAt] ?? '') ? headings.texts[dateAt] : undefined);
  const hasOffsets = header.sample.some(({ cells }) => parseDate(textOf(cells[dateAt]))?.inUtc);
  if (zone && options.zone !== undefined && !hasOffsets)
    warnings.push(
      `${quoted(zone)} names a time zone, but the times have no offset, so --zone did not move their dates.`,
    );
}

/** An option outranks a heading's unit. A unit that cannot be applied is refused or named. */
function settleUnits(draft: PartialLayout): void {
  const { fields, headings, options, warnings, kind } = draft;
  for (const field of [...fields.values()]) {
    const { spec, heading, untyped } = field;
    let { unit } = field;
    const written = untyped ? splitUnit(heading).unit : undefined;
    if (written?.multiplier && spec.name !== columnName(heading))
      warnings.push(
        `${spec.name} was read from ${quoted(heading)} as it is written, and was not multiplied by ${written.multiplier}.`,
      );
    const isMoney = spec.name === moneyColumn(draft);
    const isSized = isMoney || spec.name === 'shares' || (kind === KINDS.series && spec.name === 'value');
    if (isSized && !unit && /[([].+[)\]]/.test(heading) && !/adj|gross|net|raw/i.test(heading))
      warnings.push(`${spec.name} was read from ${quoted(heading)}, and the words in brackets were not understood.`);
    if (isMoney && saysPercent(heading)) {
      const cause = `${quoted(heading)} is in percent, and ${spec.name} is money for each share`;
      if (spec.name === 'amount') headings.refuse(`${cause}. Name another column with --map amount=COLUMN`, heading);
      warnings.push(`${cause}. It was read as it is written.`);
    }
    if (!unit) continue;
    if (spec.name === 'volume' && (unit.currency ?? unit.sign) && options.map?.volume === undefined) {
      warnings.push(`${quoted(heading)} is a value and not a count of shares, so it was not read as the volume.`);
      fields.delete('volume');
      continue;
    }
    const kept = splitUnit(spec.name).unit?.currency;
    if (field.named && kept && (unit.currency ?? kept) !== kept)
      headings.refuse(`${quoted(heading)} is in ${unit.currency}, but ${spec.name} must be in ${kept}`, heading);
    const given = options.set?.currency;
    if (isMoney && given !== undefined && unit.currency && currencyCode(given) !== unit.currency) {
      warnings.push(`${quoted(heading)} says ${unit.currency}, and was read as ${given} because --set says so.`);
      unit = { ...unit, currency: undefined };
    }
    const scale = fields.get('multiplier');
    if (scale && !scale.mustBeNeutral && spec.name === (moneyColumn(draft) ?? kind.figures?.[0]))
      unit = { ...unit, multiplier: undefined };
    if (isMoney && unit.inCents && !unit.currency && !fields.has('currency'))
      headings.refuse(
        `${quoted(heading)} is in cents, and does not say of which currency. Give it with --set currency=CODE`,
        heading,
      );
    fields.set(spec.name, { ...field, unit });
  }
}

const TITLE_CURRENCY =
  /\b(?:currency(?: in)?|(?:prices?|closes?|amounts?|dividends?)(?: are)?(?: quoted)? in)[\s:]+(\S+?)[.,;)]*(?:\s|$)/i;
const TITLE_SCALE = /\bin (thousands|millions|billions|lakhs|crores|cents|'?000s?)\b|\('?000s?\)/i;

/** A title may give the prices' currency. One that speaks of thousands does not say of which column. */
function takeTitles(draft: PartialLayout): void {
  const { kind, header, fields, warnings } = draft;
  const figure = fields.get(moneyColumn(draft) ?? (kind === KINDS.shares ? 'shares' : ''));
  for (const { cells, line } of figure && !figure.unit ? header.titles : []) {
    const title = cells.map(textOf).join(' ').trim();
    const said = `The title in row ${line} says ${quoted(title)}`;
    const currency = moneyColumn(draft) && unitNamed(TITLE_CURRENCY.exec(title)?.[1] ?? '')?.currency;
    // A fund's own currency is often in a title, whatever its holdings are priced in.
    const isOfFund = /\b(fund|base|class|index|portfolio|reporting) currency/i.test(title);
    if (currency && !isOfFund && !fields.has('currency')) fix(draft, 'currency', currency, `the title in row ${line}`);
    if (TITLE_SCALE.test(title) && !fields.has('multiplier'))
      warnings.push(
        `${said}, which was not applied. If that is the unit of ${figure!.spec.name}, give --set multiplier=NUMBER.`,
      );
    if (kind === KINDS.prices && saysAdjusted(title)) warnings.push(`${said}. ${AS_TRADED}`);
  }
}

function warnOfOtherCurrencies(draft: PartialLayout): void {
  const { headings, header, fields, options, warnings } = draft;
  const figure = fields.get(moneyColumn(draft) ?? '');
  if (!figure || figure.unit?.currency || (options.set?.currency ?? options.map?.currency) !== undefined) return;
  const used = fields.get('currency');
  // Beside a currency that is named for the figure, a plain one is the security's.
  const markets =
    used || doubtAboutCurrency(draft) ? [...keysOf(MARKET_CURRENCY_ALIASES), ...(used ? ['currency'] : [])] : [];
  for (const at of headings.free()) {
    if (!CURRENCY_HEADING.test(headings.keys[at]) || markets.includes(headings.keys[at])) continue;
    const differs = header.sample.some(({ cells }) => {
      const code = currencyCode(textOf(cells[at]));
      return code && code !== currencyCode(used?.fixed ?? textOf(cells[used?.at ?? -1]));
    });
    if (!differs) continue;
    const [column, taken] = [
      quoted(headings.texts[at]),
      used ? `in the currency of ${used.origin}` : "in each security's own currency",
    ];
    warnings.push(
      `${figure.spec.name} was taken to be ${taken}, and not that of ${column}. If that is wrong, give --map currency=${column}.`,
    );
  }
}
