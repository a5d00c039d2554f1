import { BEGINNING, type Day } from '../calendar/day.js';
import { jsonOf, packColumns, textColumn, unpackColumns, asFloat64, asInt32 } from '../columns/column-pack.js';
import { packDecimals, unpackDecimals } from '../columns/decimal-column.js';
import { Numbering } from '../market/numbering.js';
import { compareText } from '../ordering.js';
import type { Labels } from './cells.js';
import type { FamilyRules } from './family-rules.js';
import { type Departure, FamilyState } from './family-state.js';
import { type Holding, Holdings } from './holdings.js';
import type { Listing } from './market-state.js';

/** Raised whenever the layout below changes. Snapshots of another format are ignored and made again. */
export const SNAPSHOT_FORMAT = 1;

/** A place in `securities`, the factor, then a place in `cells` and a fraction for each part. */
type StoredHolding = number[];

interface Heading {
  readonly day: Day;
  readonly securities: readonly string[];
  readonly listings: readonly (Listing | null)[];
  readonly cells: readonly Labels[];
  readonly members: readonly StoredHolding[];
  readonly departures: readonly (Omit<Departure, 'holding'> & { readonly holding: StoredHolding })[];
  readonly rates: readonly [string, number][];
  readonly ratedOn: readonly [string, Day][];
  readonly taxRates: readonly [string, number][];
}

function sortedEntries<V>(map: ReadonlyMap<string, V>): [string, V][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

/** Equal states give equal bytes, however their securities and cells happen to be numbered. */
export function encodeSnapshot(state: FamilyState): Uint8Array {
  const { market, holdings } = state;
  const { names } = market.securities;
  market.fit();
  const isKnown = (slot: number): boolean =>
    market.listings[slot] !== undefined ||
    holdings.get(slot) !== undefined ||
    market.close[slot] >= 0 ||
    market.shares[slot] >= 0 ||
    market.float[slot] !== 1 ||
    market.leftOn[slot] !== BEGINNING;
  const slots = [...names.keys()].filter(isKnown).sort((a, b) => compareText(names[a], names[b]));
  const places = new Map(slots.map((slot, place) => [slot, place]));
  const listings = new Numbering();
  const cells = new Numbering();
  const stored = ({ slot, factor, parts }: Holding): StoredHolding => [
    places.get(slot)!,
    factor,
    ...parts.flatMap(({ cell, fraction }) => [cells.slotOf(cell.key), fraction]),
  ];

  const listingPlaces = Int32Array.from(slots, (slot) =>
    listings.slotOf(JSON.stringify(market.listings[slot] ?? null)),
  );
  const heading: Heading = {
    day: state.day,
    securities: slots.map((slot) => names[slot]),
    listings: listings.names.map((text) => JSON.parse(text) as Listing | null),
    members: holdings.members.map(stored),
    departures: state.departures.map(({ holding, indexShares, currency, opening, close }) => {
      return { holding: stored(holding), indexShares, currency, opening, close };
    }),
    cells: cells.names.map((key) => JSON.parse(key) as Labels),
    rates: sortedEntries(market.rates),
    ratedOn: sortedEntries(market.ratedOn),
    taxRates: sortedEntries(market.taxRates),
  };
  return packColumns([
    textColumn(JSON.stringify(heading)),
    state.figures,
    listingPlaces,
    ...[market.tradedOn, market.leftOn].map((column) => Int32Array.from(slots, (slot) => column[slot])),
    ...[market.close, market.shares, market.float].flatMap((column) => packDecimals(slots.map((slot) => column[slot]))),
  ]);
}

export function decodeSnapshot(bytes: Uint8Array, rules: FamilyRules, securities: Numbering): FamilyState {
  const [text, figures, ...columns] = unpackColumns(bytes);
  const heading = jsonOf<Heading>(text);
  const [listingPlaces, tradedOn, leftOn] = columns.slice(0, 3).map(asInt32);
  const [close, shares, float] = [3, 5, 7].map((at) => unpackDecimals(columns[at], columns[at + 1]));

  const state = FamilyState.initial(rules, securities);
  const { market } = state;
  const slots = heading.securities.map((security) => securities.slotOf(security));
  market.fit();
  slots.forEach((slot, place) => {
    const listing = heading.listings[listingPlaces[place]];
    if (listing) market.describe(slot, listing);
    market.tradedOn[slot] = tradedOn[place];
    market.leftOn[slot] = leftOn[place];
    market.close[slot] = close[place];
    market.shares[slot] = shares[place];
    market.float[slot] = float[place];
  });
  market.rates = new Map(heading.rates);
  market.ratedOn = new Map(heading.ratedOn);
  market.taxRates = new Map(heading.taxRates);

  const cells = heading.cells.map((labels) => state.cells.of(labels));
  const restored = (stored: StoredHolding): Holding => {
    const parts = [];
    for (let at = 2; at < stored.length; at += 2) parts.push({ cell: cells[stored[at]], fraction: stored[at + 1] });
    return { security: heading.securities[stored[0]], slot: slots[stored[0]], factor: stored[1], parts };
  };
  state.day = heading.day;
  state.figures = asFloat64(figures).slice();
  state.holdings = Holdings.of(heading.members.map(restored));
  state.departures = heading.departures.map((gone) => ({ ...gone, holding: restored(gone.holding) }));
  return state;
}
