import { formatDay } from '../base/calendar/day.js';
import { entryOf } from '../base/grouping.js';
import type { Problem } from '../base/proofs/problem.js';
import { Refusal } from '../base/refusal.js';
import { callFor, firstDayOf, reviewsCutOffBy } from '../engine/methodology/due-reviews.js';
import { cappingKindOf } from '../engine/methodology/methodology.js';
import type { Parent } from '../engine/review/candidates/universe.js';
import {
  difference,
  differenceInDecisions,
  differenceInOutcome,
  differenceInWarnings,
} from '../engine/review/outcomes/differences.js';
import type { ExplainedOutcome } from '../engine/review/outcomes/outcome.js';
import { outcomeIdOf } from '../engine/review/outcomes/rebalances.js';
import { readDecisions, readOutcome, resultOfReview, warningsOf } from '../engine/review/outcomes/review-events.js';
import { Reviewer } from '../engine/review/reviewer.js';
import { entryDaysOf, isFastEntry } from '../engine/review/schedule/fast-entry.js';
import type { ScheduledReview } from '../engine/review/schedule/review-schedule.js';
import { hasBreach } from '../engine/state/flags.js';
import { engineOf } from '../engine/versions.js';
import { Knowledge } from '../facts/knowledge.js';
import { problemWith } from './check-publications.js';
import type { IndexRecord } from './index-record.js';
import { parentInManifest } from './parentage.js';
import type { Publication } from './publication-register.js';
import type { RecordedReview } from './review-register.js';

/** Compares contents, since the first release's bodies hold sentences. Bodies with equal hashes need not be read. */
async function differenceFromRerun(
  { reviews }: IndexRecord,
  review: RecordedReview,
  rerun: ExplainedOutcome,
): Promise<string | undefined> {
  const { result, bodies } = resultOfReview(rerun);
  const { bodies: hashes, warnings, codedWarnings, ...summary } = result;
  let found: string | undefined;
  try {
    if (review.bodies.outcome !== hashes.outcome)
      found = differenceInOutcome(await reviews.outcome(review.id), readOutcome(bodies[0].content));
    if (review.bodies.decisions !== hashes.decisions)
      found ??= differenceInDecisions(await reviews.decisions(review.id), readDecisions(bodies[1].content));
    for (const name of Object.keys(summary) as (keyof typeof summary)[])
      found ??= difference(name, review[name], summary[name]);
    found ??= difference('the number of warnings', review.warnings.length, warnings.length);
    return found ?? differenceInWarnings(warningsOf(review), codedWarnings!);
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof SyntaxError)) throw error;
    return `what it recorded is malformed: ${error.message}`;
  }
}

async function flawInReview(
  record: IndexRecord,
  review: RecordedReview,
  reviewer: Reviewer,
): Promise<string | undefined> {
  const { id, family, manifest, position } = review;
  if (manifest.inputs >= position) return 'its inputs lie after it';
  const versions = record.families.family(family, manifest.inputs)?.versions;
  const calendars = await record.facts.calendars(reviewer.visibility);
  const due = versions && callFor(versions, review, calendars);
  if (due?.term.hash !== manifest.methodology.hash) return 'no version in force called for it';
  const { methodology, scheduled } = due;
  const unapproved = record.flawInEngine(family, firstDayOf(due, calendars), review);
  if (unapproved) return unapproved;
  const isFounded = ({ day, flags }: Publication): boolean => day === scheduled.cutOff && hasBreach(flags);
  if (scheduled.kind === cappingKindOf(methodology) && !record.publications.all(family).some(isFounded))
    return 'no breach of a limit called for it';
  const unknown = [...manifest.earlier, ...(manifest.parent?.reviews ?? [])].find(
    (other) => !record.reviews.has(other, position),
  );
  if (unknown) return `it starts from ${unknown}, which had not been run`;

  const version = manifest.parent && record.families.version(manifest.parent.family, manifest.parent.version);
  if (!version !== (methodology.parent === undefined)) return "its parent is not its methodology's";
  let parent: Parent | undefined;
  if (version) {
    const outcomes = await record.reviews.outcomesOf(manifest.parent.reviews);
    const found = await parentInManifest({ record, reviewer }, review, due, outcomes);
    if (found.version !== version.version)
      return `its parent's version ${found.version} applied, not ${version.version}`;
    parent = found.parent;
  }
  const earlier = await record.reviews.outcomesOf(manifest.earlier);
  const rerun = await reviewer.review({ id, methodology, terms: versions, scheduled, earlier, parent });
  return differenceFromRerun(record, review, rerun);
}

