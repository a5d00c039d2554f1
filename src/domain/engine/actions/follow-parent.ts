import { groupBy } from '../../base/grouping.js';
import { ROUNDING, sum } from '../../base/statistics.js';
import { type FamilyRules, type IndexDefinition, isPriceWeighted } from '../settings/family-rules.js';
import { isInIndex } from '../state/cells.js';
import { fractionIn } from '../state/constituents.js';
import { FamilyState } from '../state/family-state.js';
import type { CellShare, Holding } from '../state/holdings.js';
import { OpenDay } from '../state/open-day.js';
import { isOwnMember, isParentsFigure, parentIndex } from '../state/parent.js';
import { changeFigures } from './application.js';
import { averaged, isSharedAlike } from './labels.js';
function tell({ state, inputs, observer }: OpenDay, slot: number): void {
  const fallback = { id: state.parent!.rules.id, day: inputs.day, cutOff: inputs.day, replaces: false, members: [] };
  observer?.changed(inputs.parent!.causes.get(slot) ?? fallback, [slot], state);
}

/** Takes the share counts and floats that the parent uses today. */
export function takeParentsFigures(day: OpenDay): void {
  const { state, inputs } = day;
  if (!inputs.parent?.isOpen) return;
  for (const { market } of [state, state.parent!]) market.fit();
  for (const field of ['shares', 'float'] as const) {
    const [own, parents] = [state.market[field], state.parent!.market[field]];
    for (let slot = 0; slot < parents.length; slot++) {
      if (own[slot] === parents[slot] || !(parents[slot] >= 0) || !isParentsFigure(state, slot, field)) continue;
      changeFigures(day, slot, () => (own[slot] = parents[slot]));
      tell(day, slot);
    }
  }
}

/** Whether the document adds nothing to its parent, and so holds just what that holds. */
export function mirrorsParent({ steps = [], universe, maintenance }: FamilyRules): boolean {
  const isWider = universe?.beyondParent === true || (universe?.include ?? []).length > 0;
  const responds = maintenance.shareChanges !== 'move-weight' || maintenance.spinoffs.joins === false;
  return steps.length === 0 && !isWider && !responds;
}

/** The parts of a parent's holding that lie in its index, in the derived family's cells. */
function mirroredParts(state: FamilyState, index: IndexDefinition, theirs: Holding): readonly CellShare[] {
  const own = state.holdings.get(theirs.slot)?.parts[0].cell.labels ?? {};
  const held = theirs.parts.filter(({ cell }) => isInIndex(cell.labels, index));
  const whole = sum(held, ({ fraction }) => fraction);
  const byCell = groupBy(held, ({ cell }) => {
    const labels = state.rules.dimensions.map((name) => [name, cell.labels[name] ?? own[name]] as const);
    return state.cells.of(Object.fromEntries(labels.filter(([, label]) => label !== undefined)));
  });
  if (byCell.size === 1) return state.cells.whole([...byCell.keys()][0]);
  return [...byCell].map(([cell, parts]) => ({ cell, fraction: sum(parts, ({ fraction }) => fraction) / whole }));
}

function mirror(day: OpenDay, index: IndexDefinition, fractionOf: (holding?: Holding) => number): void {
  const { state, inputs, before } = day;
  const { holdings, rules } = state;
  const parent = state.parent!;
  const isAlike = isPriceWeighted(rules) === isPriceWeighted(parent.rules);
  for (const theirs of parent.holdings.members) {
    const { security, slot } = theirs;
    const [own, fraction] = [holdings.get(slot), fractionOf(theirs)];
    const factor = fraction * (isAlike ? theirs.factor : 1);
    const isUntouched = own === before[slot] && theirs === inputs.parent!.before[0][slot];
    if (fraction === 0 || (own?.factor === factor && isUntouched)) continue;
    // A company that joins the parent with no trade has the price that the parent gave it.
    if (Number.isNaN(state.market.close[slot])) day.adjustClose(slot, inputs.day, () => parent.market.close[slot]);
    holdings.set({ security, slot, factor, parts: mirroredParts(state, index, theirs) });
    tell(day, slot);
  }
}

/** Gives the fraction of one of the parent's holdings that lies in the index that is followed. */
export function fractionInParent({ state, inputs }: OpenDay): (holding?: Holding) => number {
  const index = parentIndex(inputs.rules, state.parent!.rules);
  const fractionOf = fractionIn(index);
  return (holding) => {
    if (!holding) return 0;
    const fraction = fractionOf(holding);
    return fraction > 1 - ROUNDING ? 1 : fraction;
  };
}

/** Whether the parent decides for a member, and so for any company that it spins off. */
export function isBoundByParent(day: OpenDay, holding: Holding): boolean {
  const { state, inputs } = day;
  if (!inputs.parent?.isOpen || isOwnMember(state.rules, holding)) return false;
  const { beyondParent, ownMembers } = state.rules.universe ?? {};
  return !beyondParent || ownMembers !== undefined || fractionInParent(day)(inputs.parent.before[0][holding.slot]) > 0;
}

/** Takes up the parent's new labels, in each dimension in which a member had the parent's old ones. */
function followLabels(day: OpenDay): void {
  const { state, inputs, before } = day;
  const { holdings, rules } = state;
  const parent = state.parent!;
  const shared = rules.dimensions.filter((name) => parent.rules.dimensions.includes(name));
  if (shared.length === 0) return;
  const placed = new Set(inputs.rebalances.flatMap(({ members }) => members.map(({ security }) => security)));
  for (const holding of holdings.members.slice()) {
    const { security, slot } = holding;
    const [own, was, now] = [before[slot], inputs.parent!.before[0][slot], parent.holdings.get(slot)];
    if (!own || !was || !now || (was.parts === now.parts && own.parts === holding.parts)) continue;
    if (placed.has(security) || isOwnMember(rules, holding)) continue;
    const moved = shared.filter((name) => isSharedAlike(own, was, name) && !isSharedAlike(holding, now, name));
    if (moved.length === 0) continue;
    holdings.set({ ...holding, parts: averaged(state, holding.parts, moved, [{ parts: now.parts, weight: 1 }]) });
    tell(day, slot);
  }
}

/** After the day's other changes: drops what the parent does not hold, unless the document keeps it. */
export function followParent(day: OpenDay): void {
  const { state, inputs } = day;
  if (!inputs.parent?.isOpen) return;
  const { holdings, rules } = state;
  const parent = state.parent!;
  const fractionOf = fractionInParent(day);
  const { include = [], beyondParent, ownMembers } = rules.universe ?? {};
  const isPlaced = (security: string): boolean =>
    inputs.rebalances.some(({ members }) => members.some((member) => member.security === security));
  const isKept = (holding: Holding): boolean => {
    if (include.includes(holding.security) || isOwnMember(rules, holding)) return true;
    if (!beyondParent || ownMembers) return false;
    return fractionOf(inputs.parent!.before[0][holding.slot]) === 0 || isPlaced(holding.security);
  };
  const dropped = holdings.members.filter((one) => fractionOf(parent.holdings.get(one.slot)) === 0 && !isKept(one));
  for (const { slot } of dropped) {
    holdings.remove(slot);
    tell(day, slot);
  }
  if (mirrorsParent(rules)) mirror(day, parentIndex(rules, parent.rules), fractionOf);
  else followLabels(day);
  if (inputs.rebalances.length > 0) takeParentsFigures(day);
}
