import type { Day } from '../../base/calendar/day.js';
import { entryOf } from '../../base/grouping.js';
import { exchangeRate } from '../../facts/currency.js';
import type { FamilyCell, Labels } from './cells.js';
import type { MonitoredConstraint } from './constraints.js';
import type { FamilyState } from './family-state.js';
import { type Holding, Holdings } from './holdings.js';

/** A security as a review placed it. It has a target weight, or a weighting factor, or neither for a factor of 1. */
export interface Placement {
  readonly security: string;
  readonly weight?: number;
  readonly factor?: number;
  /** Where the weight is fixed at the cut-off: the index shares that give it, and the close if dividends adjust that. */
  readonly indexShares?: number;
  readonly close?: number;
  /** The float that the review worked out, which holds until a later fact or review gives another. */
  readonly float?: number;
  readonly parts: readonly { readonly labels: Labels; readonly fraction: number }[];
}

/** A review's outcome, as the daily calculation applies it. */
export interface Rebalance {
  readonly id: string;
  /** The first day whose close it affects. */
  readonly day: Day;
  /** A security that merged away or was deleted after this day is left out. */
  readonly cutOff: Day;
  /** Whether the review looked at every member, and whether this is only the part that moves before the rest. */
  readonly isFull?: boolean;
  readonly isEarly?: boolean;
  /** Whether these are all the members, or are laid over the present ones. */
  readonly replaces: boolean;
  readonly members: readonly Placement[];
  /** Present members that leave, where it does not replace them all. */
  readonly leavers?: readonly string[];
  /** The day at whose closes the target weights hold. By default, they hold at the open of the first day. */
  readonly fixing?: Day;
  /** The ids of the actions after the cut-off that the review has allowed for. */
  readonly foreseen?: readonly string[];
  /** New floats of members that are not otherwise changed. */
  readonly floats?: readonly (readonly [string, number])[];
  /** The securities that only the wider index holds. */
  readonly outsiders?: readonly string[];
  /** The limits that are watched until the next full review. */
  readonly monitored?: readonly MonitoredConstraint[];
  /** The share of each member's income that is to be purified. */
  readonly impurity?: readonly (readonly [string, number])[];
}

/**
 * Takes up a review's members. Target weights become factors at the state's closes and rates, scaled so that the
 * weighted members together keep their unweighted worth. From there on the weights drift with prices.
 */
export function applyRebalance(state: FamilyState, rebalance: Rebalance): void {
  const { market, cells, rules } = state;
  if (rebalance.impurity) state.impurity = new Map([...state.impurity, ...rebalance.impurity]);
  const cellsOf = new Map<Labels, FamilyCell>();
  const cellOf = (labels: Labels): FamilyCell => entryOf(cellsOf, labels, () => cells.of(labels));
  const placed = rebalance.members
    .map(({ security, weight, factor = 1, float, parts }) => {
      const slot = market.slotOf(security);
      if (float !== undefined) market.float[slot] = float;
      const isWhole = parts.length === 1 && parts[0].fraction === 1;
      const inCells = isWhole
        ? cells.whole(cellOf(parts[0].labels))
        : parts.map(({ labels, fraction }) => ({ cell: cellOf(labels), fraction }));
      return { weight, holding: { security, slot, factor, parts: inCells } };
    })
    .filter(({ holding }) => market.leftOn[holding.slot] <= rebalance.cutOff);

  const worthOf = (holding: Holding): number =>
    market.close[holding.slot] *
    state.indexShares({ ...holding, factor: 1 }) *
    exchangeRate(market.rates, market.currencyOf(holding.slot), rules.currency);
  const weighted = placed.filter(({ weight }) => weight !== undefined);
  const worth = weighted.reduce((sum, { holding }) => sum + worthOf(holding), 0);
  const weights = weighted.reduce((sum, { weight }) => sum + weight!, 0);
  const members = placed.map(({ weight, holding }) =>
    weight === undefined ? holding : { ...holding, factor: ((weight / weights) * worth) / worthOf(holding) },
  );

  state.holdings = Holdings.of(rebalance.replaces ? members : [...staying(state, rebalance, members), ...members]);
}

function staying({ holdings }: FamilyState, { leavers = [] }: Rebalance, placed: readonly Holding[]): Holding[] {
  const displaced = new Set([...leavers, ...placed.map(({ security }) => security)]);
  return holdings.members.filter(({ security }) => !displaced.has(security));
}
