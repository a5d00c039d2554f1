import { formatDay } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import { entryOf, groupBy } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import { ROUNDING, sum } from '../../base/statistics.js';
import { isCashDividend } from '../../facts/corporate-action.js';
import { isPriceWeighted } from '../settings/family-rules.js';
import { twoWayTurnover } from '../state/constraints.js';
import { type Candidate, floatCapOf } from './candidates/candidate.js';
import { asNumber } from './candidates/field.js';
import type { ReviewData } from './data/review-data.js';
import type { Reason } from './findings/reasons.js';
import type { Warning } from './findings/warnings.js';
import type { EarlyMove, ExplainedOutcome, Member, Outcome } from './outcomes/outcome.js';
import { normalised } from './outcomes/weights.js';
import { mapDates } from './schedule/review-schedule.js';
import type { ReviewInProgress } from './step-run/step-run.js';
import { checkConstraints, checkFinalWeights } from './step-run/weight-limits.js';
import { updatesFloatOf } from './steps/float.js';

/** Makes the outcome of a review whose steps have all run. */
export async function conclude(
  id: string,
  review: ReviewInProgress,
  present: readonly (readonly [security: string, worth: number])[],
): Promise<ExplainedOutcome> {
  const { data, universe, figures } = review;
  const { methodology, scheduled } = data;
  const isFull = scheduled.scope === 'full';
  const chosen = universe.filter(({ isOut }) => !isOut);
  await labelDimensions(review, chosen);
  const purifiedBy = methodology.returns?.purification;
  if (purifiedBy !== undefined) await keepImpurity(review, chosen, purifiedBy);

  const bySteps = methodology.weighting === 'steps';
  const unweighted = bySteps ? chosen.find(({ weight }) => weight === undefined) : undefined;
  if (unweighted) {
    throw new Refusal('cannot-calculate', `No step of ${methodology.id} gives ${unweighted.security} a weight.`);
  }
  const worthOf = (candidate: Candidate): number =>
    candidate.weight ?? (isPriceWeighted(methodology) ? candidate.price * candidate.fraction : floatCapOf(candidate));
  const reranked = new Set(universe.filter(({ isReranked }) => isReranked).map(({ security }) => security));
  const weights = normalised([
    ...(isFull ? [] : present.filter(([security]) => !reranked.has(security))),
    ...chosen.map((one) => [one.security, worthOf(one)] as const),
  ]);
  if (data.engine.capsHoldTogether) checkFinalWeights(data, review.limits, weights);
  checkConstraints(data, review.constraints, weights);
  const targetsWeights = bySteps && (methodology.weightsHoldAt === 'effective-close' || scheduled.fixing !== undefined);
  const floatCap = sum(chosen, floatCapOf);

  const factorOf = (one: Candidate): number =>
    bySteps ? (one.fraction * weights.get(one.security)! * floatCap) / floatCapOf(one) : one.fraction;
  const fixedShares = bySteps && !targetsWeights ? sharesToFix(data, chosen, factorOf) : undefined;
  const members = chosen.map((candidate): Member => {
    const { security, fields, splits, setsFloat, float } = candidate;
    const [weight, factor] = [weights.get(security)!, factorOf(candidate)];
    return {
      security,
      weight,
      ...(factor !== 1 && !targetsWeights && { factor }),
      ...fixedShares?.(candidate),
      ...(setsFloat && { float }),
      fields,
      splits,
    };
  });
  const deletes = present.map(([security]) => security).filter((security) => !weights.has(security));
  const out = isFull ? universe.filter(({ isOut }) => isOut).map(({ security }) => security) : [];
  const movesEarly = methodology.holidays === 'by-market' && !bySteps && scheduled.effective > scheduled.afterClose;
  // A review of additions decides nothing about those who are members already.
  const judged = universe.filter(({ incumbent, isReranked }) => isFull || !incumbent || isReranked);
  return {
    id,
    family: methodology.id,
    key: scheduled.key,
    kind: scheduled.kind,
    scope: scheduled.scope,
    dates: mapDates(scheduled, formatDay),
    effective: formatDay(scheduled.effective),
    targetsWeights,
    dimensions: methodology.dimensions,
    ...(purifiedBy !== undefined && { purifiedBy }),
    members,
    passedOver: [...new Set([...out, ...deletes])],
    ...besidesMembers(review),
    ...(review.monitored.length > 0 && { monitored: review.monitored }),
    early: movesEarly ? earlyMoves(data, [...members.map(({ security }) => security), ...deletes]) : [],
    adds: chosen.filter(({ incumbent }) => !incumbent).map(({ security }) => security),
    deletes,
    turnover: present.length === 0 ? 0 : twoWayTurnover(normalised(present), weights),
    figures,
    warnings: [...missingInputs(universe), ...review.warnings],
    decisions: new Map(judged.map(({ security, decisions }) => [security, decisions])),
  };
}

