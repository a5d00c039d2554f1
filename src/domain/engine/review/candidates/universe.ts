import { BEGINNING, formatDay } from '../../../base/calendar/day.js';
import { groupBy } from '../../../base/grouping.js';
import { compareText } from '../../../base/ordering.js';
import { Refusal } from '../../../base/refusal.js';
import { sum } from '../../../base/statistics.js';
import { missingRate } from '../../../facts/currency.js';
import { type IndexDefinition, isPriceWeighted } from '../../settings/family-rules.js';
import type { ReviewData } from '../data/review-data.js';
import type { Finding } from '../findings/finding.js';
import { because } from '../findings/reasons.js';
import {
  type FamilyPlan,
  fractionInIndex,
  isExit,
  type Membership,
  membershipOf,
  type ReviewHistory,
} from '../outcomes/membership.js';
import { membersHeld, type Positions, sharesAfterSplits } from '../outcomes/positions.js';
import { normalised, presentWorths, type Weights, worthsHeld } from '../outcomes/weights.js';
import { type Candidate, capOf, floatCapOf, shareClasses } from './candidate.js';

/** The step under which outcomes list those that never reached a document's own steps. */
export const UNIVERSE = 'universe';

/** The index from which a derived one draws its candidates. */
export interface Parent extends ReviewHistory, FamilyPlan {
  readonly index: IndexDefinition;
  readonly dimensions: readonly string[];
  readonly parent?: Parent;
}

/** What the family and its parent really hold, for an engine that reads it. */
export interface HeldPositions {
  readonly own?: Positions;
  readonly parent?: Positions;
}

export function sizeCompanies(candidates: readonly Candidate[]): void {
  for (const lines of groupBy(candidates, ({ company }) => company).values()) {
    const cap = sum(shareClasses(lines), (line) => capOf(line) || 0);
    for (const line of lines) line.companyCap = cap;
  }
}

/** Every security that had a close by the cut-off, in order. Those that cannot be considered are already out. */
export function universeOf(
  data: ReviewData,
  incumbents: Membership,
  parent?: Parent,
  positions: HeldPositions = {},
  reranked: ReadonlySet<string> = new Set(),
): Candidate[] {
  const { cursor, methodology, scheduled } = data;
  const { market } = cursor;
  const rates = cursor.unitRates(methodology.universe.currency);
  const { include = [], beyondParent = false, parentFloat = true } = methodology.universe;
  const above = positions.parent?.ahead;
  const described = parent && membershipOf(parent, data);
  const parentMembership = above ? membersHeld(above, described!) : described;
  const halted = positions.own?.atCutOff.pending.halts;
  const newToParent = new Set(parent?.outcomes.findLast(({ scope }) => scope === 'full')?.adds);
  const included = new Set(include);
  const unknown = include.find((security) => !data.descriptions.has(security));
  if (unknown !== undefined) {
    throw new Refusal('cannot-calculate', `${methodology.id} includes "${unknown}", and there is no such security.`);
  }
  // An exit is for good, unless the security is described anew.
  const exits = new Map(
    data.actions
      .filter(
        (action) => isExit(action) && (data.descriptions.get(action.value.security)?.day ?? BEGINNING) <= action.day,
      )
      .map((action) => [action.value.security, action]),
  );

  const obstacle = ({
    security,
    slot,
    price,
    shares,
    float,
    fraction,
    description,
    incumbent,
    inParent,
  }: Candidate): Omit<Finding, 'step'> | undefined => {
    const exit = exits.get(security);
    if (exit) {
      return { reason: because('leaves-market', { action: exit.value.type }), value: formatDay(exit.day) };
    }
    if (fraction === 0) return { reason: because('not-in-parent', { parent: parent!.index.id }) };
    if (incumbent && scheduled.scope === 'additions' && !reranked.has(security))
      return { reason: because('member-already') };
    const earliest = scheduled.cutOff - methodology.universe.pricedWithinDays + 1;
    if (!inParent && !(incumbent && halted?.has(security)) && market.tradedOn[slot] < earliest) {
      const last = market.tradedOn[slot] === BEGINNING ? undefined : formatDay(market.tradedOn[slot]);
      return { reason: because('no-recent-close'), value: last, threshold: formatDay(earliest) };
    }
    if (Number.isNaN(price)) {
      const currency = missingRate(market.rates, description.currency, methodology.universe.currency);
      return { reason: because('no-rate', { currency }) };
    }
    if ((above ? float : market.float[slot]) === 0 && methodology.weighting === 'steps')
      return { reason: because('no-float') };
    return shares > 0 || isPriceWeighted(methodology) ? undefined : { reason: because('no-share-count') };
  };

  const candidates: Candidate[] = [];
  for (const [security, { value: description }] of data.descriptions) {
    const slot = market.slotOf(security);
    if (Number.isNaN(market.close[slot])) continue;
    const inFamily = parentMembership?.get(security);
    const held = inFamily ? fractionInIndex(inFamily, parent!.dimensions, parent!.index) : 0;
    const inParent = held > 0 ? inFamily : undefined;
    const float = parentFloat ? (above ? inFamily : inParent)?.float : undefined;
    const candidate: Candidate = {
      security,
      slot,
      description,
      price: market.close[slot] * rates[market.unit[slot]],
      shares: above && inFamily ? sharesAfterSplits(above, security) : market.shares[slot],
      incumbent: incumbents.get(security),
      inParent,
      isInParentFamily: inFamily !== undefined,
      isNewToParent: newToParent.has(security),
      fraction: !parent || beyondParent || included.has(security) ? 1 : held,
      hasLeft: exits.has(security),
      fields: {},
      splits: {},
      decisions: [],
      isOut: false,
      company: description.company ?? security,
      companyCap: NaN,
      country: String(inFamily?.fields.country ?? description.country),
      float: float ?? market.float[slot],
      setsFloat: float !== undefined && !above,
      home: undefined,
      weight: undefined,
      isWeightFixed: false,
      isReranked: reranked.has(security),
    };
    const found = obstacle(candidate);
    if (found) candidate.decisions.push({ step: UNIVERSE, ...found });
    candidate.isOut = found !== undefined;
    candidates.push(candidate);
  }
  candidates.sort((a, b) => compareText(a.security, b.security));
  sizeCompanies(candidates.filter(({ isOut }) => !isOut));
  return candidates;
}

/** What each security weighs in the parent index at the cut-off's closes. With no parent, in the whole universe by float cap. */
export async function parentWeightsOf(
  data: ReviewData,
  universe: readonly Candidate[],
  parent: Parent | undefined,
  positions: HeldPositions,
): Promise<Weights> {
  if (!parent) {
    const isEligible = ({ decisions }: Candidate): boolean =>
      decisions.every(
        ({ step, reason }) => step !== UNIVERSE || (typeof reason !== 'string' && reason.code === 'not-held'),
      );
    return normalised(universe.filter(isEligible).map((one) => [one.security, floatCapOf(one) || 0]));
  }
  const lastFull = parent.outcomes.findLast(({ scope }) => scope === 'full');
  const worths = new Map(
    positions.parent
      ? worthsHeld(data, positions.parent.ahead)
      : await presentWorths(data, membershipOf(parent, data), lastFull),
  );
  return normalised(
    universe.flatMap(({ security, inParent, hasLeft }) => {
      if (!inParent || hasLeft) return [];
      return [
        [security, (worths.get(security) ?? 0) * fractionInIndex(inParent, parent.dimensions, parent.index)] as const,
      ];
    }),
  );
}
