import { ROUNDING, sum } from '../../base/statistics.js';
import { type CorporateAction, ratioOf } from '../../facts/corporate-action.js';
import { placeFor } from '../actions/eligibility.js';
import { labelsOf } from '../actions/labels.js';
import { awaitFirstTrade } from '../actions/spin-offs.js';
import { weighsByFloatCap } from '../settings/family-rules.js';
import { FamilyState } from '../state/family-state.js';
import type { CellShare, Holding } from '../state/holdings.js';
import { OpenDay } from '../state/open-day.js';
import type { Placement, Rebalance } from '../state/rebalance.js';
import { changedFloat, type RecentChange } from '../state/recent-changes.js';

/** Shares that stand for a member that the review placed: its own, or those that an action has given for them. */
interface Lot {
  readonly origin: string;
  readonly shares: number;
  /** Whether the index has already judged the security, so that the lot counts only if the index holds it. */
  readonly isJudged?: boolean;
}

type ChangeOf<Kind> = Extract<RecentChange, { kind: Kind }>;

/** A review's outcome, as a fund would hold it that had bought it at the cut-off. */
export class CarriedOutcome {
  readonly placements: Map<string, Placement>;
  readonly leavers: Set<string>;
  readonly floats: Map<string, number>;
  /** The closes that fixed the weights, where special dividends adjust them. */
  readonly closes = new Map<string, number>();
  /** Whether any change has reached a member's shares. */
  isTouched = false;
  private readonly lots: Map<string, readonly Lot[]>;
  /** The target weights that are yet to be turned into shares, by origin. */
  private readonly targets = new Map<string, number>();

  constructor(
    private readonly day: OpenDay,
    { members, leavers, floats }: Rebalance,
  ) {
    this.placements = new Map(members.map((member) => [member.security, member]));
    this.leavers = new Set(leavers);
    this.floats = new Map(floats);
    this.lots = new Map(
      members.map(({ security, indexShares = 1 }) => [security, [{ origin: security, shares: indexShares }]]),
    );
    for (const { security, float, weight, close } of members) {
      if (float !== undefined) this.floats.set(security, float);
      if (weight !== undefined) this.targets.set(security, weight);
      if (close !== undefined) this.closes.set(security, close);
    }
  }

  sharesOf(security: string): number {
    return sum(this.lots.get(security) ?? [], ({ shares }) => shares);
  }

  /** Leaves out those that have left the market, and any company that an action brought and the index has refused. */
  dropRefused(hasLeft: (security: string) => boolean): void {
    for (const [security, lots] of this.lots) {
      if (hasLeft(security) || (!this.holdingOf(security) && lots.every(({ isJudged }) => isJudged)))
        this.drop(security);
    }
  }

  /** Gives each origin's lots, together, its target weight at these prices. */
  fix(priceOf: (security: string) => number): void {
    const worths = new Map<string, number>();
    for (const [security, lots] of this.lots) {
      for (const { origin, shares } of lots) worths.set(origin, (worths.get(origin) ?? 0) + shares * priceOf(security));
    }
    for (const [security, lots] of this.lots) {
      const scaled = lots.map((lot) => ({
        ...lot,
        shares: (lot.shares * this.targets.get(lot.origin)!) / worths.get(lot.origin)!,
      }));
      this.lots.set(security, scaled);
    }
    this.targets.clear();
  }

  apply(change: RecentChange): void {
    const { security } = change;
    if (this.lots.has(security)) this.isTouched = true;
    if (change.kind === 'price') this.reprice(change);
    else if (change.kind === 'spin-off') this.spinOff(change);
    else if (change.kind === 'succession') this.succeed(change);
    else if (change.kind === 'merger') this.merge(change);
    else {
      if (this.floats.has(security)) this.floats.set(security, changedFloat(this.floats.get(security)!, change));
      this.cutTarget(security, change.shares ?? 1);
      this.scale(security, change.shares ?? 1);
    }
  }

  private reprice({ security, shares, close: by, cash }: ChangeOf<'price'>): void {
    const close = this.closes.get(security);
    const isAdjusted = close !== undefined && cash !== undefined && cash < close;
    this.scale(security, isAdjusted ? close / (close - cash) : shares);
    if (close !== undefined) this.closes.set(security, isAdjusted ? close - cash : close * by);
  }

  private spinOff({ security, action, heldParent, heldChild, isNewIssue }: ChangeOf<'spin-off'>): void {
    const child = action.value.other!;
    const origin = this.placements.get(security);
    if (!origin) return this.leaveWith(security, child, heldChild);
    if (!this.placements.has(child)) {
      const parts = heldChild
        ? undefined
        : heldParent
          ? this.partsKeepingCountry(origin, child)
          : this.admit(origin, action);
      if (!parts) return;
      this.placements.set(child, { ...origin, security: child, parts });
      if (isNewIssue && this.floats.has(security)) this.floats.set(child, this.floats.get(security)!);
    }
    this.give(security, child, ratioOf(action.value), heldParent);
  }

