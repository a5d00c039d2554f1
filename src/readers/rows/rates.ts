import { formatDay } from '../../domain/base/calendar/day.js';
import { groupBy } from '../../domain/base/grouping.js';
import type { Fault } from '../../domain/base/refusal.js';
import { scaled } from '../../domain/base/scaling.js';
import { currencyCode, majorCurrency, unitsPerMajor } from '../../domain/facts/currency.js';
import type { FxRow } from '../../domain/facts/input-rows.js';
import { unusualRate } from '../../domain/facts/usual-rates.js';
import { lotOf, pairOf } from '../cells/currency-pairs.js';
import { quoted } from '../source/unreadable.js';
import { describeDirection, DIRECTION_ADVICE, type RateDirection } from './rate-direction.js';

/** A row as the file has it: `currency` may be a pair, and `per_usd` is the rate against whatever the base is. */
export type QuotedRate = FxRow & { readonly base?: string; readonly units?: number };

/** One unit of `base` buys `rate` of `quote`. */
interface Quotation {
  readonly base: string;
  readonly quote: string;
  readonly rate: number;
  readonly row: QuotedRate;
  readonly line: number;
  /** How many came before it. */
  readonly place: number;
}

/** What one day's quotations have shown of a currency. The inverse is kept where that is what the file wrote. */
interface DollarRate {
  readonly perUsd: number;
  readonly inUsd?: number;
  /** The place of the last quotation that it rests on. Rates are passed on in that order. */
  readonly place: number;
}

type Restated = Map<Quotation, DollarRate & { readonly currency: string }>;

const isDirect = ({ base, quote }: Quotation): boolean => base === 'USD' || quote === 'USD';

/** Restates rates against the US dollar. A cross rate is worked out from the same day's rate for either of its sides. */
export class RateConverter {
  private readonly quotations: Quotation[] = [];
  private readonly inverted: ReadonlySet<string | undefined>;
  private readonly unusual = new Map<string, string>();
  private spareCrosses = 0;
  private usedDirection = false;

  constructor(
    private readonly direction: RateDirection | undefined,
    invert: readonly string[] = [],
    private readonly onRow: (row: FxRow, line: number) => void,
    private readonly onFault: (fault: Omit<Fault, 'file'>) => void,
  ) {
    this.inverted = new Set(invert.map(currencyCode));
  }

  get notes(): string[] {
    return [
      ...(this.direction && this.usedDirection ? [describeDirection(this.direction)] : []),
      ...(this.spareCrosses > 0
        ? [`Cross rates between currencies that have dollar rates were not used: ${this.spareCrosses}.`]
        : []),
    ];
  }

  get warnings(): string[] {
    const sizes = [...this.unusual.values()];
    if (this.direction?.isAssumed)
      return [
        `It does not say which way its rates run, so each was read as the units that one US dollar buys. ${DIRECTION_ADVICE}`,
        ...sizes,
      ];
    return sizes;
  }

  add(row: QuotedRate, line: number): void {
    const fault = (column: string, value: string | number, cause: string): void =>
      this.onFault({ row: line, column, value: String(value), cause: `${quoted(value)} ${cause}` });
    const [pair, lot] = [pairOf(row.currency), lotOf(row.currency)];
    const currency = pair?.quote ?? lot?.currency;
    if (currency === undefined) return fault('currency', row.currency, 'is not a known currency');
    const minor = [currency, pair?.base ?? row.base].find((code) => code && unitsPerMajor(code) > 1);
    if (minor) {
      const part = unitsPerMajor(minor) === 100 ? 'hundredth' : 'thousandth';
      return fault('currency', row.currency, `is a ${part} of ${majorCurrency(minor)}, and takes its rate from that`);
    }
    const stated = pair?.base ?? row.base;
    const against = stated ?? this.direction?.base ?? this.direction?.quote;
    if (against === undefined)
      return fault(
        'per_usd',
        row.per_usd,
        `is a rate against no stated currency. Give --base USD if one dollar buys that many ${currency}, or --quote USD if one ${currency} buys that many dollars`,
      );
    if (currency === against && row.per_usd !== 1)
      return fault(
        'per_usd',
        row.per_usd,
        `cannot be the rate of ${against} against itself. If the rates are against another currency, give --base or --quote`,
      );
    this.usedDirection ||= stated === undefined;
    const isPrice = stated === undefined && this.direction?.quote !== undefined;
    const [base, quote] =
      isPrice === (!pair && this.inverted.has(currency)) ? [against, currency] : [currency, against];
    const rate = scaled(row.per_usd, 1 / (row.units ?? pair?.units ?? lot?.units ?? 1));
    if (base !== quote || base === 'USD')
      this.quotations.push({ base, quote, rate, row, line, place: this.quotations.length });
  }

  end(): void {
    const restated: Restated = new Map();
    for (const day of groupBy(this.quotations, ({ row }) => `${row.date} ${row.source ?? ''}`).values())
      this.restate(day, restated);
    for (const [{ row, line }, { currency, perUsd }] of [...restated].sort(([, a], [, b]) => a.place - b.place)) {
      if (!(perUsd > 0 && Number.isFinite(perUsd))) {
        this.onFault({
          row: line,
          column: 'per_usd',
          value: String(row.per_usd),
          cause: 'it gives no usable rate against USD',
        });
        continue;
      }
      const odd = this.unusual.has(currency) ? undefined : unusualRate(currency, perUsd, row.date);
      if (odd) this.unusual.set(currency, `In row ${line}, ${odd.description}.`);
      this.onRow({ date: row.date, currency, per_usd: perUsd, source: row.source, announced: row.announced }, line);
    }
  }

  private restate(day: readonly Quotation[], restated: Restated): void {
    const known = new Map<string, DollarRate>();
    for (const quotation of day.filter(isDirect)) {
      const { base, quote, rate, place } = quotation;
      const found =
        base === 'USD'
          ? { currency: quote, perUsd: rate, place }
          : { currency: base, perUsd: 1 / rate, inUsd: rate, place };
      known.set(found.currency, found);
      restated.set(quotation, found);
    }
    let waiting = day.filter((quotation) => !isDirect(quotation));
    for (let before = Infinity; waiting.length < before;) {
      before = waiting.length;
      // A repeated cross rate is restated twice, so that an import compares the two.
      const settled = new Map(known);
      waiting = waiting.filter((quotation) => {
        const { base, quote, rate } = quotation;
        const [ofBase, ofQuote] = [settled.get(base), settled.get(quote)];
        if (!ofBase && !ofQuote) return true;
        if (ofBase && ofQuote) {
          this.spareCrosses++;
          return false;
        }
        const perUsd = !ofBase ? ofQuote!.perUsd / rate : ofBase.inUsd ? rate / ofBase.inUsd : rate * ofBase.perUsd;
        const found = {
          currency: ofBase ? quote : base,
          perUsd,
          place: Math.max(quotation.place, (ofBase ?? ofQuote)!.place),
        };
        known.set(found.currency, found);
        restated.set(quotation, found);
        return false;
      });
    }
    for (const { base, quote, row, line } of waiting.slice(0, 1)) {
      const cause = `${quote} is quoted against ${base}, which has no USD rate on ${formatDay(row.date)} to convert it by`;
      this.onFault({ row: line, column: 'per_usd', value: String(row.per_usd), cause });
    }
  }
}
