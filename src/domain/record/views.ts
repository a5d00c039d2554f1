import { type Day, formatDay } from '../base/calendar/day.js';
import { partitionPoint } from '../base/ordering.js';
import { Refusal } from '../base/refusal.js';
import { type Branch, branchFrom, firstLateDay } from '../engine/replay/corrected-chain.js';
import { type Link, NO_SAVED_STATES, Replay, type SavedStates } from '../engine/replay/replay.js';
import { Knowledge } from '../facts/knowledge.js';
import type { IndexRecord } from './index-record.js';
import { withAncestors } from './parentage.js';
import { rerunReviews, type Reruns, withReruns } from './rerun-reviews.js';
import { UnrecordedCloses } from './unrecorded-closes.js';

export const VIEWS = ['published', 'corrected'] as const;
export type View = (typeof VIEWS)[number];

/** A family's days in a view, as known at a position. In the corrected view, past reviews can be run again too. */
export async function chainInView(
  record: IndexRecord,
  family: string,
  knownAt: number,
  view: View,
  rerun = false,
  saved: (family: string) => Promise<SavedStates> = () => Promise.resolve(NO_SAVED_STATES),
): Promise<Branch> {
  const published = await record.chain(family, knownAt);
  if (view === 'published' && rerun)
    throw new Refusal('bad-request', 'Reviews can be run again only in the corrected view.');
  if (view === 'published') return { chain: published, shared: published.length };

  const knowledge = Knowledge.at(knownAt);
  const reruns: Reruns = new Map();
  for (const each of rerun ? withAncestors(record, [record.families.family(family, knownAt)!], knownAt) : []) {
    await rerunReviews(record, knownAt, each, () => Promise.resolve(knowledge), reruns);
  }
  const closes = new UnrecordedCloses(record, knownAt);
  const corrected = async (chain: readonly Link[]): Promise<Branch> => {
    const rerunChain = withReruns(chain, reruns);
    const { links, since } = closes.under(rerunChain.links);
    const late = await firstLateDay(record.facts, chain, knowledge);
    return branchFrom(record.facts, links, Math.min(rerunChain.since, since, late), () => knowledge);
  };
  const own = record.families.family(family, knownAt)!;
  for (const each of own.latest.methodology.strategy ? withAncestors(record, [own], knownAt) : []) {
    if (each === own || !closes.needs(each)) continue;
    const branch = await corrected(await record.chain(each.id, knownAt));
    await closes.addBranch(each, branch, new Replay(record.facts, await saved(each.id)));
  }
  return corrected(published);
}

/** The place of the last day on or before `day`. */
export function placeOfDay(chain: readonly { readonly day: Day }[], day: Day, index: string): number {
  const place = partitionPoint(chain.length, (i) => chain[i].day <= day) - 1;
  if (place >= 0) return place;
  const why = chain.length > 0 ? `Its first day is ${formatDay(chain[0].day)}.` : 'No day of it has been closed.';
  throw new Refusal('not-found', `${index} has no state on or before that date. ${why}`);
}
