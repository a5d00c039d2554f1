import { KINDS, MARKET_CURRENCY_ALIASES } from '../cells/kinds.js';
import { parseNumber } from '../cells/numbers.js';
import { textOf } from '../formats/table.js';
import { quoted } from '../source/unreadable.js';
import type { Layout } from './draft.js';
import { keysOf } from './headings.js';

const BESIDE_A_CLOSE = new RegExp(
  '^(adj|adjusted|prev|previous)?(open|high|low|close|last|volume|vwap|avg|change|turnover|bid|ask)(price)?$|' +
    '^(name|dividends|exdividend|stocksplits|splitratio|openint|otwarcie|najwyzszy|najnizszy|eroffnung|hoch|tief|' +
    'ret|retx|shrout|permco|cfacpr|cfacshr|capitalgains|divcash|splitfactor)$',
);

export const AS_TRADED = 'An index needs closes as traded, or each split counts twice.';

/** Layouts of vendors who adjust their closes and do not say so in the file. */
const ADJUSTING_VENDORS = [
  { vendor: 'Nasdaq', keys: /^date,close(last)?,volume,open,high,low$/ },
  { vendor: 'Stooq', keys: /^data,otwarcie,najwyzszy,najnizszy,zamkniecie\b|^ticker,per,date,time,open,/ },
];

/** Whether it is one of the figures that vendors give beside a close. */
export function isMarketDataHeading(key: string): boolean {
  return BESIDE_A_CLOSE.test(key);
}

/** A warning if closes that are not headed as adjusted look as if they were. */
export function signOfAdjustment({ headings, header, fields }: Layout): string | undefined {
  const vendor = ADJUSTING_VENDORS.find(({ keys }) => keys.test(headings.keys.join()))?.vendor;
  if (vendor) return `It is laid out as ${vendor} saves prices, and ${vendor}'s closes are adjusted. ${AS_TRADED}`;
  const volumes = header.sample.map(({ cells }) =>
    Object.values(parseNumber(textOf(cells[fields.get('volume')?.at ?? -1]))?.values ?? { 0: 0 }),
  );
  const fractional = volumes.filter((values) => !values.some(Number.isInteger)).length;
  return fractional > volumes.length / 2
    ? `Its volumes are not whole numbers, so its closes are probably adjusted. ${AS_TRADED}`
    : undefined;
}

/** A fund prices its holdings in its own currency. Beside each stock's currency, that is easily taken for a local close. */
export function doubtAboutCurrency({
  headings,
  header,
  fields,
}: Pick<Layout, 'headings' | 'header' | 'fields'>): string | undefined {
  const at = fields.has('currency') ? undefined : headings.find(keysOf(MARKET_CURRENCY_ALIASES));
  if (at === undefined || new Set(header.sample.map(({ cells }) => textOf(cells[at]))).size < 2) return undefined;
  const column = quoted(headings.texts[at]);
  return `It does not say which currency its prices are in: ${column} is each stock's own, and a fund's file gives prices in the fund's. Give --set currency=CODE, or --map currency=${column}.`;
}

/** Names the columns of a price download that hold actions, which an import of prices leaves out. */
export function actionColumns({ headings }: Layout): string[] {
  const keys = KINDS.actions.columns
    .filter(({ name }) => name === 'amount' || name === 'ratio')
    .flatMap(({ aliases }) => keysOf(aliases));
  return headings.free().flatMap((at) => (keys.includes(headings.keys[at]) ? headings.texts[at] : []));
}