/** Runs every review of a family again from its manifest, superseded ones too. Stops at the first that differs. */
export async function checkReviews(
  record: IndexRecord,
  family: string,
  onReview: () => void,
): Promise<Problem | undefined> {
  let reviewer: Reviewer | undefined;
  for (const review of record.reviews.all(family, Infinity)) {
    const { id, position, manifest } = review;
    const knowledge = await record.knowledgeOf(manifest);
    const rerun = async (): Promise<string | undefined> => {
      reviewer = Reviewer.reusing(reviewer, record.facts, knowledge, engineOf(manifest.engine));
      return flawInReview(record, review, reviewer);
    };
    const flaw = await rerun().catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      return `it cannot be run again. ${error.message}`;
    });
    if (flaw) return { position, family, message: `The review ${id} (position ${position}): ${flaw}` };
    onReview();
  }
  return (await missedReview(record, family)) ?? unfoundedPublication(record, family);
}

/** The reviews that were to take effect by a publication's day, from the inputs that it was made with. */
async function dueBy(
  record: IndexRecord,
  { family, day, position, manifest }: Publication,
): Promise<ScheduledReview[]> {
  const visibility = Knowledge.at(manifest.inputs);
  const versions = record.families.family(family, position)?.versions ?? [];
  const entryDays = await entryDaysOf(record.facts, visibility, versions, day);
  return reviewsCutOffBy(versions, day, await record.facts.calendars(visibility), entryDays)
    .map(({ scheduled }) => scheduled)
    .filter(({ effective }) => effective <= day);
}

/** A review that the calendar or an offering called for, and that the official record passed over. */
async function missedReview(record: IndexRecord, family: string): Promise<Problem | undefined> {
  const official = record.publications.official(family, Infinity);
  const last = official.at(-1);
  if (!last) return undefined;
  const named = official.flatMap(({ manifest }) => manifest.reviews).filter((id) => record.reviews.has(id, Infinity));
  const applied = new Set(named.map((id) => record.reviews.get(id, Infinity).key));
  for (const scheduled of await dueBy(record, last)) {
    const { key, effective } = scheduled;
    if (applied.has(key)) continue;
    if (isFastEntry(scheduled)) {
      // An offering that was reported after that day was first published rightly waits for the next review.
      const first = record.publications.all(family).find(({ day }) => day >= effective)!;
      if (!(await dueBy(record, first)).some((due) => due.key === key)) continue;
    }
    return problemWith(last, `the review ${key}, due on ${formatDay(effective)}, never took effect`);
  }
  return undefined;
}

function unfoundedPublication(record: IndexRecord, family: string): Problem | undefined {
  const parents = new Map<string, Map<string, number>>();
  const firstPublished = ({ family: parent, date, digest }: NonNullable<Publication['manifest']['parent']>): number => {
    const make = (): Map<string, number> =>
      new Map(
        record.publications
          .all(parent)
          .toReversed()
          .map((one) => [`${one.date} ${one.digest}`, one.position]),
      );
    return entryOf(parents, parent, make).get(`${date} ${digest}`) ?? Infinity;
  };
  for (const publication of record.publications.all(family)) {
    const { position, manifest } = publication;
    if (manifest.parent && firstPublished(manifest.parent) > position)
      return problemWith(publication, 'it rests on a day that its parent had not published');
    for (const id of manifest.reviews.map(outcomeIdOf)) {
      const signOff = record.reviews.signOff(id, position);
      if (!signOff || !record.reviews.has(id, position))
        return problemWith(publication, `the review ${id} had not been signed off`);
      const { actor, bodies, supersedes } = record.reviews.get(id, position);
      // A review that a restatement ran again is signed off by the decision to restate.
      const isRestated =
        (record.restatements.all.get(supersedes?.restatement ?? '')?.batchEnd ?? 0) >= signOff.position;
      const isOwnWord =
        record.ledger.mode === 'governed' && (signOff.automatic || signOff.actor === actor) && !isRestated;
      if (isOwnWord || signOff.outcome !== bodies.outcome)
        return problemWith(publication, `no second person signed off the outcome of ${id}`);
    }
  }
  return undefined;
}
