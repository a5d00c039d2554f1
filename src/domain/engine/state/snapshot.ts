import { BEGINNING, type Day } from '../../base/calendar/day.js';
import { asFloat64, asInt32, jsonOf, packColumns, textColumn, unpackColumns } from '../../base/columns/column-pack.js';
import { packDecimals, unpackDecimals } from '../../base/columns/decimal-column.js';
import { Numbering } from '../../facts/numbering.js';
import type { FamilyRules } from '../settings/family-rules.js';
import type { Labels } from './cells.js';
import { inForceOn } from './course.js';
import type { Course } from './day-inputs.js';
import { type Departure, FamilyState } from './family-state.js';
import { type CellShare, type Holding, Holdings } from './holdings.js';
import type { Listing } from './market-state.js';
import { inOrderOfKey, PendingChanges, type StoredPendingChanges } from './pending-changes.js';

/** Raised whenever the layout below changes. Snapshots of another format are ignored and made again. */
export const SNAPSHOT_FORMAT = 3;

/** Among the columns after the heading and the figures. Only a state that follows a parent has it. */
const PARENT_COLUMN = 13;

/** A place in `cells` and a fraction, for each part. */
type StoredParts = number[];

/** A place in `securities`, the factor, and a place in `parts`. */
type StoredHolding = readonly [number, number, number];

interface Heading {
  readonly day: Day;
  readonly securities: readonly string[];
  readonly listings: readonly (Listing | null)[];
  readonly cells: readonly Labels[];
  /** Thousands of members share a few ways of lying in cells. */
  readonly parts: readonly StoredParts[];
  readonly departures: readonly (Omit<Departure, 'holding'> & { readonly holding: StoredHolding })[];
  readonly rates: readonly [string, number][];
  readonly ratedOn: readonly [string, Day][];
  readonly taxRates: readonly [string, number][];
  /** The pending changes, under the key with which snapshots were first stored. */
  readonly agenda: StoredPendingChanges;
  readonly hedge?: FamilyState['hedge'];
  readonly impurity: readonly (readonly [string, number])[];
  readonly followed?: FamilyState['followed'];
  readonly monitored?: FamilyState['monitored'];
  readonly strategy?: FamilyState['strategy'];
}

/** Numbers things by their JSON, which is made once for each object. */
class Distinct<T> {
  private readonly texts = new Numbering();
  private readonly numbers = new Map<T, number>();

  constructor(private readonly textOf: (item: T) => string) {}

  numberOf(item: T): number {
    let number = this.numbers.get(item);
    if (number === undefined) this.numbers.set(item, (number = this.texts.slotOf(this.textOf(item))));
    return number;
  }

  parsed<Stored>(): Stored[] {
    return JSON.parse(`[${this.texts.names.join()}]`) as Stored[];
  }
}

/** The securities of which the state knows anything, in order of key. */
function knownSlots({ market, holdings }: FamilyState): Int32Array {
  market.fit();
  const { listings, close, shares, float, leftOn } = market;
  const slots = market.securities.inOrder.slice();
  let count = 0;
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    const hasFigures = close[slot] >= 0 || shares[slot] >= 0 || float[slot] !== 1 || leftOn[slot] !== BEGINNING;
    if (hasFigures || listings[slot] !== undefined || holdings.get(slot) !== undefined) slots[count++] = slot;
  }
  return slots.subarray(0, count);
}

