import { type Day, parseDay } from '../base/calendar/day.js';
import type { Body } from '../base/events/event.js';
import { remembered } from '../base/grouping.js';
import { bindingReview, callFor } from '../engine/methodology/due-reviews.js';
import type { Family } from '../engine/methodology/family-register.js';
import { type EngineUpgrade, upgraded } from '../engine/replay/engine-upgrade.js';
import type { Link } from '../engine/replay/replay.js';
import { differenceInOutcome } from '../engine/review/outcomes/differences.js';
import type { Outcome } from '../engine/review/outcomes/outcome.js';
import { outcomeIdOf, rebalancesOf } from '../engine/review/outcomes/rebalances.js';
import {
  readOutcome,
  resultOfReview,
  type ReviewManifest,
  type ReviewResult,
} from '../engine/review/outcomes/review-events.js';
import { Reviewer } from '../engine/review/reviewer.js';
import { courseKey, followedCourse, withEntries } from '../engine/state/course.js';
import type { CalculationDay, Course } from '../engine/state/day-inputs.js';
import type { Rebalance } from '../engine/state/rebalance.js';
import { type Engine, engineOf } from '../engine/versions.js';
import type { Knowledge } from '../facts/knowledge.js';
import type { IndexRecord } from './index-record.js';
import { parentInManifest } from './parentage.js';
import type { RecordedReview } from './review-register.js';

/** A past review that gives another outcome on other facts, or with a later engine. Nothing of it is recorded yet. */
export interface RerunReview {
  readonly original: RecordedReview;
  readonly before: Outcome;
  readonly after: Outcome;
  readonly knowledge: Knowledge;
  readonly engine: Engine;
  readonly result: ReviewResult;
  readonly bodies: readonly Body[];
  readonly basis: Pick<ReviewManifest, 'earlier' | 'parent'>;
}

/** Reruns by the id of the review that each stands in for, across families. */
export type Reruns = Map<string, RerunReview>;

/** The knowledge on which to run a review again, or nothing if its own facts are untouched. */
export type ReviewKnowledge = (review: RecordedReview) => Promise<Knowledge | undefined>;

/** Whether the index would have held anything else. The weights and thresholds at the cut-off may differ without that. */
export function changesHoldings({ before, after }: RerunReview): boolean {
  const applied = (outcome: Outcome): string =>
    JSON.stringify(rebalancesOf(outcome).map((one) => ({ ...one, id: '' })));
  return applied(before) !== applied(after);
}

/**
 * Runs a family's reviews again where their facts, their engine or an outcome that they started from have changed, and
 * adds to `reruns` those that come out differently. A parent's must be there first.
 */
export async function rerunReviews(
  record: IndexRecord,
  head: number,
  family: Family,
  knowledgeFor: ReviewKnowledge,
  reruns: Reruns,
  upgrade?: EngineUpgrade,
): Promise<RerunReview[]> {
  const found: RerunReview[] = [];
  const outcomesOf = (ids: readonly string[]): Promise<Outcome[]> =>
    Promise.all(ids.map(async (id) => reruns.get(id)?.after ?? record.reviews.outcome(id)));
  let reviewer: Reviewer | undefined;
  for (const original of record.reviews.standing(family.id, head)) {
    const { key, manifest } = original;
    const restsOnRerun = [...manifest.earlier, ...(manifest.parent?.reviews ?? [])].some((id) => reruns.has(id));
    const engine = upgraded(engineOf(manifest.engine), parseDay(original.firstEffect), upgrade);
    const isTouched = restsOnRerun || engine.version !== manifest.engine;
    const knowledge = (await knowledgeFor(original)) ?? (isTouched ? await record.knowledgeOf(manifest) : undefined);
    if (!knowledge) continue;
    const { versions } = record.families.family(family.id, manifest.inputs)!;
    const calendars = await record.facts.calendars(knowledge);
    const due = callFor(versions, original, calendars);
    if (!due) continue;

    const { methodology, scheduled } = due;
    const earlier = await outcomesOf(manifest.earlier);
    const parentOutcomes = await outcomesOf(manifest.parent?.reviews ?? []);
    const runs = record.reviews.all(family.id, head).filter((review) => review.key === key).length;
    const id = `${family.id}.${key}.${runs + 1}`;
    reviewer = Reviewer.reusing(reviewer, record.facts, knowledge, engine);
    const { parent } = manifest.parent
      ? await parentInManifest(
          { record, reviewer },
          original,
          due,
          parentOutcomes,
          (one) => reruns.get(one.id)?.after ?? one,
        )
      : {};
    const { result, bodies } = resultOfReview(
      await bindingReview(reviewer, { id, methodology, terms: versions, scheduled, earlier, parent }),
    );
    const [before, after] = [await record.reviews.outcome(original.id), readOutcome(bodies[0].content)];
    if (!restsOnRerun && !differenceInOutcome({ ...before, id }, after)) continue;

    const basis = {
      earlier: earlier.map((outcome) => outcome.id),
      parent: manifest.parent && { ...manifest.parent, reviews: parentOutcomes.map((outcome) => outcome.id) },
    };
    const rerun = { original, before, after, knowledge, engine, result, bodies, basis };
    reruns.set(original.id, rerun);
    found.push(rerun);
  }
  return found;
}

/** A chain with reruns in place of the outcomes that it and its ancestors applied, and the first day that this changes. */
export function withReruns(chain: readonly Link[], reruns: Reruns = new Map()): { links: Link[]; since: Day } {
  const stands = ({ id }: Rebalance): boolean => !reruns.has(outcomeIdOf(id));
  const rerunOf = (family?: string): Rebalance[] =>
    [...reruns.values()]
      .filter(({ original }) => original.family === family)
      .flatMap(({ after }) => rebalancesOf(after));
  const inCourse = remembered((course: Course): Course => {
    const entries = course.map((entry) => ({
      ...entry,
      rebalances: entry.rebalances.filter(stands),
      parentCourse: entry.parentCourse && inCourse(entry.parentCourse),
    }));
    return withEntries(entries, [], rerunOf(course[0].rules.id));
  });
  const isAncestorRerun = (calculated: CalculationDay): boolean => {
    const course = followedCourse(calculated);
    return course !== undefined && courseKey(course, calculated.day) !== courseKey(inCourse(course), calculated.day);
  };

  let pending = rerunOf(chain.at(0)?.rules.id);
  let since = Infinity;
  const links = chain.map((link) => {
    const due = pending.filter(({ day }) => day <= link.day);
    if (reruns.size === 0 || (due.length === 0 && link.rebalances.every(stands) && !isAncestorRerun(link))) return link;
    pending = pending.filter(({ day }) => day > link.day);
    since = Math.min(since, link.day);
    const rebalances = [...link.rebalances.filter(stands), ...due].sort((a, b) => a.day - b.day);
    return { ...link, rebalances, parentCourse: link.parentCourse && inCourse(link.parentCourse) };
  });
  return { links, since };
}
