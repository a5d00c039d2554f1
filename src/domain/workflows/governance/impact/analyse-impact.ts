import { addMonths, BEGINNING, type Day, formatDay, parseDay } from '../../../base/calendar/day.js';
import { remembered } from '../../../base/grouping.js';
import { followsParent } from '../../../engine/methodology/flow-through.js';
import { derivedFamilies } from '../../../engine/methodology/lineage.js';
import { isReviewed, type Methodology } from '../../../engine/methodology/methodology.js';
import { Reviewer } from '../../../engine/review/reviewer.js';
import { Knowledge } from '../../../facts/knowledge.js';
import { lastInputDay } from '../../../record/strategy-readiness.js';
import { requireRealMove, supposingMarket } from '../reclassification.js';
import type { Trial } from './back-test.js';
import { compare } from './comparison.js';
import { engineImpact } from './engine-impact.js';
import { type FamilyImpact, type Impact, noFigures } from './impact.js';
import { type FamilyTest, type ImpactRequest, SideTests } from './side-tests.js';

export const SIDES = ['current', 'draft'] as const;
export type Side = (typeof SIDES)[number];

/** Half of an impact analysis. Neither half needs the other. */
export interface TestedSide {
  /** The analysis without its figures, the same on both sides. */
  readonly outline: Impact;
  readonly own?: FamilyTest;
  readonly derived: readonly FamilyTest[];
}

const DEFAULT_MONTHS = 36;

/** Sides that are tested in one process share a reviewer, which has wound the market's history for the first. */
const groundsOf = remembered(({ record, head, proposal }: ImpactRequest) => {
  const knowledge = Knowledge.at(head);
  return {
    knowledge,
    reviewer: new Reviewer(record.facts, knowledge, record.engineAhead(head, parseDay(proposal.effective))),
  };
});

/** The last day is the family's last published one, or failing that the last with prices or other inputs. */
function trialOf(request: ImpactRequest, family?: string, lastInput?: Day): Trial {
  const { record, head, today, from, onDay } = request;
  const lastPriced = record.facts.batches.days('prices', BEGINNING, today).at(-1) ?? BEGINNING;
  const through = record.publications.last(family ?? '', head)?.day ?? lastInput ?? lastPriced;
  return { ...groundsOf(request), from: from ?? addMonths(Math.max(through, 0), -DEFAULT_MONTHS), through, onDay };
}

function outlineOf({ head }: ImpactRequest, index: string, note?: string, trial?: Trial): Impact {
  const [from, through] = trial ? [formatDay(trial.from), formatDay(trial.through)] : [null, null];
  return { ...noFigures(index, note), from, through, inputs: head, derived: [], notReached: [] };
}

function untested(request: ImpactRequest, index: string, note: string): TestedSide {
  return { outline: outlineOf(request, index, note), derived: [] };
}

async function ofDocument(request: ImpactRequest, draft: Methodology, side: Side): Promise<TestedSide> {
  const { record, head, current, proposal } = request;
  const usual = trialOf(
    request,
    draft.id,
    draft.strategy && Math.min(request.today, await lastInputDay(record, head, draft)),
  );
  const trial = { ...usual, from: Math.max(usual.from, parseDay(draft.base.date)) };
  if (trial.from > trial.through) {
    return untested(request, draft.id, `There are no prices from ${formatDay(trial.from)} on to replay it with.`);
  }
  const families = record.families.families(head);
  const reached = derivedFamilies(families, draft.id, followsParent);
  const notReached = derivedFamilies(families, draft.id, () => true).filter((each) => !reached.includes(each));
  const isInert =
    isReviewed(draft) &&
    draft.reviews.length === 0 &&
    proposal.diff.some(({ path }) => /^(steps|parent|members)/.test(path));
  const note = isInert ? 'Steps choose members only at a review, and this document has none to come.' : undefined;
  const [tests, document] = [new SideTests(request, trial), side === 'draft' ? draft : current];
  return {
    outline: { ...outlineOf(request, draft.id, note, trial), notReached: notReached.map(({ id }) => id) },
    own: document && (await tests.of(document)),
    derived: await tests.derived(reached, side === 'draft'),
  };
}

/** A market is a fact and no rule, so it reaches every reviewed family, bespoke ones too. */
async function ofReclassification(
  request: ImpactRequest,
  move: { country: string; market: string },
  side: Side,
): Promise<TestedSide> {
  const { record, head, proposal } = request;
  await requireRealMove(record.facts, head, move, parseDay(proposal.effective));
  let trial = trialOf(request);
  if (trial.from > trial.through) return untested(request, '', 'There are no prices to replay it with.');
  if (side === 'draft') {
    const { facts, knowledge } = await supposingMarket(record.facts, head, move);
    trial = { ...trial, knowledge, reviewer: new Reviewer(facts, knowledge, trial.reviewer.engine) };
  }
  const reviewed = record.families
    .families(head)
    .filter(({ ceases, latest }) => !ceases && isReviewed(latest.methodology));
  const note = `Each reviewed family is replayed as if ${move.country} had always been ${move.market}.`;
  return {
    outline: outlineOf(request, move.country, note, trial),
    derived: await new SideTests(request, trial).derived(reviewed, false),
  };
}

/** Replays a proposal, or what stands, reviews and all, and then each family that it flows through to. */
export async function testSide(request: ImpactRequest, side: Side): Promise<TestedSide> {
  const { subject } = request.proposal;
  if ('methodology' in subject) return ofDocument(request, subject.methodology, side);
  if (subject.kind === 'reclassification') return ofReclassification(request, subject, side);
  return untested(request, 'family' in subject ? subject.family : '', `A ${subject.kind} has no rules to replay.`);
}

/** A family has figures only if both sides could calculate it, and its parent. */
export function joinSides(current: TestedSide, draft: TestedSide): Impact {
  const compared = new Set<string>();
  const impactOf = (before: FamilyTest | undefined, after: FamilyTest): FamilyImpact => {
    const { index, findings } = after;
    const isOrphan = [before?.under, after.under].some((parent) => parent !== undefined && !compared.has(parent));
    if (isOrphan || !(findings ?? after.failure)) return noFigures(index, 'Its parent could not be calculated.');
    const failure = before?.failure ?? after.failure;
    if (failure || !findings) return noFigures(index, `It cannot be calculated over this period. ${failure}`);
    compared.add(index);
    return compare(index, before?.findings, findings);
  };
  const own = draft.own && impactOf(current.own, draft.own);
  return { ...draft.outline, ...own, derived: draft.derived.map((test, i) => impactOf(current.derived[i], test)) };
}

export async function analyseImpact(request: ImpactRequest): Promise<Impact> {
  const { subject } = request.proposal;
  if (subject.kind === 'engine') return engineImpact(request, subject.engine);
  return joinSides(await testSide(request, 'current'), await testSide(request, 'draft'));
}