/** Equal states give equal bytes, however their securities and cells happen to be numbered. */
export function encodeSnapshot(state: FamilyState, pending = state.pending): Uint8Array {
  const { market, holdings } = state;
  const { names } = market.securities;
  const slots = knownSlots(state);
  const listings = new Distinct((listing?: Listing) => JSON.stringify(listing ?? null));
  const cells = new Distinct(({ key }: CellShare['cell']) => key);
  const partLists = new Distinct(
    (parts: readonly CellShare[]) =>
      `[${parts.map(({ cell, fraction }) => `${cells.numberOf(cell)},${fraction}`).join()}]`,
  );
  // A typed array's `map` and iterator would allocate for each of thousands of securities.
  const [places, listingPlaces, securities] = [
    new Int32Array(names.length),
    new Int32Array(slots.length),
    [] as string[],
  ];
  for (let place = 0; place < slots.length; place++) {
    places[slots[place]] = place;
    listingPlaces[place] = listings.numberOf(market.listings[slots[place]]);
    securities.push(names[slots[place]]);
  }
  const memberParts = new Int32Array(holdings.members.map(({ parts }) => partLists.numberOf(parts)));
  const stored = ({ slot, factor, parts }: Holding): StoredHolding => [places[slot], factor, partLists.numberOf(parts)];
  const heading: Heading = {
    day: state.day,
    securities,
    listings: listings.parsed(),
    departures: state.departures.map(({ holding, indexShares, currency, opening, close }) => {
      return { holding: stored(holding), indexShares, currency, opening, close };
    }),
    parts: partLists.parsed(),
    cells: cells.parsed(),
    rates: inOrderOfKey(market.rates),
    ratedOn: inOrderOfKey(market.ratedOn),
    taxRates: inOrderOfKey(market.taxRates),
    agenda: pending.stored,
    hedge: state.hedge,
    impurity: inOrderOfKey(state.impurity),
    followed: state.followed,
    monitored: state.monitored,
    strategy: state.strategy,
  };
  return packColumns([
    textColumn(JSON.stringify(heading)),
    state.figures,
    listingPlaces,
    ...[market.tradedOn, market.leftOn].map((column) => gathered(Int32Array, column, slots)),
    gathered(Int32Array, places, holdings.columns.slots),
    memberParts,
    ...packDecimals(holdings.columns.factors),
    ...[market.close, market.shares, market.float].flatMap((column) =>
      packDecimals(gathered(Float64Array, column, slots)),
    ),
    ...(state.parent ? [encodeSnapshot(state.parent)] : []),
  ]);
}

/** Whether these bytes hold this state. Where they give a sentence for why an action waits, any sentence will do. */
export function isSnapshotOf(bytes: Uint8Array, state: FamilyState): boolean {
  if (Buffer.compare(bytes, encodeSnapshot(state)) === 0) return true;
  const pending = state.pending.copy();
  try {
    const stored = PendingChanges.restore(jsonOf<Heading>(unpackColumns(bytes)[0]).agenda).deferred;
    pending.deferred = pending.deferred.map((entry, i) =>
      typeof stored[i].why === 'string' ? { ...entry, why: stored[i].why } : entry,
    );
    return Buffer.compare(bytes, encodeSnapshot(state, pending)) === 0;
  } catch {
    // Bytes that cannot be read as a snapshot, or that have too few waiting actions, are not this state's.
    return false;
  }
}

function gathered<T extends Int32Array | Float64Array>(
  Kind: new (length: number) => T,
  column: T,
  slots: Int32Array,
): T {
  const values = new Kind(slots.length);
  for (let i = 0; i < slots.length; i++) values[i] = column[slots[i]];
  return values;
}

/** `parentCourse` gives the rules of a parent's state, which the bytes do not hold. */
export function decodeSnapshot(
  bytes: Uint8Array,
  rules: FamilyRules,
  securities: Numbering,
  parentCourse?: Course,
): FamilyState {
  const [text, figures, ...columns] = unpackColumns(bytes);
  const heading = jsonOf<Heading>(text);
  const [listingPlaces, tradedOn, leftOn, memberPlaces, memberParts] = columns.slice(0, 5).map(asInt32);
  const [factors, close, shares, float] = [5, 7, 9, 11].map((at) => unpackDecimals(columns[at], columns[at + 1]));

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
  const partLists = heading.parts.map((stored) => {
    const parts: CellShare[] = [];
    for (let at = 0; at < stored.length; at += 2) parts.push({ cell: cells[stored[at]], fraction: stored[at + 1] });
    return parts;
  });
  const restored = (place: number, factor: number, parts: number): Holding => {
    const slot = slots[place];
    return { security: securities.names[slot], slot, factor, parts: partLists[parts] };
  };
  state.day = heading.day;
  state.hedge = heading.hedge;
  state.followed = heading.followed;
  state.monitored = heading.monitored;
  state.strategy = heading.strategy;
  const parent = columns.at(PARENT_COLUMN);
  if (parent && parentCourse) {
    const above = inForceOn(parentCourse, jsonOf<Heading>(unpackColumns(parent)[0]).day);
    state.parent = decodeSnapshot(parent, above.rules, securities, above.parentCourse);
  }
  state.impurity = new Map(heading.impurity);
  state.pending = PendingChanges.restore(heading.agenda);
  state.figures = asFloat64(figures).slice();
  state.holdings = Holdings.of([...memberPlaces].map((place, i) => restored(place, factors[i], memberParts[i])));
  state.departures = heading.departures.map((gone) => ({ ...gone, holding: restored(...gone.holding) }));
  return state;
}
