import { remembered } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import type { FamilyRules, IndexDefinition } from '../settings/family-rules.js';
import type { Maintenance } from '../settings/maintenance.js';
import { FamilyState } from './family-state.js';
import type { Holding } from './holdings.js';
const withTimingOf = remembered((own: Maintenance) =>
  remembered((parent: Maintenance): Maintenance => {
    const { shareChanges, tenders, rights, mergers, labels, spinoffs } = own;
    const halts = { ...parent.halts, removeAfterTradingDays: own.halts.removeAfterTradingDays };
    return { ...parent, shareChanges, tenders, rights, mergers, labels, spinoffs, halts };
  }),
);

/** The parent says when anything applies. A derived family says how its weights respond, and whom it refuses. */
export function maintenanceOf({ parent, rules }: FamilyState, own = rules): Maintenance {
  return parent ? withTimingOf(own.maintenance)(maintenanceOf(parent)) : own.maintenance;
}

/** The index of the parent's family that a derived family follows. */
export function parentIndex(rules: FamilyRules, parent: FamilyRules): IndexDefinition {
  const index = parent.indexes.find(({ id }) => id === rules.parent);
  if (index) return index;
  throw new Refusal('cannot-calculate', `The parent index ${rules.parent} is no longer an index of ${parent.id}.`);
}

/** Whether a member is one that the document holds on its own account, whatever the parent does. */
export function isOwnMember({ universe }: FamilyRules, { parts }: Holding): boolean {
  const own = universe?.ownMembers;
  return own !== undefined && Object.entries(own).every(([name, label]) => parts[0].cell.labels[name] === label);
}

const setsOwnFloats = ({ universe, steps = [] }: FamilyRules): boolean =>
  universe?.parentFloat === false || steps.some(({ step, track }) => step === 'float' && track === undefined);

/** Whether a security's share count or float is the parent's to keep. */
export function isParentsFigure({ parent, holdings, rules }: FamilyState, slot: number, field: string): boolean {
  if (!parent || (field === 'float' && setsOwnFloats(rules))) return false;
  const holding = holdings.get(slot);
  return !holding || (parent.holdings.get(slot) !== undefined && !isOwnMember(rules, holding));
}

/** The state that holds back the updates of one of a security's figures: this one, or an ancestor's. */
export function keeperOf(state: FamilyState, slot: number, field: string): FamilyState {
  return isParentsFigure(state, slot, field) ? keeperOf(state.parent!, slot, field) : state;
}

/** A state and its ancestors', nearest first. */
export function statesInLine(state: FamilyState | undefined): FamilyState[] {
  return state ? [state, ...statesInLine(state.parent)] : [];
}
