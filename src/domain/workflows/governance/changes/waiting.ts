import { formatDay, parseDay } from '../../../base/calendar/day.js';
import { confirmersOfMeeting, tallyOf, verdictOf } from './ballot.js';
import type { MotionKind } from './change-events.js';
import type { Change } from './change.js';
import {
  awaitedPredecessor,
  type GovernanceState,
  isConsulting,
  motionBefore,
  nextStage,
  staleness,
} from './governance-state.js';
import { isConsultation, type Stage } from './route.js';
import { earliestEffective } from './timing.js';

export const STEPS = [
  'amendment',
  'predecessor',
  'opinion',
  'advice',
  'questions',
  'responses',
  'summary',
  'quorum',
  'vote',
  'confirmation',
] as const;

/** Something that has to happen before a change can move on. */
export interface Prerequisite {
  readonly step: (typeof STEPS)[number];
  readonly what: string;
  /** The accounts that can do it. For responses, the audience. */
  readonly from: readonly string[];
}

const MOTION_NAMES: Readonly<Record<MotionKind, string>> = {
  consultation: "the consultation's questions and audience",
  approval: 'approval',
  postponement: 'the postponement',
  rescission: 'the rescission',
};

function waitsForVotes(state: GovernanceState, change: Change, motion: MotionKind): Prerequisite[] {
  const { people, today } = state;
  const tally = tallyOf(state, change);
  const { body, eligible, needed } = tally;
  const waits: Prerequisite[] = [];
  const earliest = motion === 'approval' ? earliestEffective(state, change) : undefined;
  if (earliest !== undefined && parseDay(change.effective) < earliest) {
    const what = `an effective date of ${formatDay(earliest)} or later, or a reason for urgency`;
    waits.push({ step: 'amendment', what, from: change.proposers });
  }
  if (change.resolution) {
    const what = `the chair's confirmation of the meeting of ${change.resolution.date}`;
    return [...waits, { step: 'confirmation', what, from: confirmersOfMeeting(state, change) }];
  }
  if (eligible.length < needed) {
    const what = `a quorum: the ${body} has ${eligible.length} who may vote, and needs ${needed}`;
    return [...waits, { step: 'quorum', what, from: people.holdersOf('admin', today) }];
  }
  // When the body shrinks, the votes that stand may be enough: any member then votes again to have them counted.
  const from = verdictOf(tally) ? eligible : eligible.filter((member) => !change.votes.some(({ by }) => by === member));
  const what = `the ${body}'s vote on ${MOTION_NAMES[motion]}: ${tally.for.length} in favour, of ${needed} needed`;
  return [...waits, { step: 'vote', what, from }];
}

function waitAtStage({ people, today }: GovernanceState, change: Change, stage: Stage): Prerequisite {
  const secretaries = people.holdersOf('secretary', today);
  const { consultation } = change;
  if (stage === 'client' || stage === 'partner') {
    const what = stage === 'client' ? "the client's instruction" : "the partner's opinion";
    return { step: 'opinion', what: `${what}, which the secretary records`, from: secretaries };
  }
  if (!isConsultation(stage)) {
    const what = `the advisory committee's advice on the ${stage === 'advice' ? 'proposal' : "consultation's results"}`;
    return {
      step: 'advice',
      what,
      from: people.members('advisory-committee', today).filter((one) => !change.proposers.includes(one)),
    };
  }
  const name = stage === 'public-consultation' ? 'public consultation' : 'consultation of known users';
  if (!consultation) return { step: 'questions', what: `the questions and audience of a ${name}`, from: secretaries };
  if (!isConsulting(change, today)) return { step: 'summary', what: `the summary of the ${name}`, from: secretaries };
  return {
    step: 'responses',
    what: `responses to the ${name}, through ${consultation.closes}`,
    from: consultation.audience,
  };
}

/** Empty once nothing is left to decide. */
export function waitingFor(state: GovernanceState, change: Change): Prerequisite[] {
  const stale = staleness(state, change);
  if (stale)
    return [{ step: 'amendment', what: `an amendment or a withdrawal, since ${stale}`, from: change.proposers }];
  const [motion, stage, predecessor] = [motionBefore(change), nextStage(change), awaitedPredecessor(state, change)];
  if (motion === 'approval' && predecessor) {
    const from = waitingFor(state, predecessor).flatMap((wait) => wait.from);
    return [{ step: 'predecessor', what: `the approval of ${predecessor.id}, its earlier stage`, from }];
  }
  if (motion) return waitsForVotes(state, change, motion);
  return stage ? [waitAtStage(state, change, stage)] : [];
}

export function describeWait({ what, from }: Prerequisite): string {
  return `${what} (from ${from.join(', ') || 'nobody who holds the role yet'})`;
}
