import type { Recorded } from '../../base/events/event.js';
import type { LedgerMode } from '../../base/events/ledger-events.js';
import { type Problem, problemAt } from '../../base/proofs/problem.js';
import type { MethodologyEvent } from '../../engine/methodology/methodology-events.js';
import type { EngineSet } from '../../record/engine-register.js';
import { barTo, verdictOf } from './changes/ballot.js';
import { type Change, Changes } from './changes/change.js';
import type { ChangeEvent, VoteCount } from './changes/change-events.js';
import { motionBefore } from './changes/governance-state.js';

const MOTION_OF = {
  ChangeApproved: 'approval',
  ChangePostponed: 'postponement',
  ChangeRescinded: 'rescission',
} as const;

/** `change` is as it stood just before the decision. */
function flawInTally(change: Change, tally: VoteCount): string | undefined {
  const byMeeting = change.history.at(-1)!.type === 'ResolutionConfirmed';
  const cast = byMeeting ? change.resolution?.for : change.votes.filter(({ inFavour }) => inFavour).map(({ by }) => by);
  const unfounded = tally.for.find(
    (member) => !cast?.includes(member) || !tally.eligible.includes(member) || barTo(change, member),
  );
  if (unfounded) return `it counts a vote that ${unfounded} did not, or could not, cast`;
  const fewest = Math.max(tally.body === 'board' ? 2 : 1, Math.floor(tally.eligible.length / 2) + 1);
  return verdictOf(tally) === 'carried' && new Set(tally.for).size >= fewest ? undefined : 'it has too few votes';
}

/** Checks that every event which alters a family's rules or the engine was decided in its own batch, by votes that the ledger holds. */
export function checkApprovals(
  mode: LedgerMode,
  events: readonly Recorded<ChangeEvent | MethodologyEvent | EngineSet>[],
): Problem[] {
  const changes = new Changes();
  const decidedIn = new Map<string, number>();
  const flawIn = (event: Recorded<ChangeEvent | MethodologyEvent | EngineSet>): string | undefined => {
    const { type, data, batchEnd } = event;
    if (type === 'EngineSet') {
      const { subject, effective, status } = changes.byId.get(data.proposal) ?? {};
      const isSame =
        subject?.kind === 'engine' &&
        subject.engine === data.engine &&
        data.effective === (status === 'approved' ? effective : null);
      return isSame && decidedIn.get(data.proposal) === batchEnd
        ? undefined
        : `it is not what ${data.proposal} decided`;
    }
    if ('family' in data) {
      if (data.proposal === null) return mode === 'sandbox' ? undefined : `it changes ${data.family} with no approval`;
      const isSame = !('hash' in data) || data.hash === changes.byId.get(data.proposal)?.hash;
      return isSame && decidedIn.get(data.proposal) === batchEnd
        ? undefined
        : `it is not what ${data.proposal} decided`;
    }
    const change = changes.byId.get(data.change);
    if (!change && type !== 'ChangeProposed') return `${data.change} was never proposed`;
    changes.record(event as Recorded<ChangeEvent>);
    if (type !== 'ChangeApproved' && type !== 'ChangePostponed' && type !== 'ChangeRescinded') return undefined;
    decidedIn.set(data.change, batchEnd);
    return motionBefore(change!) === MOTION_OF[type]
      ? flawInTally(change!, data.tally)
      : 'it skips a stage of its route';
  };
  return events.flatMap((event) => {
    const flaw = flawIn(event);
    return flaw ? problemAt(event.position, flaw) : [];
  });
}
