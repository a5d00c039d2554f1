import { BEGINNING, formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import { isReviewed, type ReviewedMethodology } from '../../engine/methodology/methodology.js';
import { UNIVERSE } from '../../engine/review/candidates/universe.js';
import { exclusionsOf, type ExplainedOutcome } from '../../engine/review/outcomes/outcome.js';
import { Reviewer } from '../../engine/review/reviewer.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import { type CorporateAction, isDistribution, isEffective } from '../../facts/corporate-action.js';
import { Knowledge } from '../../facts/knowledge.js';
import { previewReview } from '../../record/preview-review.js';
import type { ExceptionGranted, RemovalAnnounced } from './compliance-events.js';
import type { ComplianceContext } from './decide-compliance.js';

export interface Screening {
  readonly security: string;
  readonly sector: string | null;
  readonly permissible: boolean;
  /** The screen that it failed. */
  readonly step?: string;
  readonly reason?: string;
  readonly code?: string;
  readonly values?: object;
  /** What the review worked out, by the fields' names. */
  readonly figures: Readonly<Record<string, number>>;
}

/** A payment that went ex while a security was a member in error. It is wholly to be purified. */
export interface TaintedDividend {
  readonly id: string;
  readonly exDate: IsoDate;
  readonly amount: number;
  readonly currency: string;
}

export type Removal = RemovalAnnounced['data'] & { readonly dividends: readonly TaintedDividend[] };

export interface ComplianceReport {
  readonly family: string;
  readonly date: IsoDate;
  /** The last full review to have taken effect. */
  readonly review: string;
  readonly screenings: readonly Screening[];
  readonly adds: readonly string[];
  readonly deletes: readonly string[];
  /** Members that would fail if they were screened at this close. */
  readonly breaches: readonly Screening[];
  readonly exceptions: readonly ExceptionGranted['data'][];
  readonly removals: readonly Removal[];
}

function screeningsOf(
  outcome: ExplainedOutcome,
  { steps }: ReviewedMethodology,
  sectors: ReadonlyMap<string, string>,
): Screening[] {
  const computed = new Map(
    steps.flatMap((step) => (step.step === 'compute' && 'as' in step ? [[step.id, String(step.as)]] : [])),
  );
  const failures = new Map(
    exclusionsOf(outcome).map(({ security, step, reason, code, values }) => [security, { step, reason, code, values }]),
  );
  return [...outcome.decisions]
    .filter(([security]) => failures.get(security)?.step !== UNIVERSE)
    .map(([security, findings]) => ({
      security,
      sector: sectors.get(security) ?? null,
      permissible: !failures.has(security),
      ...failures.get(security),
      figures: Object.fromEntries(
        findings.flatMap(({ step, value }) =>
          computed.has(step) && typeof value === 'number' ? [[computed.get(step)!, value]] : [],
        ),
      ),
    }));
}

function taintedDividends(
  removal: RemovalAnnounced['data'],
  actions: readonly CorporateAction[],
  { market }: FamilyState,
): TaintedDividend[] {
  const { security, inErrorSince, effective } = removal;
  if (inErrorSince === undefined) return [];
  return actions
    .filter((action) => action.value.security === security && isDistribution(action.value) && isEffective(action))
    .map(({ subject: id, day, value: { amount = 0, currency = market.currencyOf(market.slotOf(security)) } }) => {
      return { id, exDate: formatDay(day), amount, currency };
    })
    .filter(({ exDate }) => exDate >= inErrorSince && exDate < effective);
}

/** What a screened index's supervisory board is told, at one of the index's closes. */
export async function complianceReport(
  { record, head, family, register }: Omit<ComplianceContext, 'today'>,
  state: FamilyState,
): Promise<ComplianceReport> {
  const [{ methodology }, date, knowledge] = [family.on(state.day), formatDay(state.day), Knowledge.at(head)];
  const outcomes = await record.reviews.standingOutcomes(family.id, head);
  const last = outcomes.findLast(({ scope, effective }) => scope === 'full' && effective <= date);
  if (!last || !isReviewed(methodology)) throw new Refusal('bad-request', `${family.id} has no reviews to report on.`);
  const attributes = await record.facts.facts('attributes', knowledge, BEGINNING, state.day);
  const sectors = new Map(
    attributes.flatMap(({ field, subject, value }) => (field === 'sector' ? [[subject, String(value)]] : [])),
  );
  const preview = { methodology, cutOff: state.day, alone: false };
  const today = await previewReview(
    record,
    head,
    new Reviewer(record.facts, knowledge, record.engineAhead(head)),
    preview,
  );
  const members = new Set(state.holdings.members.map(({ security }) => security));
  const actions = await record.facts.facts('actions', knowledge);
  const reviewedUnder = family.on(parseDay(last.effective)).methodology;
  return {
    ...{ family: family.id, date, review: last.id, adds: last.adds, deletes: last.deletes },
    screenings: screeningsOf(
      await record.reviews.explained(last.id),
      isReviewed(reviewedUnder) ? reviewedUnder : methodology,
      sectors,
    ),
    breaches: screeningsOf(today, methodology, sectors).filter(
      ({ security, permissible }) => !permissible && members.has(security),
    ),
    exceptions: register
      .of('ExceptionGranted', family.id)
      .flatMap(({ data }) => (data.until >= last.dates.cutOff ? data : [])),
    removals: register
      .of('RemovalAnnounced', family.id)
      .map(({ data }) => ({ ...data, dividends: taintedDividends(data, actions, state) })),
  };
}
