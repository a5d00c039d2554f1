import { BEGINNING, type Day } from '../../base/calendar/day.js';
import { entryOf } from '../../base/grouping.js';
import { exchangeRate, type Rates } from '../../facts/currency.js';
import type { SecurityDescription } from '../../facts/input-rows.js';
import { Numbering } from '../../facts/numbering.js';

/** The part of a security's description that bears on a calculation. */
export type Listing = Pick<SecurityDescription, 'currency' | 'country' | 'incorporation' | 'type' | 'exchange'>;

/** Securities that are listed alike share one object, which keeps states small and their snapshots quick. */
class Listings {
  private readonly byKey = new Map<string, Listing>();
  private readonly known = new WeakMap<Listing, Listing>();

  of(description: Listing): Listing {
    const known = this.known.get(description);
    if (known) return known;
    const { currency, country, incorporation, type, exchange } = description;
    const listing = { currency, country, incorporation, type, exchange };
    const shared = entryOf(this.byKey, JSON.stringify(listing), () => listing);
    this.known.set(description, shared);
    return shared;
  }
}

/** The unit of a security that has no description. Nothing converts from it. */
const NO_UNIT = '';

/**
 * Every security's last close, shares and float, member or not, with the last rates, after some day's close.
 * The arrays are indexed by the slots of `securities`, and hold NaN for a figure that is not known.
 */
export class MarketState {
  /** The last close, adjusted for every action since it was traded. */
  close = new Float64Array();
  tradedOn = new Int32Array();
  shares = new Float64Array();
  float = new Float64Array();
  /** The ex-date of its last merger or deletion. */
  leftOn = new Int32Array();
  /** Each security's unit of quotation, as a slot of `units`. */
  unit = new Int32Array();
  listings: (Listing | undefined)[] = [];
  /** Replaced whole and never changed, so that a reference to it keeps a day's rates. */
  rates: Rates = new Map();
  ratedOn = new Map<string, Day>();
  /** Withholding tax by country. */
  taxRates = new Map<string, number>();
  private lastAsked?: string;
  private lastSlot = 0;
  private worths: { rates: Rates; currency: string; byUnit: Float64Array }[] = [];
  private spare = new Float64Array();

  constructor(
    readonly securities: Numbering,
    readonly units = new Numbering(),
    private readonly distinct = new Listings(),
  ) {
    units.slotOf(NO_UNIT);
  }

  /** A right `guess` saves the search, which in a large market misses the processor's caches. A wrong one does no harm. */
  slotOf(security: string, guess?: number): number {
    // An action or an update asks for its security several times in a row.
    if (security === this.lastAsked) return this.lastSlot;
    const isGuessed = guess !== undefined && this.securities.names[guess] === security;
    this.lastSlot = isGuessed ? guess : this.securities.slotOf(security);
    this.lastAsked = security;
    this.fit();
    return this.lastSlot;
  }

  /** Makes room for every security that has a slot. It replaces the arrays, so call it before holding on to one. */
  fit(): void {
    if (this.securities.size <= this.close.length) return;
    const size = Math.max(this.securities.size, Math.ceil(this.close.length * 1.25));
    this.close = grown(this.close, new Float64Array(size).fill(NaN));
    this.tradedOn = grown(this.tradedOn, new Int32Array(size).fill(BEGINNING));
    this.shares = grown(this.shares, new Float64Array(size).fill(NaN));
    this.float = grown(this.float, new Float64Array(size).fill(1));
    this.leftOn = grown(this.leftOn, new Int32Array(size).fill(BEGINNING));
    this.unit = grown(this.unit, new Int32Array(size));
    while (this.listings.length < size) this.listings.push(undefined);
  }

  describe(slot: number, description: Listing): void {
    this.listings[slot] = this.distinct.of(description);
    this.unit[slot] = this.units.slotOf(description.currency);
  }

  currencyOf(slot: number): string {
    return this.units.names[this.unit[slot]];
  }

  /** What each of `units` is worth in a currency. One day's closing rates open the next, so the last two are kept. */
  unitWorths(rates: Rates, currency: string): Float64Array {
    const { names } = this.units;
    const known = this.worths.find((kept) => kept.rates === rates && kept.currency === currency)?.byUnit;
    if (known?.length === names.length) return known;
    const byUnit = new Float64Array(names.length);
    for (let unit = 0; unit < names.length; unit++) byUnit[unit] = exchangeRate(rates, names[unit], currency);
    this.worths = [{ rates, currency, byUnit }, ...this.worths.slice(0, 1)];
    return byUnit;
  }

  investableShares(slot: number): number {
    return this.shares[slot] * this.float[slot];
  }

  /** A copy of the closes that lasts until the next call. A new one each day would keep the collector busy. */
  keepCloses(): Float64Array {
    if (this.spare.length !== this.close.length) this.spare = new Float64Array(this.close.length);
    this.spare.set(this.close);
    return this.spare;
  }

  copy(): MarketState {
    const copy = new MarketState(this.securities, this.units, this.distinct);
    copy.close = this.close.slice();
    copy.tradedOn = this.tradedOn.slice();
    copy.shares = this.shares.slice();
    copy.float = this.float.slice();
    copy.leftOn = this.leftOn.slice();
    copy.unit = this.unit.slice();
    copy.listings = this.listings.slice();
    copy.rates = this.rates;
    copy.ratedOn = new Map(this.ratedOn);
    copy.taxRates = new Map(this.taxRates);
    return copy;
  }
}

function grown<T extends Float64Array | Int32Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}
