import { currencyCode } from '../../domain/facts/currency.js';
import { SIGNS } from './numbers.js';
import { simplified, squeezed } from './spelling.js';

/** What a heading or a title says about the figures under it. */
export interface WrittenUnit {
  readonly currency?: string;
  /** A sign that several currencies share, such as `$`. */
  readonly sign?: string;
  /** Hundredths of a currency that is stated elsewhere. */
  readonly inCents?: boolean;
  readonly multiplier?: number;
}

const table = (entries: Record<string, WrittenUnit>): ReadonlyMap<string, WrittenUnit> =>
  new Map(Object.entries(entries).flatMap(([words, unit]) => words.split(' ').map((word) => [word, unit] as const)));

const WORDS = table({
  'pence penny': { currency: 'GBX' },
  'pounds sterling': { currency: 'GBP' },
  'euro euros': { currency: 'EUR' },
  agorot: { currency: 'ILA' },
  fils: { currency: 'KWF' },
  yen: { currency: 'JPY' },
  '$ dollar dollars': { sign: '$' },
  '¥ 円': { sign: '¥' },
  'rs rupees': { sign: 'Rs' },
  'cent cents ¢ cps': { inCents: true },
  'hundreds 00s 100s x100': { multiplier: 1e2 },
  '000 000s 1000 1000s x1000 thousand thousands thous tsd': { multiplier: 1e3 },
  'lakh lakhs lacs': { multiplier: 1e5 },
  '000000 000000s million millions mn mm mio mln mil': { multiplier: 1e6 },
  'crore crores': { multiplier: 1e7 },
  'billion billions bn mrd': { multiplier: 1e9 },
  per100: { multiplier: 1e-2 },
  per1000: { multiplier: 1e-3 },
});

/** Letters that are units only in brackets or after a currency: `(p)`, `USD m`. */
const LETTERS = table({
  p: { currency: 'GBX' },
  c: { inCents: true },
  k: { multiplier: 1e3 },
  m: { multiplier: 1e6 },
  cr: { multiplier: 1e7 },
});

/** Vendors' field names whose unit only their manuals give. */
const FIELDS = table({ 'shrout nosh vo uvo': { multiplier: 1e3 }, 'csho cshoq eqyshout': { multiplier: 1e6 } });

/** Codes that are also words. */
const WORD_LIKE = /^(all|top|try|cup|mad|bob|gel|pen|sos|mop|rub|sit|std)$/;

function unitOfWord(word: string, mayBeLetter: boolean): WrittenUnit | undefined {
  const small = word.toLowerCase();
  const currency =
    SIGNS.get(word) ?? (WORD_LIKE.test(small) && word !== word.toUpperCase() ? undefined : currencyCode(word));
  return currency ? { currency } : (WORDS.get(small) ?? (mayBeLetter ? LETTERS.get(small) : undefined));
}

function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/(?<=\d)[,'’ ](?=000)/g, '')
    .replace(/\b(per|x) (?=10)/gi, '$1')
    .replace(/(?<=\p{Ll}{3})(?=\p{Lu})/gu, ' ')
    .replace(/\b([A-Z]{3})(m|mn|bn|k)\b/g, '$1 $2');
  return spaced.match(/(?:\b[A-Z]{1,2})?\$|\p{Sc}|[\p{L}\p{M}\p{N}]+|[([]/gu) ?? [];
}

/** Parts a heading into its name and its unit: `Shares ('000)`, `Price in EUR`, `close_usd`, `Dividend (p)`. */
export function splitUnit(heading: string): { name: string; unit?: WrittenUnit } {
  const known = FIELDS.get(squeezed(heading));
  if (known) return { name: heading, unit: known };
  const name: string[] = [];
  let unit: WrittenUnit | undefined;
  let bracketed = false;
  for (const word of wordsOf(heading)) {
    const found = unitOfWord(word, (bracketed || unit !== undefined) && !/^\d+$/.test(name.at(-1) ?? ''));
    if (word === '(' || word === '[') bracketed = true;
    else if (found) unit = { ...unit, ...found };
    else if (word === 'US' && /US (cent|dollar)/i.test(heading)) unit = { ...unit, currency: 'USD' };
    else if (!/^(in|en)$/i.test(word)) name.push(word);
  }
  return name.length > 0 && unit ? { name: name.join(' '), unit } : { name: heading };
}

/** The unit that a whole cell names: `GBp`, `pence`, `thousands`. */
export function unitNamed(text: string): WrittenUnit | undefined {
  const { name, unit } = splitUnit(`figure (${text})`);
  return name === 'figure' ? unit : undefined;
}

export function describeUnit({ currency, sign, inCents, multiplier = 1 }: WrittenUnit): string {
  const money = [inCents && 'cents', currency ?? sign].filter(Boolean).join(' of ');
  return [money && `in ${money}`, multiplier !== 1 && `times ${multiplier}`].filter(Boolean).join(', ');
}

/** Whether a heading or title marks prices as adjusted. */
export function saysAdjusted(text: string): boolean {
  const words = simplified(text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
  return /(?<!\b(?:not|non|un) (?:\w+ )?)\b(adj|adjusted|adjclose|closeadj|bereinigt|ajuste)\b/.test(words);
}
