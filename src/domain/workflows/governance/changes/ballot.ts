import { whyNotSecond } from '../../../access/second-person.js';
import type { Day } from '../../../base/calendar/day.js';
import type { Approver, Resolution, VoteCount } from './change-events.js';
import type { Change, Vote } from './change.js';
import { type GovernanceState, motionBefore } from './governance-state.js';
import { policyOn } from './policy.js';

/** Only the board sends a consultation out, whoever approves the change. */
export function votingBody(change: Change): Approver {
  return motionBefore(change) === 'consultation' ? 'board' : change.approver;
}

/** Why a member has no vote on the motion, if they have none. */
export function barTo({ proposers, conflicted, reversal }: Change, member: string): string | undefined {
  if (proposers.includes(member) || reversal?.by === member) return 'the proposer cannot vote';
  return conflicted.includes(member) ? 'a member who declared a conflict cannot vote' : undefined;
}

type Count = Pick<VoteCount, 'for' | 'against'>;

function tallyOn({ people, policies, today }: GovernanceState, change: Change, day: Day, count: Count): VoteCount {
  const body = votingBody(change);
  const { policy, version } = policyOn(policies, today);
  const eligible = people.members(body, day).filter((member) => !barTo(change, member));
  const majority = Math.floor((eligible.length * policy.majorityPercent) / 100) + 1;
  return {
    body,
    eligible,
    needed: Math.max(majority, body === 'board' ? policy.fewestBoardVotes : policy.fewestCommitteeVotes),
    for: eligible.filter((member) => count.for.includes(member)),
    against: eligible.filter((member) => count.against.includes(member)),
    policy: version,
  };
}

/** Counts the votes of those who are eligible today: one who has since left, or declared a conflict, drops out. */
export function tallyOf(
  state: GovernanceState,
  change: Change,
  votes: readonly Omit<Vote, 'at'>[] = change.votes,
): VoteCount {
  const side = (inFavour: boolean): string[] => votes.filter((vote) => vote.inFavour === inFavour).map(({ by }) => by);
  return tallyOn(state, change, state.today, { for: side(true), against: side(false) });
}

/** A meeting needs the same majority of all who are eligible, and not merely of those who came. */
export function tallyOfMeeting(state: GovernanceState, change: Change, resolution: Resolution, day: Day): VoteCount {
  return tallyOn(state, { ...change, conflicted: [...change.conflicted, ...resolution.recusals] }, day, resolution);
}

/** A motion is lost once the votes against leave too few to carry it. With no quorum, nothing is decided. */
export function verdictOf({ eligible, needed, for: inFavour, against }: VoteCount): 'carried' | 'lost' | undefined {
  if (inFavour.length >= needed) return 'carried';
  return eligible.length >= needed && eligible.length - against.length < needed ? 'lost' : undefined;
}

/** The chair, or if the chair was absent or has an interest, any member who attended and could vote. */
export function confirmersOfMeeting({ people, today }: GovernanceState, change: Change): string[] {
  const { attendance, recusals, by } = change.resolution!;
  const body = votingBody(change);
  const able = attendance.filter(
    (member) =>
      people.sitsOn(body, member, today) &&
      !whyNotSecond(people, by, member) &&
      !recusals.includes(member) &&
      !barTo(change, member),
  );
  const chair = able.find((member) => member === people.chair(body, today));
  return chair ? [chair] : able;
}
