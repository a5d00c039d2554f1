import { compareText } from '../../base/ordering.js';
import { ROUNDING, sum } from '../../base/statistics.js';
import { exchangeRate } from '../../facts/currency.js';
import type { Labels } from '../state/cells.js';
import type { FamilyState } from '../state/family-state.js';
import type { CellShare, Holding } from '../state/holdings.js';

/** How a holding is shared out among the labels of one dimension. Empty if it has none there. */
type Shares = Map<string | undefined, number>;

export interface Weighted {
  readonly parts: readonly CellShare[];
  readonly weight: number;
}

/** What a number of a security's shares are worth at its last close, in the index's currency. */
export function worthOf({ market, rules }: FamilyState, slot: number, shares: number): number {
  return market.close[slot] * shares * exchangeRate(market.rates, market.currencyOf(slot), rules.currency);
}

export function fullCapOf(state: FamilyState, slot: number): number {
  return worthOf(state, slot, state.market.shares[slot]);
}

export function labelsOf({ parts }: Holding): Labels {
  return parts[0].cell.labels;
}

export function sameLabels(a: Holding, b: Holding, dimensions: readonly string[]): boolean {
  return dimensions.every((dimension) => labelsOf(a)[dimension] === labelsOf(b)[dimension]);
}

/** Whether two holdings are shared out alike among the labels of a dimension. */
export function isSharedAlike(a: Holding, b: Holding, dimension: string): boolean {
  const shareIn = ({ parts }: Holding, label?: string): number =>
    sum(parts, ({ cell, fraction }) => (cell.labels[dimension] === label ? fraction : 0));
  return a.parts.every(
    ({ cell: { labels } }) => Math.abs(shareIn(a, labels[dimension]) - shareIn(b, labels[dimension])) < ROUNDING,
  );
}

/** The country under which the index holds a member. */
export function countryOf({ market, rules }: FamilyState, holding: Holding): string | undefined {
  return labelsOf(holding)[rules.maintenance.labels.country[0]] ?? market.listings[holding.slot]?.country;
}

function sharedOut(state: FamilyState, parts: readonly CellShare[], dimension: string, shares: Shares): CellShare[] {
  const fractions = new Map<CellShare['cell'], number>();
  for (const { cell, fraction } of parts) {
    const others = Object.entries(cell.labels).filter(([name]) => name !== dimension);
    for (const [label, share] of shares) {
      const moved = state.cells.of(Object.fromEntries(label === undefined ? others : [...others, [dimension, label]]));
      fractions.set(moved, (fractions.get(moved) ?? 0) + fraction * share);
    }
  }
  return [...fractions]
    .map(([cell, fraction]) => ({ cell, fraction }))
    .sort((a, b) => compareText(a.cell.key, b.cell.key));
}

/** Parts with other labels in some dimensions. */
export function relabelled(
  state: FamilyState,
  parts: readonly CellShare[],
  dimensions: readonly string[],
  labels: Labels,
): readonly CellShare[] {
  return dimensions.reduce((moved, name) => sharedOut(state, moved, name, new Map([[labels[name], 1]])), parts);
}

/** Parts that are shared out, in some dimensions, as the weighted average of those sources that have labels there. */
export function averaged(
  state: FamilyState,
  parts: readonly CellShare[],
  dimensions: readonly string[],
  sources: readonly Weighted[],
): readonly CellShare[] {
  return dimensions.reduce((moved, dimension) => {
    const shares: Shares = new Map();
    let total = 0;
    for (const { parts: own, weight } of sources) {
      if (own[0].cell.labels[dimension] === undefined || !(weight > 0)) continue;
      total += weight;
      for (const { cell, fraction } of own) {
        shares.set(cell.labels[dimension], (shares.get(cell.labels[dimension]) ?? 0) + weight * fraction);
      }
    }
    for (const [label, weight] of shares) shares.set(label, weight / total);
    return total > 0 ? sharedOut(state, moved, dimension, shares) : moved;
  }, parts);
}

/** Parts moved to a country, with the labels that follow from it. Undefined if the family has no member there. */
export function inCountry(
  state: FamilyState,
  parts: readonly CellShare[],
  country: string,
): readonly CellShare[] | undefined {
  const dimensions = state.rules.maintenance.labels.country;
  if (dimensions.length === 0) return parts;
  const native = state.holdings.members.find((member) => labelsOf(member)[dimensions[0]] === country);
  return native && relabelled(state, parts, dimensions, labelsOf(native));
}

/** A newcomer's parts: those of the member that it comes from, in its own country if it is described with another. */
export function inheritedParts(state: FamilyState, from: Holding, slot: number): readonly CellShare[] | undefined {
  const { listings } = state.market;
  const country = listings[slot]?.country;
  if (country === undefined) return undefined;
  return country === listings[from.slot]?.country ? from.parts : inCountry(state, from.parts, country);
}
