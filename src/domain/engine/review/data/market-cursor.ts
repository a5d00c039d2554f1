import { type Day, END_OF_TIME } from '../../../base/calendar/day.js';
import { isOrdinaryDividend } from '../../../facts/corporate-action.js';
import { exchangeRate } from '../../../facts/currency.js';
import { prepare } from '../../calculation/advance.js';
import type { DayInputs } from '../../state/day-inputs.js';
import type { FamilyState } from '../../state/family-state.js';
import type { MarketState } from '../../state/market-state.js';

export type ReturnKind = 'price' | 'total';

/** What has happened to one share of a security since the ledger's first day. */
interface Accrual {
  /** A close times these is comparable with any earlier close times the same, whatever actions lie between. */
  readonly price: number;
  readonly total: number;
  /** Ordinary dividends so far, on the scale of `price`. */
  readonly dividends: number;
}

const NOTHING_ACCRUED: Accrual = { price: 1, total: 1, dividends: 0 };

/** The whole market after some day's close, moved on by the same code as an index, with what returns need besides. */
export class MarketCursor {
  constructor(
    private readonly state: FamilyState,
    private readonly accruals: (Accrual | undefined)[] = [],
    private firstTrades = new Int32Array(),
  ) {}

  get day(): Day {
    return this.state.day;
  }

  get market(): MarketState {
    return this.state.market;
  }

  /** `END_OF_TIME` if it has not traded. */
  firstTraded(slot: number): Day {
    return this.firstTrades[slot] ?? END_OF_TIME;
  }

  accrued(slot: number): Accrual {
    return this.accruals[slot] ?? NOTHING_ACCRUED;
  }

  /** What each unit of quotation is worth in a currency, by `market.unit`. With no currency, each is worth 1. */
  unitRates(currency?: string): number[] {
    const { units, rates } = this.market;
    return units.names.map((unit) => (currency === undefined ? 1 : exchangeRate(rates, unit, currency)));
  }

  /** Each security's close on a scale that actions do not disturb, so that the ratio of two is a return. */
  returnIndex(kind: ReturnKind, currency?: string): Float64Array {
    const { close, unit } = this.market;
    const rates = this.unitRates(currency);
    const index = new Float64Array(close.length);
    for (let slot = 0; slot < index.length; slot++) {
      index[slot] = close[slot] * this.accrued(slot)[kind] * rates[unit[slot]];
    }
    return index;
  }

  advance(inputs: DayInputs): void {
    const { market } = this;
    const touched = new Set(inputs.actions.map(({ value }) => market.slotOf(value.security)));
    const before = [...touched].map((slot) => [slot, market.close[slot]]);
    prepare(this.state, { ...inputs, closes: [], rates: [] });
    for (const [slot, close] of before) {
      const ratio = close / market.close[slot];
      const { price, total, dividends } = this.accrued(slot);
      if (ratio > 0) this.accruals[slot] = { price: price * ratio, total: total * ratio, dividends };
    }

    prepare(this.state, { ...inputs, descriptions: [], actions: [], shares: [] });
    for (const { value } of inputs.actions) {
      if (!isOrdinaryDividend(value)) continue;
      const slot = market.slotOf(value.security);
      const own = market.currencyOf(slot);
      const paid = value.amount! * exchangeRate(market.rates, value.currency ?? own, own);
      const { price, total, dividends } = this.accrued(slot);
      const reinvested = 1 + paid / market.close[slot];
      if (reinvested > 0)
        this.accruals[slot] = { price, total: total * reinvested, dividends: dividends + paid * price };
    }
    this.noteFirstTrades(inputs);
  }

  copy(): MarketCursor {
    return new MarketCursor(this.state.copy(), this.accruals.slice(), this.firstTrades.slice());
  }

  private noteFirstTrades({ closes, day }: DayInputs): void {
    if (this.firstTrades.length < this.market.close.length) {
      const larger = new Int32Array(this.market.close.length).fill(END_OF_TIME);
      larger.set(this.firstTrades);
      this.firstTrades = larger;
    }
    const { firstTrades } = this;
    const { tradedOn } = this.market;
    for (let slot = 0; closes.length > 0 && slot < tradedOn.length; slot++) {
      if (day < firstTrades[slot] && tradedOn[slot] === day) firstTrades[slot] = day;
    }
  }
}
