import { currencyCode } from '../../domain/facts/currency.js';
import type { DecimalMark } from '../source/read-options.js';

/** A number as it is written, with its value under each decimal mark that fits it. `1,234` has two. */
export interface WrittenNumber {
  readonly values: Readonly<Partial<Record<DecimalMark, number>>>;
  /** With a percent sign, the values are the fractions. */
  readonly percent: boolean;
  /** The currency that its sign or code leaves in no doubt. */
  readonly currency?: string;
  /** A sign that does leave doubt, such as `$`. */
  readonly sign?: string;
}

const MISSING = new Set(['', '-', '--', '–', '—', '.', '..', 'n/a', '#n/a', '#n/a n/a', 'n.a.', 'null', '\\n']);
/** Texts that mean a missing number, but are Namibia, North America or a word among text. */
const MISSING_NUMBER = new Set(['na', 'nd', 'none', 'nil']);
/** What terminals and central banks write where they have no figure. */
const NO_FIGURE = /^(#N\/A |\$\$ER:|bank holiday$)/i;

const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}|GBp|ZAc)`;
const DRESSED = new RegExp(
  String.raw`^([-+]?)\s?(${CURRENCY})?\s?([-+]?)([\d.,](?:[\d.,'\s]*[\d.,])?)(?:[eE]([-+]?\d{1,3}))?\s?(-?)\s?(%|${CURRENCY})?$`,
  'u',
);
export const SIGNS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '£': 'GBP',
    '€': 'EUR',
    '₹': 'INR',
    '₩': 'KRW',
    US$: 'USD',
    U$: 'USD',
    HK$: 'HKD',
    NZ$: 'NZD',
    A$: 'AUD',
    R$: 'BRL',
  }),
);

/** Groups are of three, or in India of two before the last three. */
function digitsPattern(decimal: string, group: string): RegExp {
  return new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}(?:(?:[${group}]\d{3})+|(?:['\s]\d{3})+)|[1-9]\d?(?:,\d{2})+,\d{3})(?:[${decimal}](\d*))?$`,
  );
}
const DIGITS = { '.': digitsPattern('.', ','), ',': digitsPattern(',', '.') };

/** No number is written at greater length, and the bound keeps the patterns quick. */
const LONGEST = 64;

/** Typeset signs, and the full-width digits of East Asian keyboards. */
function inAscii(text: string): string {
  return text.replace(/[−’！-～]/g, (sign) => (sign === '−' ? '-' : sign === '’' ? "'" : sign.normalize('NFKC')));
}

export function isMissingText(text: string): boolean {
  return text.length <= 8 && MISSING.has(text.toLowerCase());
}

export function isMissingNumber(text: string): boolean {
  return isMissingText(text) || (text.length <= 4 && MISSING_NUMBER.has(text.toLowerCase())) || NO_FIGURE.test(text);
}

/** `inPercent` says that the column's heading makes a bare number a percentage. */
export function parseNumber(text: string, inPercent = false): WrittenNumber | undefined {
  if (text.length > LONGEST) return undefined;
  const bracketed = text.startsWith('(') && text.endsWith(')');
  const parts = DRESSED.exec(inAscii(bracketed ? text.slice(1, -1) : text));
  if (!parts) return undefined;
  const [, outerSign, prefix, innerSign, digits, exponent = '0', trailingSign, suffix] = parts as (
    string | undefined
  )[];
  const signs = `${bracketed ? '-' : ''}${outerSign}${innerSign}${trailingSign}`;
  const percent = suffix === '%';
  const money = prefix ?? (percent ? undefined : suffix);
  const currency = money && (SIGNS.get(money) ?? currencyCode(money));
  if (signs.length > 1 || (prefix && suffix) || (money && !currency && !/\p{Sc}/u.test(money))) return undefined;

  // Moving the exponent gives the double nearest to 26.375%, which dividing by 100 need not.
  const power = Number(exponent) - (percent || inPercent ? 2 : 0);
  const valueUnder = (mark: DecimalMark): number | undefined => {
    const [, whole, fraction = ''] = DIGITS[mark].exec(digits ?? '') ?? [];
    if (whole === undefined || whole + fraction === '') return undefined;
    return Number(`${signs}${whole.replace(/\D/g, '')}.${fraction}e${power}`) + 0;
  };
  const values = { '.': valueUnder('.'), ',': valueUnder(',') };
  return values['.'] === undefined && values[','] === undefined
    ? undefined
    : { values, percent, currency, sign: currency ? undefined : money };
}

/** A typed number of percent, as the nearest fraction. */
export function fractionOf(percent: number): number {
  const [digits, exponent] = percent.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) - 2}`);
}

const BARE = { '.': /^\d+(\.\d*)?$/, ',': /^\d+(,\d*)?$/, unknown: /^\d+$/ };

/** The value of bare digits with at most one `mark` among them, or NaN for anything else. */
export function bareNumber(text: string, mark?: DecimalMark): number {
  if (text.length > LONGEST || !BARE[mark ?? 'unknown'].test(text)) return NaN;
  return Number(mark === ',' ? text.replace(',', '.') : text);
}
