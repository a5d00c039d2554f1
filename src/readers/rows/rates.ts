import { type Day, formatDay } from '../../domain/base/calendar/day.js';
import type { Fault } from '../../domain/base/refusal.js';
import { currencyCode, majorCurrency } from '../../domain/facts/currency.js';
import type { FxRow } from '../../domain/facts/input-rows.js';
import { textOf } from '../formats/table.js';
import type { Layout } from '../layout/draft.js';
import { quoted } from '../source/unreadable.js';

/** A row as the file has it: `currency` may be a pair, and `per_usd` is the rate against whatever the base is. */
export type QuotedRate = FxRow & { readonly base?: string };

/** In `EUR/USD`, `EURUSD` and Yahoo's `EURUSD=X`, one unit of the first buys the rate in the second. */
function pairOf(text: string): [base: string, quote: string] | undefined {
  const [base, quote] =
    /^([a-z]{3})[/._ -]?([a-z]{3})(?:=X)?$/i
      .exec(text)
      ?.slice(1)
      .map((code) => currencyCode(code.toUpperCase())) ?? [];
  return base && quote ? [base, quote] : undefined;
}

/** The currency that the file's rates are quoted against, and how that is known. */
export function baseOf({
  options,
  fields,
  across,
  header,
  headings,
}: Layout): { base: string; why: string } | undefined {
  if (options.base !== undefined) {
    const base = currencyCode(options.base);
    if (base === undefined || majorCurrency(base) !== base)
      return headings.refuse(`--base ${quoted(options.base)} is not a currency`);
    return { base, why: 'as --base says' };
  }
  if (across.length === 0) {
    const { at, heading } = fields.get('per_usd') ?? { heading: '' };
    const saysDollar = at === undefined || /per.?usd/i.test(heading) || options.map?.per_usd !== undefined;
    return saysDollar ? { base: 'USD', why: 'as the column says' } : undefined;
  }
  const codes = across.map((at) => header.texts[at].toUpperCase());
  if (codes.every(pairOf)) return undefined;
  const isOne = (at: number): boolean => header.sample.every(({ cells }) => /^1([.,]0*)?$/.test(textOf(cells[at])));
  const ones = codes.filter((code, index) => currencyCode(code) && isOne(across[index]));
  if (ones.includes('USD') || ones.length === 1)
    return { base: ones.includes('USD') ? 'USD' : ones[0], why: 'whose own rate is 1' };
  if (!codes.includes('USD')) return { base: 'USD', why: 'which has no column; --base gives another' };
  if (
    codes.slice(0, 3).join() === 'USD,JPY,BGN' ||
    (codes.slice(0, 3).join() === 'USD,JPY,CZK' && !codes.includes('EUR'))
  ) {
    return { base: 'EUR', why: "since the columns are the ECB's" };
  }
  return headings.refuse(
    'it has rates for USD, so they are quoted against some other currency. Name that with --base, as in --base EUR',
  );
}

/** Restates rates against the US dollar. A rate against another base waits for that base's dollar rate of the day. */
export class RateConverter {
  private readonly dollars = new Map<string, number>();
  private readonly waiting = new Map<string, { row: FxRow; line: number }[]>();

  constructor(
    private readonly base: string | undefined,
    private readonly onRow: (row: FxRow, line: number) => void,
    private readonly onFault: (fault: Omit<Fault, 'file'>) => void,
  ) {}

  add({ base: ownBase, ...quote }: QuotedRate, line: number): void {
    const [base, currency] = pairOf(quote.currency) ?? [ownBase ?? this.base, currencyCode(quote.currency)];
    const rate = quote.per_usd;
    const fault = (column: string, value: string, cause: string): void =>
      this.onFault({ row: line, column, value, cause: `${quoted(value)} ${cause}` });
    if (currency === undefined) return fault('currency', quote.currency, 'is not a known currency');
    if (majorCurrency(currency) !== currency)
      return fault(
        'currency',
        quote.currency,
        `is a hundredth of ${majorCurrency(currency)}, and takes its rate from that`,
      );
    if (base === undefined)
      return fault(
        'per_usd',
        String(rate),
        `is a rate against no stated currency. Give --base USD if one dollar buys that many ${currency}`,
      );
    if (currency === base && rate !== 1) {
      return fault(
        'per_usd',
        String(rate),
        `cannot be the rate of ${base} against itself. If the rates are against another currency, give --base`,
      );
    }

    const row = { ...quote, currency };
    if (base === 'USD') return this.emit(row, rate, line);
    if (currency === base) return;
    const key = keyOf(base, row.date, row.source);
    if (currency === 'USD') {
      this.dollars.set(key, rate);
      this.emit({ ...row, currency: base }, 1 / rate, line);
      for (const held of this.waiting.get(key) ?? []) this.emit(held.row, held.row.per_usd / rate, held.line);
      this.waiting.delete(key);
    } else if (this.dollars.has(key)) this.emit(row, rate / (this.dollars.get(key) as number), line);
    else if (this.waiting.has(key)) this.waiting.get(key)?.push({ row, line });
    else this.waiting.set(key, [{ row, line }]);
  }

  end(): void {
    for (const [key, [{ row, line }]] of this.waiting) {
      const cause = `${row.currency} is quoted against ${key.slice(0, 3)}, which has no USD rate on ${formatDay(row.date)} to convert it by`;
      this.onFault({ row: line, column: 'per_usd', value: String(row.per_usd), cause });
    }
  }

  private emit(row: FxRow, perUsd: number, line: number): void {
    if (perUsd > 0 && Number.isFinite(perUsd)) return this.onRow({ ...row, per_usd: perUsd }, line);
    this.onFault({
      row: line,
      column: 'per_usd',
      value: String(row.per_usd),
      cause: 'it gives no usable rate against USD',
    });
  }
}

function keyOf(base: string, day: Day, source = ''): string {
  return `${base} ${day} ${source}`;
}