/**
 * Weights that are fixed at the cut-off are kept as index shares, so that no later update moves them. Where they follow
 * capitalisation and no cap binds, none is fixed.
 */
function sharesToFix(
  { engine, methodology, cursor }: ReviewData,
  members: readonly Candidate[],
  factorOf: (member: Candidate) => number,
): (member: Candidate) => Pick<Member, 'indexShares' | 'close'> {
  const scaleOf = (member: Candidate): number => factorOf(member) / member.fraction;
  const uncapped = members.reduce((most, member) => Math.max(most, scaleOf(member)), 0);
  const areFixed =
    methodology.maintenance.shareChanges === 'weight-neutral' ||
    members.some((member) => member.isWeightFixed === true || scaleOf(member) < uncapped * (1 - ROUNDING));
  return (member) => {
    if (!engine.cutOffToEffect || !areFixed) return {};
    const indexShares = factorOf(member) * member.shares * member.float;
    const isAdjusted = methodology.fixingCloses === 'ex-special-dividends';
    return isAdjusted ? { indexShares, close: cursor.market.close[member.slot] } : { indexShares };
  };
}

function besidesMembers({ data, universe }: ReviewInProgress): Pick<Outcome, 'foreseen' | 'floats' | 'outsiders'> {
  const { engine, methodology, scheduled, actions } = data;
  const foresees = engine.cutOffToEffect && methodology.universe.shares === 'announced';
  const foreseen = actions.filter(({ day, value }) => foresees && day > scheduled.cutOff && !isCashDividend(value));
  const refloated = universe.filter((one) => updatesFloatOf(data, one) && one.setsFloat);
  const field = methodology.maintenance.widerIndex?.field;
  const wider = universe.filter(
    ({ fields }) => scheduled.scope === 'full' && field !== undefined && fields[field] === true,
  );
  return {
    ...(foreseen.length > 0 && { foreseen: foreseen.map(({ subject }) => subject) }),
    ...(refloated.length > 0 && { floats: refloated.map(({ security, float }) => [security, float] as const) }),
    ...(wider.length > 0 && { outsiders: wider.filter(({ isOut }) => isOut).map(({ security }) => security) }),
  };
}

/** Gives each member its label in every dimension of the family that no step has filled. */
async function labelDimensions({ data, fields }: ReviewInProgress, members: readonly Candidate[]): Promise<void> {
  for (const name of data.methodology.dimensions) {
    const field = await fields.find(name, members);
    for (const member of members) {
      const label = field?.(member) ?? member.inParent?.fields[name];
      const split = member.inParent?.splits[name];
      if (label !== undefined) member.fields[name] = label;
      else if (split) member.splits[name] ??= split;
    }
  }
}

/** The daily calculation reads no attributes, so the outcome carries the share that it is to purify. */
async function keepImpurity(
  { data, fields }: ReviewInProgress,
  members: readonly Candidate[],
  name: string,
): Promise<void> {
  const field = await fields.find(name, members);
  for (const member of members) {
    const share = asNumber(field?.(member), name, member.security);
    if (!(share >= 0 && share <= 1)) {
      const cause = `${data.methodology.id} is purified by "${name}", and ${member.security} has no such fraction.`;
      throw new Refusal('cannot-calculate', cause);
    }
    member.fields[name] = share;
  }
}

/** The reasons that mean a gap in the data. A security with no recent close has merely stopped trading. */
const GAPS = new Set<Reason['code']>([
  'no-value',
  'no-positive-value',
  'no-revenue-by-location',
  'no-rate',
  'no-float',
  'no-share-count',
]);

/** A gap in the data is likelier a missing file than a fact about the market, so it is said aloud. */
function missingInputs(universe: readonly Candidate[]): Warning[] {
  const lacking = universe.flatMap(({ security, isOut, decisions }) => {
    if (!isOut) return [];
    const { step, reason } = decisions.at(-1)!;
    return typeof reason !== 'string' && GAPS.has(reason.code) ? { security, step, reason } : [];
  });
  const groups = groupBy(lacking, ({ step, reason }) => canonicalText([step, reason]));
  return [...groups.values()].map(([{ security: first, step, reason }, ...rest]) => {
    return { step, referred: false, cause: { code: 'missing-input', values: { reason, first, others: rest.length } } };
  });
}

function earlyMoves({ calendars, descriptions, scheduled }: ReviewData, securities: readonly string[]): EarlyMove[] {
  const lastOpen = new Map<string, number>();
  const byDay = groupBy(securities, (security) => {
    const exchange = descriptions.get(security)?.value.exchange;
    if (exchange === undefined) return scheduled.afterClose;
    return entryOf(lastOpen, exchange, () =>
      Math.max(scheduled.cutOff, calendars(exchange).onOrBefore(scheduled.afterClose)),
    );
  });
  byDay.delete(scheduled.afterClose);
  return [...byDay]
    .sort(([a], [b]) => a - b)
    .map(([day, moved]) => ({ afterClose: formatDay(day), securities: moved }));
}
