import { Refusal } from '../../../base/refusal.js';
import type { ChangeEvent } from './change-events.js';
import type { Change } from './change.js';

/** What a person saw before taking a step on a change. Either may be left out. */
export interface SeenChange {
  readonly revision?: number;
  /** The change's `changedAt`, or any later position as of which it was read. */
  readonly shownAt?: number;
}

/** The events that alter what a step is about: the proposal, the motion before the body, or the record of a meeting. */
const ALTERING: readonly ChangeEvent['type'][] = [
  'ChangeProposed',
  'ChangeAmended',
  'ConsultationDrafted',
  'ConsultationOpened',
  'ResolutionRecorded',
  'ReversalMoved',
  'MotionLost',
  'ChangePostponed',
];

export function changedAt({ history }: Change): number {
  return history.findLast(({ type }) => ALTERING.includes(type))!.position;
}

export function requireAsSeen(change: Change, { revision = change.revision, shownAt = Infinity }: SeenChange): void {
  if (revision === change.revision && shownAt >= changedAt(change)) return;
  const now = `It is at revision ${change.revision}, effective ${change.effective}`;
  throw new Refusal('stale', `${change.id} has changed since you saw it. ${now}. Read it again first.`);
}
