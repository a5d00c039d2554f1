import { currencyCode, majorCurrency } from '../../domain/facts/currency.js';
import { lotOf, pairOf } from '../cells/currency-pairs.js';
import { textOf } from '../formats/table.js';
import type { Layout } from '../layout/draft.js';
import { quoted } from '../source/unreadable.js';

/** Which way the rates run that name no pair: each is for one `base`, or is a price in `quote`. */
export interface RateDirection {
  readonly base?: string;
  readonly quote?: string;
  readonly why: string;
  /** Whether the file does not say so, and nor does an option. */
  readonly isAssumed?: boolean;
}

export const DIRECTION_ADVICE =
  'Give --base CODE if one unit of that currency buys the rates, or --quote CODE if they are prices in it. --invert CODE names a currency that runs the other way.';

export function directionOf({ options, fields, across, header, headings }: Layout): RateDirection | undefined {
  const named = (option: string, text: string): string => {
    const code = currencyCode(text);
    return code && majorCurrency(code) === code ? code : headings.refuse(`${option} ${quoted(text)} is not a currency`);
  };
  for (const text of options.invert ?? []) named('--invert', text);
  if (options.base !== undefined && options.quote !== undefined)
    headings.refuse('--base and --quote cannot both be given');
  if (options.base !== undefined) return { base: named('--base', options.base), why: 'as --base says' };
  if (options.quote !== undefined) return { quote: named('--quote', options.quote), why: 'as --quote says' };
  if (across.length === 0) {
    const { at, heading } = fields.get('per_usd') ?? { heading: '' };
    if (at === undefined || /per.?usd/i.test(heading)) return { base: 'USD', why: 'as the column says' };
    if (/\busd.?per|\bin usd\b/i.test(heading)) return { quote: 'USD', why: 'as the column says' };
    return options.map?.per_usd === undefined ? undefined : { base: 'USD', why: 'as --map per_usd says' };
  }
  const codes = across.map((at) => header.texts[at].toUpperCase());
  if (codes.every((code) => pairOf(code)) || fields.has('base')) return undefined;
  if (codes.some((code) => lotOf(code)?.units))
    return headings.refuse(
      'its columns are prices of so many units of each currency. Name the currency that they are in, as in --quote PLN',
    );
  const isOne = (at: number): boolean => header.sample.every(({ cells }) => /^1([.,]0*)?$/.test(textOf(cells[at])));
  const ones = codes.filter((code, index) => currencyCode(code) && isOne(across[index]));
  if (ones.includes('USD') || ones.length === 1)
    return { base: ones.includes('USD') ? 'USD' : ones[0], why: 'whose own rate is 1' };
  if (!codes.includes('USD')) return { base: 'USD', why: 'which has no column', isAssumed: !options.invert?.length };
  if (
    codes.slice(0, 3).join() === 'USD,JPY,BGN' ||
    (codes.slice(0, 3).join() === 'USD,JPY,CZK' && !codes.includes('EUR'))
  ) {
    return { base: 'EUR', why: "since the columns are the ECB's" };
  }
  return headings.refuse(`it has rates for USD, so they are quoted against some other currency. ${DIRECTION_ADVICE}`);
}

export function describeDirection({ base, quote, why }: RateDirection): string {
  const restated = base === 'USD' ? '' : ', and were restated for one USD';
  return `Rates are ${base ? `for one ${base}` : `prices in ${quote}`}, ${why}${restated}.`;
}
