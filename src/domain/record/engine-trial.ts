import type { Day } from '../base/calendar/day.js';
import type { Family } from '../engine/methodology/family-register.js';
import { type Branch, branchFrom } from '../engine/replay/corrected-chain.js';
import { withUpgrade } from '../engine/replay/engine-upgrade.js';
import { type Link, Replay, type SavedStates } from '../engine/replay/replay.js';
import type { Engine } from '../engine/versions.js';
import { IndexRecord } from './index-record.js';
import { withAncestors } from './parentage.js';
import { changesHoldings, type RerunReview, rerunReviews, type Reruns, withReruns } from './rerun-reviews.js';

/** What a later engine would have made of one family's published days, with its reviews run again. */
export interface EngineTrial {
  readonly family: Family;
  readonly published: readonly Link[];
  readonly branch: Branch;
  /** The reviews that would have chosen otherwise. */
  readonly reviews: readonly RerunReview[];
  readonly replay: Replay;
}

export interface TrialRequest {
  readonly record: IndexRecord;
  readonly head: number;
  readonly engine: Engine;
  readonly saved: (family: string) => Promise<SavedStates>;
}

/** Sets up the trial of one family from a day on. The reruns of its parent's reviews must be in `reruns`. */
export async function trialOf(
  { record, head, engine, saved }: TrialRequest,
  family: Family,
  since: Day,
  reruns: Reruns,
): Promise<EngineTrial> {
  const published = await record.chain(family.id, head);
  const upgrade = { engine, since };
  const reviews = await rerunReviews(record, head, family, () => Promise.resolve(undefined), reruns, upgrade);
  const upgradedChain = withUpgrade(published, upgrade);
  const { links, since: firstRerun } = withReruns(upgradedChain.links, reruns);
  return {
    ...{ family, published },
    branch: await branchFrom(
      record.facts,
      links,
      Math.min(upgradedChain.since, firstRerun),
      ({ knowledge }) => knowledge,
    ),
    reviews: reviews.filter(changesHoldings),
    replay: new Replay(record.facts, await saved(family.id)),
  };
}

/** The families that have published a day, parents first. */
export function publishedFamilies(record: IndexRecord, head: number): Family[] {
  return withAncestors(record, record.families.families(head), head).filter(({ id }) =>
    record.publications.last(id, head),
  );
}
