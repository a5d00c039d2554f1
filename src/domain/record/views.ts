import { type Day, formatDay } from '../base/calendar/day.js';
import { partitionPoint } from '../base/ordering.js';
import { Refusal } from '../base/refusal.js';
import { type Branch, branchFrom, firstLateDay } from '../engine/replay/corrected-chain.js';
import { Knowledge } from '../facts/knowledge.js';
import type { IndexRecord } from './index-record.js';
import { withAncestors } from './parentage.js';
import { rerunReviews, type Reruns, withReruns } from './rerun-reviews.js';

export const VIEWS = ['published', 'corrected'] as const;
export type View = (typeof VIEWS)[number];

/** A family's days in a view, as known at a position. In the corrected view, past reviews can be run again too. */
export async function chainInView(
  record: IndexRecord,
  family: string,
  knownAt: number,
  view: View,
  rerun = false,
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
  const { links, since } = withReruns(published, reruns);
  return branchFrom(
    record.facts,
    links,
    Math.min(since, await firstLateDay(record.facts, published, knowledge)),
    () => knowledge,
  );
}

/** The place of the last day on or before `day`. */
export function placeOfDay(chain: readonly { readonly day: Day }[], day: Day, index: string): number {
  const place = partitionPoint(chain.length, (i) => chain[i].day <= day) - 1;
  if (place >= 0) return place;
  const why = chain.length > 0 ? `Its first day is ${formatDay(chain[0].day)}.` : 'No day of it has been closed.';
  throw new Refusal('not-found', `${index} has no state on or before that date. ${why}`);
}
