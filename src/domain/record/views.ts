import { type Branch, correctedChain } from '../calculation/corrected-chain.js';
import { type Day, formatDay } from '../calendar/day.js';
import { Knowledge } from '../market/knowledge.js';
import { partitionPoint } from '../ordering.js';
import { Refusal } from '../refusal.js';
import type { IndexRecord } from './index-record.js';

export const VIEWS = ['published', 'corrected'] as const;
export type View = (typeof VIEWS)[number];

/** A family's days in a view, as known at a position. */
export async function chainInView(record: IndexRecord, family: string, knownAt: number, view: View): Promise<Branch> {
  const published = await record.chain(family, knownAt);
  if (view === 'published') return { chain: published, shared: published.length };
  return correctedChain(record.book, published, Knowledge.at(knownAt));
}

/** The place of the last day on or before `day`. */
export function placeOfDay(chain: readonly { readonly day: Day }[], day: Day, index: string): number {
  const place = partitionPoint(chain.length, (i) => chain[i].day <= day) - 1;
  if (place >= 0) return place;
  const why = chain.length > 0 ? `Its first day is ${formatDay(chain[0].day)}.` : 'No day of it has been closed.';
  throw new Refusal('not-found', `${index} has no state on or before that date. ${why}`);
}