  private succeed({ security, other, ratio, heldHeir, isNewCompany }: ChangeOf<'succession'>): void {
    const origin = this.placements.get(security);
    if (!origin) return this.leaveWith(security, other, heldHeir);
    if (!this.placements.has(other)) {
      const held = this.holdingOf(other);
      const parts = held && isNewCompany ? labelledParts(held.parts) : origin.parts;
      this.placements.set(other, { ...origin, security: other, parts });
      if (!isNewCompany && !heldHeir && this.floats.has(security)) this.floats.set(other, this.floats.get(security)!);
    }
    this.give(security, other, ratio);
    this.drop(security);
  }

  private merge({ security, other, ratio, worth }: ChangeOf<'merger'>): void {
    const [target, acquirer] = [security, other].map((each) => this.placements.get(each)?.parts[0].labels);
    const { mergers, labels } = this.day.maintenance;
    if (target && acquirer && worth > 0) {
      if (mergers === 'combine-weights' && labels.tier.every((name) => target[name] === acquirer[name])) {
        this.give(security, other, worth);
      } else if ((mergers === 'exchange-holdings' || this.followCapTogether(security, other)) && ratio > 0) {
        this.cutTarget(security, ratio / worth);
        this.give(security, other, ratio);
      }
    }
    this.drop(security);
  }

  /** Whether two members' weights are in proportion to their float caps, so that a merger by its terms moves neither's worth. */
  private followCapTogether(target: string, acquirer: string): boolean {
    const { maintenance, state } = this.day;
    const [a, b] = [target, acquirer].map((security) => this.placements.get(security)!);
    return (
      maintenance.mergers === 'by-terms' &&
      a.weight === undefined &&
      weighsByFloatCap(state.rules) &&
      Math.abs((a.factor ?? 1) / (b.factor ?? 1) - 1) < ROUNDING
    );
  }

  /** A company that joined only because of one that is to leave, leaves too. */
  private leaveWith(security: string, other: string, wasHeld: boolean): void {
    if (this.leavers.has(security) && !wasHeld) this.leavers.add(other);
  }

  private partsKeepingCountry({ parts }: Placement, child: string): Placement['parts'] {
    const { country } = this.day.maintenance.labels;
    const held = this.holdingOf(child);
    const own = held && labelsOf(held);
    if (!own || own[country[0]] === parts[0].labels[country[0]]) return parts;
    const kept = Object.fromEntries(country.flatMap((name) => (own[name] === undefined ? [] : [[name, own[name]]])));
    return parts.map(({ labels, fraction }) => ({ labels: { ...labels, ...kept }, fraction }));
  }

  /** Judges a company that a joiner has spun off. One with no price yet is held at nothing, and judged when it trades. */
  private admit(origin: Placement, action: CorporateAction): Placement['parts'] | undefined {
    const { state } = this.day;
    const [slot, child] = [origin.security, action.value.other!].map((security) => state.market.slotOf(security));
    const held = state.holdings.get(child);
    if (held) return labelledParts(held.parts);
    if (state.market.close[child] > 0) {
      const parts = placeFor(this.day, holdingFor(state, { ...origin, factor: 1 }), child);
      return parts && labelledParts(parts);
    }
    if (state.market.tradedOn[slot] >= action.day || !state.market.listings[child]) return undefined;
    awaitFirstTrade(this.day, action);
    return origin.parts;
  }

  private holdingOf(security: string): Holding | undefined {
    const { holdings, market } = this.day.state;
    return holdings.get(market.slotOf(security));
  }

  private scale(security: string, by: number): void {
    const lots = this.lots.get(security);
    if (lots)
      this.lots.set(
        security,
        lots.map((lot) => ({ ...lot, shares: lot.shares * by })),
      );
  }

  /** Worth that leaves the index before the weights are fixed is missing from the target too. */
  private cutTarget(security: string, by: number): void {
    const target = this.targets.get(security);
    if (target !== undefined) this.targets.set(security, target * by);
  }

  private give(from: string, to: string, ratio: number, isJudged = false): void {
    const given = this.lots
      .get(from)!
      .map((lot) => ({ ...lot, shares: lot.shares * ratio, isJudged: isJudged || lot.isJudged }));
    this.lots.set(to, [...(this.lots.get(to) ?? []), ...given]);
  }

  private drop(security: string): void {
    for (const bySecurity of [this.placements, this.lots, this.floats]) bySecurity.delete(security);
  }
}

function labelledParts(parts: readonly CellShare[]): Placement['parts'] {
  return parts.map(({ cell, fraction }) => ({ labels: cell.labels, fraction }));
}

function holdingFor({ market, cells }: FamilyState, { security, factor = 1, parts }: Placement): Holding {
  const inCells = parts.map(({ labels, fraction }) => ({ cell: cells.of(labels), fraction }));
  return { security, slot: market.slotOf(security), factor, parts: inCells };
}
