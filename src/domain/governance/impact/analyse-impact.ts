import { addMonths, BEGINNING, formatDay, parseDay } from '../../calendar/day.js';
import { Knowledge } from '../../market/knowledge.js';
import { followsParent } from '../../methodology/flow-through.js';
import { derivedFamilies } from '../../methodology/lineage.js';
import { isReviewed, type Methodology } from '../../methodology/methodology.js';
import { Reviewer } from '../../review/reviewer.js';
import { requireRealMove, supposingMarket } from '../reclassification.js';
import type { Trial } from './back-test.js';
import { type FamilyImpact, type Impact, noFigures } from './impact.js';
import { Comparisons, type ImpactRequest, labellers } from './paired-tests.js';

const DEFAULT_MONTHS = 36;

/** The last day is the family's last published one, or failing that the last with prices. */
function trialOf({ record, head, today, from, onDay }: ImpactRequest, family?: string): Trial {
  const lastPriced = record.book.sheets.days('prices', BEGINNING, today).at(-1) ?? BEGINNING;
  const through = record.publications.last(family ?? '', head)?.day ?? lastPriced;
  const knowledge = Knowledge.at(head);
  const reviewer = new Reviewer(record.book, knowledge);
  return { reviewer, knowledge, from: from ?? addMonths(Math.max(through, 0), -DEFAULT_MONTHS), through, onDay };
}

function period({ head }: ImpactRequest, trial?: Trial): Omit<Impact, keyof FamilyImpact> {
  const [from, through] = trial ? [formatDay(trial.from), formatDay(trial.through)] : [null, null];
  return { from, through, inputs: head, derived: [], notReached: [] };
}

async function ofDocument(request: ImpactRequest, draft: Methodology): Promise<Impact> {
  const { record, head, current, proposal } = request;
  const usual = trialOf(request, draft.id);
  const trial = { ...usual, from: Math.max(usual.from, parseDay(draft.base.date)) };
  if (trial.from > trial.through) {
    return {
      ...noFigures(draft.id, `There are no prices from ${formatDay(trial.from)} on to replay it with.`),
      ...period(request),
    };
  }
  const comparisons = new Comparisons(request, [trial, trial], await labellers(request, trial.through));
  const own = await comparisons.of(current, draft);
  const families = record.families.families(head);
  const reached = derivedFamilies(families, draft.id, followsParent);
  const isInert =
    isReviewed(draft) &&
    draft.reviews.length === 0 &&
    proposal.diff.some(({ path }) => /^(steps|parent|members)/.test(path));
  return {
    ...own,
    note:
      own.note ?? (isInert ? 'Steps choose members only at a review, and this document has none to come.' : undefined),
    ...period(request, trial),
    derived: await comparisons.derived(reached, true),
    notReached: derivedFamilies(families, draft.id, () => true).flatMap((each) =>
      reached.includes(each) ? [] : each.id,
    ),
  };
}

/** A market is a fact and no rule, so it reaches every reviewed family, bespoke ones too. */
async function ofReclassification(request: ImpactRequest, move: { country: string; market: string }): Promise<Impact> {
  const { record, head, proposal } = request;
  await requireRealMove(record.book, head, move, parseDay(proposal.effective));
  const trial = trialOf(request);
  if (trial.from > trial.through)
    return { ...noFigures('', 'There are no prices to replay it with.'), ...period(request) };
  const { book, knowledge } = await supposingMarket(record.book, head, move);
  const supposed = { ...trial, knowledge, reviewer: new Reviewer(book, knowledge) };
  const comparisons = new Comparisons(request, [trial, supposed], await labellers(request, trial.through));
  const reviewed = record.families
    .families(head)
    .filter(({ ceases, latest }) => !ceases && isReviewed(latest.methodology));
  const note = `Each reviewed family is replayed as if ${move.country} had always been ${move.market}.`;
  return {
    ...noFigures(move.country, note),
    ...period(request, trial),
    derived: await comparisons.derived(reviewed, false),
  };
}

/** Replays a proposal beside what stands, reviews and all, and then each family that it flows through to. */
export async function analyseImpact(request: ImpactRequest): Promise<Impact> {
  const { subject } = request.proposal;
  if ('methodology' in subject) return ofDocument(request, subject.methodology);
  if (subject.kind === 'reclassification') return ofReclassification(request, subject);
  return {
    ...noFigures('family' in subject ? subject.family : '', `A ${subject.kind} has no rules to replay.`),
    ...period(request),
  };
}
