import { type Day, type IsoDate, parseDay } from '../../../base/calendar/day.js';
import { sum } from '../../../base/statistics.js';
import {
  type CorporateAction,
  endsSecurity,
  hasSuccessor,
  isEffective,
  isSpinOff,
} from '../../../facts/corporate-action.js';
import type { FamilyRules, IndexDefinition } from '../../settings/family-rules.js';
import { isInIndex, type Labels } from '../../state/cells.js';
import type { ReviewData } from '../data/review-data.js';
import type { Member, Outcome } from './outcome.js';

/** A family's reviews so far, in the order in which they take effect. */
export interface ReviewHistory {
  readonly family: string;
  readonly priceWeighted: boolean;
  readonly outcomes: readonly Outcome[];
}

/** A family's rules and outcomes, from which its members on any day follow. */
export interface FamilyPlan {
  /** Oldest first. */
  readonly terms: readonly { readonly effective: IsoDate; readonly methodology: FamilyRules }[];
  readonly outcomes: readonly Outcome[];
  readonly parent?: FamilyPlan;
}

export type Membership = Map<string, Member>;

export function isExit(action: CorporateAction): boolean {
  return isEffective(action) && endsSecurity(action.value);
}

/** The fractions of a member by cell: one for each combination of its splits. */
export function partsOf(
  { fields, splits }: Member,
  dimensions: readonly string[],
): { labels: Labels; fraction: number }[] {
  const labels: Record<string, string> = {};
  for (const name of dimensions) if (fields[name] !== undefined) labels[name] = String(fields[name]);
  let parts = [{ labels, fraction: 1 }];
  for (const name of dimensions) {
    if (!Object.hasOwn(splits, name)) continue;
    const shares = Object.entries(splits[name]).filter(([, share]) => share > 0);
    parts = parts.flatMap((part) =>
      shares.map(([label, share]) => ({ labels: { ...part.labels, [name]: label }, fraction: part.fraction * share })),
    );
  }
  return parts;
}

export function fractionInIndex(member: Member, dimensions: readonly string[], index: IndexDefinition): number {
  const parts = partsOf(member, dimensions);
  const held = parts.filter(({ labels }) => isInIndex(labels, index));
  return held.length === parts.length ? 1 : sum(held, ({ fraction }) => fraction);
}

/**
 * A family's members as a review can know them: what its outcomes and listed changes made them, less those that
 * have left, and with the companies that they have spun off. It needs no levels, so reviews can run before any close.
 */
export function membershipOf({ family, priceWeighted, outcomes }: ReviewHistory, data: ReviewData): Membership {
  let membership: Membership = new Map();
  const exits = new Map<string, Day>();
  const changes: { day: Day; apply: () => void }[] = [];

  for (const action of data.actions) {
    const { day, value } = action;
    const apply = (): void => {
      const member = membership.get(value.security);
      if (isExit(action)) {
        membership.delete(value.security);
        exits.set(value.security, day);
        const heir = hasSuccessor(value) ? value.other! : undefined;
        if (member && heir !== undefined && !membership.has(heir)) membership.set(heir, { ...member, security: heir });
      } else if (member && value.other !== undefined && !membership.has(value.other) && !priceWeighted) {
        membership.set(value.other, { ...member, security: value.other, weight: 0 });
      }
    };
    if (day <= data.scheduled.cutOff && (isExit(action) || isSpinOff(value))) changes.push({ day, apply });
  }
  for (const { day, field, subject: security, value } of data.listings) {
    const listed = { security, weight: 0, fields: {}, splits: {} };
    const apply = (): unknown => (value === 'delete' ? membership.delete(security) : membership.set(security, listed));
    if (field === family) changes.push({ day, apply });
  }
  for (const outcome of outcomes) {
    const cutOff = parseDay(outcome.dates.cutOff);
    const apply = (): void => {
      if (outcome.targetsWeights) membership = new Map();
      for (const security of outcome.passedOver) membership.delete(security);
      for (const member of outcome.members) {
        if ((exits.get(member.security) ?? cutOff) <= cutOff) membership.set(member.security, member);
      }
    };
    changes.push({ day: parseDay(outcome.effective), apply });
  }

  for (const { apply } of changes.sort((a, b) => a.day - b.day)) apply();
  return membership;
}
