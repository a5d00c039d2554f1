import { Refusal } from '../../base/refusal.js';
import type { Family } from '../../engine/methodology/family-register.js';
import { type Branch, branchFrom } from '../../engine/replay/corrected-chain.js';
import { lateFacts } from '../../engine/replay/late-facts.js';
import { digestOf } from '../../engine/state/digest.js';
import type { FactBatch } from '../../facts/fact-batch.js';
import { Knowledge } from '../../facts/knowledge.js';
import { withAncestors } from '../../record/parentage.js';
import { changesHoldings, type RerunReview, rerunReviews, type Reruns } from '../../record/rerun-reviews.js';
import type { RecordedReview } from '../../record/review-register.js';
import type { CaseContext } from './case-context.js';
import type { LateDelivery } from './case-register.js';
import { batchesBehind, extentOf, lateKeysOf } from './late-keys.js';
import { mayBearOn, Recalculation } from './recalculation.js';

/** Whether a branch differs from what was published. It stops at the first day that does. */
export async function differsFromRecord(recalculation: Recalculation, { chain, shared }: Branch): Promise<boolean> {
  const { published, replay, context } = recalculation;
  if (chain.length !== published.length) return true;
  for await (const { state, index } of replay.days(chain, shared)) {
    if (digestOf(state) !== context.record.publicationOf(published[index])!.digest) return true;
  }
  return false;
}

/** With no earlier late facts, "these on time" is simply all that is known, and their keys need not be listed. */
async function firstLateFactsMatter(
  recalculation: Recalculation,
  batches: readonly FactBatch[],
  reruns: Reruns,
): Promise<boolean> {
  const { context, family, published, calendar } = recalculation;
  const { record, head } = context;
  const knowledge = Knowledge.at(head);
  const last = published[published.length - 1];
  const { since } = await lateFacts(record.facts, last, last.knowledge, knowledge);
  if (await differsFromRecord(recalculation, await branchFrom(record.facts, published, since, () => knowledge)))
    return true;
  const concerned = (review: RecordedReview): boolean =>
    batches.some(({ kind, day }) => mayBearOn(review, day, calendar, kind === 'prices' || kind === 'fx'));
  const knowledgeFor = (review: RecordedReview): Promise<Knowledge | undefined> =>
    Promise.resolve(concerned(review) ? knowledge : undefined);
  return (await rerunReviews(record, head, family, knowledgeFor, reruns)).some(changesHoldings);
}

async function lateFactsMatter(recalculation: Recalculation, finding: LateDelivery, reruns: Reruns): Promise<boolean> {
  const late = await lateKeysOf(recalculation.context.record, recalculation.family, finding);
  if (late.length > 0 && (await differsFromRecord(recalculation, await recalculation.with({ keys: late }))))
    return true;
  const reviews: readonly RerunReview[] = (await recalculation.with({ keys: late }, reruns)).reviews;
  return reviews.some(changesHoldings);
}

/**
 * The families that would have published something else, or chosen other members, had an import's or a retraction's
 * facts come on time. Undefined if it states nothing about any published day. The register must hold its events.
 *
 * It is settled by calculating, so a late fact that a methodology provides for, or that concerns no member, counts
 * for nothing without any rule that says so.
 */
export async function familiesAffected(context: CaseContext, origin: string): Promise<string[] | undefined> {
  const { record, head, cases } = context;
  const finding: LateDelivery = { origin, families: [], case: null, position: head, recordedAt: '', actor: '' };
  const reruns: Reruns = new Map();
  const affected: Family[] = [];
  let isLate = false;
  for (const family of withAncestors(record, record.families.families(head), head)) {
    const extent = await extentOf(record, family, head);
    const batches = extent ? batchesBehind(record.facts, origin, extent) : [];
    if (!extent || (batches.length === 0 && reruns.size === 0)) continue;
    const isAllAhead = batches.every(({ day }) => day > extent.lastDay);
    if (isAllAhead && reruns.size === 0 && (await lateKeysOf(record, family, finding)).length === 0) continue;
    isLate = true;
    const recalculation = await Recalculation.of(context, family);
    const matters =
      cases.findings.length === 0
        ? firstLateFactsMatter(recalculation, batches, reruns)
        : lateFactsMatter(recalculation, finding, reruns);
    if (await matters.catch(asAffected)) affected.push(family);
  }
  return isLate ? affected.map(({ id }) => id) : undefined;
}

/** Facts under which a published day could not have been calculated at all certainly affect it. */
function asAffected(error: unknown): true {
  if (error instanceof Refusal && error.code === 'cannot-calculate') return true;
  throw error;
}
