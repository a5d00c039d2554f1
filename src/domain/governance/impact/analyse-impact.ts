import { addMonths, BEGINNING, type Day, formatDay, parseDay } from '../../calendar/day.js';
import { Knowledge } from '../../market/knowledge.js';
import { followsParent, versionsTakenUp } from '../../methodology/flow-through.js';
import { derivedFamilies } from '../../methodology/lineage.js';
import { isReviewed, type Methodology } from '../../methodology/methodology.js';
import type { IndexRecord } from '../../record/index-record.js';
import { asParent, parentOfReview } from '../../record/parentage.js';
import { Refusal } from '../../refusal.js';
import { Reviewer } from '../../review/reviewer.js';
import type { Parent } from '../../review/universe.js';
import type { Proposal } from '../changes/change-events.js';
import { type BackTest, backTest, type Trial } from './back-test.js';
import { compare, type Labeller } from './comparison.js';
import { type FamilyImpact, type Impact, noFigures } from './impact.js';

const DEFAULT_MONTHS = 36;

export interface ImpactRequest {
  readonly record: IndexRecord;
  readonly head: number;
  readonly today: Day;
  readonly proposal: Proposal;
  /** The document that the proposal would replace. */
  readonly current?: Methodology;
  /** By default, three years before the last day, or the base date if that is later. */
  readonly from?: Day;
  readonly onDay?: Trial['onDay'];
}

type Sides = readonly [current: BackTest | undefined, draft: BackTest];

async function labellers(
  { record: { book }, head }: ImpactRequest,
  day: Day,
): Promise<Record<'country' | 'sector', Labeller>> {
  const knowledge = Knowledge.at(head);
  const descriptions = await book.descriptions(day, knowledge);
  const attributes = await book.facts('attributes', knowledge, BEGINNING, day);
  const sectors = new Map(
    attributes.filter(({ field }) => field === 'sector').map(({ subject, value }) => [subject, String(value)]),
  );
  return {
    country: (security) => descriptions.get(security)?.value.country ?? '(none)',
    sector: (security) => sectors.get(security) ?? '(none)',
  };
}

/** A document's parent as the ledger has it. */
async function parentOnRecord(
  { record, head }: ImpactRequest,
  trial: Trial,
  methodology: Methodology,
): Promise<Parent | undefined> {
  if (methodology.parent === undefined) return undefined;
  const own = [...(record.families.family(methodology.id, head)?.versions ?? []), { methodology, position: head }];
  const { family } = record.families.index(methodology.parent, head);
  const taken = versionsTakenUp(own, family.versions);
  const outcomesOf = (id: string): ReturnType<typeof record.reviews.standingOutcomes> =>
    record.reviews.standingOutcomes(id, head);
  const dates = { cutOff: trial.through, effective: trial.through };
  return (
    await parentOfReview(
      { record, position: head, reviewer: trial.reviewer, outcomesOf },
      methodology.parent,
      taken,
      dates,
    )
  ).parent;
}

/** The board is told that a draft cannot be calculated, which is a finding too. */
async function attempt(index: string, analyse: () => Promise<FamilyImpact>): Promise<FamilyImpact> {
  try {
    return await analyse();
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'cannot-calculate') throw error;
    return noFigures(index, `It cannot be calculated over this period. ${error.message}`);
  }
}

/** Replays a draft beside the current rules, reviews and all, and then each family that it flows through to. */
export async function analyseImpact(request: ImpactRequest): Promise<Impact> {
  const { record, head, today, current } = request;
  const { subject, diff } = request.proposal;
  const empty = { from: null, through: null, inputs: head, derived: [], notReached: [] };
  if (!('methodology' in subject)) {
    return {
      ...noFigures('family' in subject ? subject.family : '', `A ${subject.kind} has no draft rules to replay.`),
      ...empty,
    };
  }
  const { family, methodology: draft } = subject;
  const lastPriced = record.book.sheets.days('prices', BEGINNING, today).at(-1) ?? BEGINNING;
  const through = record.publications.last(family, head)?.day ?? lastPriced;
  const from = Math.max(parseDay(draft.base.date), request.from ?? addMonths(Math.max(through, 0), -DEFAULT_MONTHS));
  if (from > through)
    return { ...noFigures(family, `There are no prices from ${formatDay(from)} on to replay it with.`), ...empty };

  const knowledge = Knowledge.at(head);
  const trial = { reviewer: new Reviewer(record.book, knowledge), knowledge, from, through, onDay: request.onDay };
  const labels = await labellers(request, through);
  const tested: Sides[] = [];
  const measure = (sides: Sides): FamilyImpact => compare(...tested[tested.push(sides) - 1], labels);
  const onRecord = async (document: Methodology): Promise<BackTest> =>
    backTest(trial, document, await parentOnRecord(request, trial, document));
  const own = await attempt(family, async () => measure([current && (await onRecord(current)), await onRecord(draft)]));

  const families = record.families.families(head);
  const reached = derivedFamilies(families, family, followsParent);
  const derived: FamilyImpact[] = [];
  for (const { methodology } of reached.map(({ latest }) => latest)) {
    const index = methodology.parent!;
    const above = tested.find(([, test]) => test.methodology.indexes.some(({ id }) => id === index));
    const under = (test: BackTest): Promise<BackTest> =>
      backTest(trial, methodology, asParent(test, index, test.outcomes));
    if (!above?.[0]) derived.push(noFigures(methodology.id, 'Its parent could not be calculated.'));
    else
      derived.push(await attempt(methodology.id, async () => measure([await under(above[0]!), await under(above[1])])));
  }

  const isInert =
    isReviewed(draft) && draft.reviews.length === 0 && diff.some(({ path }) => /^(steps|parent|members)/.test(path));
  return {
    ...own,
    note:
      own.note ?? (isInert ? 'Steps choose members only at a review, and this document has none to come.' : undefined),
    ...{ from: formatDay(from), through: formatDay(through), inputs: head, derived },
    notReached: derivedFamilies(families, family, () => true).flatMap((each) =>
      reached.includes(each) ? [] : each.id,
    ),
  };
}
