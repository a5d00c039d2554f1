import { isPriceWeighted } from '../settings/family-rules.js';
import { labelKey } from '../settings/scalars.js';
import { FamilyState } from '../state/family-state.js';
import type { CellShare, Holding } from '../state/holdings.js';
import { OpenDay } from '../state/open-day.js';
import { maintenanceOf } from '../state/parent.js';
import { isDecided } from '../state/pending-changes.js';
import type { Rebalance } from '../state/rebalance.js';
import { fractionInParent, isBoundByParent } from './follow-parent.js';
import { countryOf, fullCapOf, inCountry, inheritedParts, labelsOf, relabelled } from './labels.js';
import { afterNotice } from './timing.js';

function fullCaps(state: FamilyState, slots: readonly number[]): { total: number; smallest: number } {
  let [total, smallest] = [0, Infinity];
  for (const slot of slots) {
    const cap = fullCapOf(state, slot);
    if (!(cap > 0)) continue;
    total += cap;
    smallest = Math.min(smallest, cap);
  }
  return { total, smallest };
}

const slotsOf = (members: readonly Holding[]): number[] => members.map(({ slot }) => slot);

/** After a full review. Kept as a share of the whole, the smallest member's size moves with the market. */
export function noteSmallestMember(state: FamilyState, { outsiders }: Rebalance): void {
  const { holdings, market, pending, rules } = state;
  const { spinoffs, widerIndex } = rules.maintenance;
  pending.wider = outsiders && { outsiders };
  if (spinoffs.minimumSize === 'none') return;
  const { total, smallest } = fullCaps(state, slotsOf(holdings.members));
  pending.smallestShare = total > 0 ? smallest / total : undefined;
  if (!outsiders || !widerIndex) return;
  const inside = holdings.members.filter((member) => widerIndex.countries.includes(countryOf(state, member)!));
  const least = fullCaps(state, [...slotsOf(inside), ...outsiders.map((security) => market.slotOf(security))]).smallest;
  if (total > 0 && least < Infinity) pending.wider = { outsiders, smallestShare: least / total };
}

function isLargeEnough(state: FamilyState, child: number, country: string): boolean {
  const { holdings, pending, rules } = state;
  const others = slotsOf(holdings.members).filter((slot) => slot !== child);
  const { total, smallest } = fullCaps(state, others);
  const cap = fullCapOf(state, child);
  const wider = rules.maintenance.widerIndex?.countries.includes(country) ? pending.wider : undefined;
  const share = wider?.smallestShare ?? pending.smallestShare;
  return cap > (share === undefined ? smallest : share * (total + cap));
}

/** The cells in which a company that is spun off from `origin` joins, unless it is not eligible. */
export function placeFor(day: OpenDay, origin: Holding, child: number): readonly CellShare[] | undefined {
  const { state, inputs, maintenance } = day;
  const { joins = true, types, minimumSize } = maintenance.spinoffs;
  const [security, listing] = [state.market.securities.names[child], state.market.listings[child]];
  if (!joins || !listing || isPriceWeighted(state.rules) || isDecided(state.pending, 'exclude-spinoff', security)) {
    return undefined;
  }
  const parent = isBoundByParent(day, origin) ? state.parent : undefined;
  const theirs = parent?.holdings.get(child);
  if (parent && fractionInParent(day)(theirs) === 0) return undefined;
  const screening = inputs.screenings?.get(security);
  if (screening?.failed !== undefined) {
    const cause = { code: 'spin-off-fails-step', values: { step: screening.failed } } as const;
    day.journal.flag({ code: 'screened-out', subject: security, cause });
    return undefined;
  }
  // A rule that is the parent's too has been applied there, to the parent's members.
  const applied = parent && maintenanceOf(parent).spinoffs;
  const isListed = types.some((type) =>
    inputs.engine.spinOffTypes ? labelKey(type) === labelKey(listing.type) : type === listing.type,
  );
  if (types.length > 0 && types.join() !== applied?.types.join() && !isListed) return undefined;
  const country = theirs ? countryOf(parent!, theirs) : screening?.country;
  const isSized = minimumSize !== 'none' && minimumSize !== applied?.minimumSize;
  if (isSized && !isLargeEnough(state, child, country ?? listing.country)) return undefined;
  if (screening?.impurity !== undefined) state.impurity = new Map([...state.impurity, [security, screening.impurity]]);
  if (country === undefined) return inheritedParts(state, origin, child);
  if (country === countryOf(state, origin)) return origin.parts;
  return (
    inCountry(state, origin.parts, country) ??
    (theirs && relabelled(state, origin.parts, maintenance.labels.country, labelsOf(theirs)))
  );
}

/** A member that fails its steps after a merger or a spin-off leaves once the methodology's notice has run. */
export function removeScreenedOut(day: OpenDay): void {
  const { state, inputs, journal } = day;
  for (const [security, { occasion, action, failed: step, impurity }] of inputs.screenings ?? []) {
    if (occasion !== 'restructuring' || !state.holdings.get(state.market.slotOf(security))) continue;
    if (impurity !== undefined) state.impurity = new Map([...state.impurity, [security, impurity]]);
    const subject = `screened-out:${security}`;
    if (step === undefined || state.pending.deferred.some((entry) => entry.action.subject === subject)) continue;
    state.pending.defer({
      action: { ...action, subject, day: inputs.day, value: { security, type: 'delete' } },
      why: { code: 'fails-step', values: { step } },
      until: afterNotice(day, inputs.day),
      isSequel: true,
    });
    const cause = { code: 'member-fails-step', values: { step, action: action.subject } } as const;
    journal.flag({ code: 'screened-out', subject: security, cause });
  }
}
