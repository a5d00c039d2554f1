import { whyNotSecond } from '../../../access/second-person.js';
import { formatDay, parseDay } from '../../../base/calendar/day.js';
import type { NewEvent } from '../../../base/events/event.js';
import { Refusal } from '../../../base/refusal.js';
import { barTo, confirmersOfMeeting, tallyOf, tallyOfMeeting, verdictOf, votingBody } from './ballot.js';
import { changeEvent, type MotionKind, type Resolution, type VoteCount } from './change-events.js';
import type { Change } from './change.js';
import { enact } from './enactment.js';
import { awaitedPredecessor, type GovernanceContext, motionBefore } from './governance-state.js';
import { outOfOrder, requireFresh } from './order.js';

export interface Ballot {
  readonly inFavour: boolean;
  readonly reason?: string;
  /** The start of the hash of the document that the member read. */
  readonly hash?: string;
}

function requireMotion(context: GovernanceContext, change: Change, step: string): MotionKind {
  requireFresh(context, change);
  const motion = motionBefore(change);
  if (!motion || (motion === 'approval' && awaitedPredecessor(context, change)))
    throw outOfOrder(context, change, step);
  return motion;
}

/** One human has one vote, under whichever accounts. The proposer has none, and may be a lone committee member's only check. */
function requireOwnVote({ people, actor }: GovernanceContext, change: Change): void {
  const mayBeProposer = votingBody(change) !== 'board' || people.custody.custodianOf(actor) !== undefined;
  const movers = mayBeProposer ? [...change.proposers, change.reversal?.by ?? []].flat() : [];
  for (const other of [...movers, ...change.votes.map(({ by }) => by)].filter((account) => account !== actor)) {
    const why = whyNotSecond(people, other, actor);
    if (why) throw new Refusal('second-person', `${actor} has no vote on ${change.id} beside ${other}: ${why}.`);
  }
}

function conclude(
  context: GovernanceContext,
  change: Change,
  motion: MotionKind,
  tally: VoteCount,
  reasons: readonly string[],
): NewEvent[] {
  if (verdictOf(tally) === 'carried') return enact(context, change, motion, tally);
  const reason = [`Voted down by ${tally.against.join(', ') || 'a meeting'}.`, ...reasons].join(' ');
  const data = { change: change.id, reason, tally };
  return [
    changeEvent(
      motion === 'approval' ? { type: 'ChangeRejected', data } : { type: 'MotionLost', data: { ...data, motion } },
    ),
  ];
}

export function decideVote(
  context: GovernanceContext,
  change: Change,
  { inFavour, reason, hash = '' }: Ballot,
): NewEvent[] {
  const { actor, people, today } = context;
  const motion = requireMotion(context, change, 'a vote');
  const body = votingBody(change);
  if (!people.sitsOn(body, actor, today))
    throw new Refusal('forbidden', `The ${body} decides this, and ${actor} does not sit on it.`);
  const bar = barTo(change, actor);
  if (bar) throw new Refusal('not-independent', `${actor} has no vote on ${change.id}: ${bar}.`);
  requireOwnVote(context, change);
  if (!change.hash.startsWith(hash))
    throw new Refusal('stale', `A vote binds to the document's hash, which is now ${change.hash}.`);

  const votes = [...change.votes.filter(({ by }) => by !== actor), { by: actor, inFavour, reason }];
  const tally = tallyOf(context, change, votes);
  const cast = changeEvent({
    type: 'VoteCast',
    data: { change: change.id, motion, hash: change.hash, revision: change.revision, inFavour, reason },
  });
  if (verdictOf(tally)) {
    const reasons = votes.flatMap((vote) => (tally.against.includes(vote.by) ? (vote.reason ?? []) : []));
    return [cast, ...conclude(context, change, motion, tally, reasons)];
  }
  if (change.votes.some((vote) => vote.by === actor && vote.inFavour === inFavour)) {
    throw new Refusal(
      'already-exists',
      `${actor} has cast that vote on ${change.id} already, and a member counts once.`,
    );
  }
  return [cast];
}

const BALLOT_EVENTS = ['VoteCast', 'ResolutionRecorded', 'ConflictDeclared'];

function requireSoundMeeting(context: GovernanceContext, change: Change, resolution: Resolution): VoteCount {
  const { date, attendance, recusals } = resolution;
  const since = change.history.findLast(({ type }) => !BALLOT_EVENTS.includes(type))!.recordedAt.slice(0, 10);
  if (date < since || date > formatDay(context.today)) {
    throw new Refusal('out-of-order', `The meeting must lie between ${since}, when the motion was ready, and today.`);
  }
  const body = votingBody(change);
  const stranger = attendance.find((member) => !context.people.sitsOn(body, member, parseDay(date)));
  if (stranger) throw new Refusal('forbidden', `${stranger} did not sit on the ${body} on ${date}.`);
  const named = [...recusals, ...resolution.for, ...resolution.against];
  const misplaced = named.find((member, i) => !attendance.includes(member) || named.indexOf(member) < i);
  if (misplaced)
    throw new Refusal('bad-request', `${misplaced} must have attended, and can be for, against or recused only once.`);
  const barred = [...resolution.for, ...resolution.against].find((member) => barTo(change, member));
  if (barred) throw new Refusal('not-independent', `${barred} has no vote on ${change.id}: ${barTo(change, barred)}.`);
  const voters = [...resolution.for, ...resolution.against];
  const shared = voters.flatMap((one, i) =>
    voters.slice(i + 1).flatMap((other) => whyNotSecond(context.people, one, other) ?? []),
  );
  if (shared.length > 0) throw new Refusal('second-person', `Two of those votes may be one person's: ${shared[0]}.`);

  const tally = tallyOfMeeting(context, change, resolution, parseDay(date));
  if (verdictOf(tally)) return tally;
  const count = `${tally.for.length} for and ${tally.against.length} against, of ${tally.eligible.length} eligible`;
  throw new Refusal('no-quorum', `The meeting decided nothing: ${count}, where ${tally.needed} are needed to approve.`);
}

export function decideResolution(context: GovernanceContext, change: Change, resolution: Resolution): NewEvent[] {
  const motion = requireMotion(context, change, 'a resolution');
  requireSoundMeeting(context, change, resolution);
  return [
    changeEvent({ type: 'ResolutionRecorded', data: { ...resolution, change: change.id, motion, hash: change.hash } }),
  ];
}

export function decideConfirmation(context: GovernanceContext, change: Change): NewEvent[] {
  const motion = requireMotion(context, change, 'a confirmation');
  const { resolution } = change;
  if (!resolution) throw outOfOrder(context, change, 'a confirmation');
  const confirmers = confirmersOfMeeting(context, change);
  if (!confirmers.includes(context.actor)) {
    const who = confirmers.join(' or ') || 'none who attended is independent of whoever recorded it';
    throw new Refusal('second-person', `A resolution is confirmed by the meeting's chair: ${who}.`);
  }
  const tally = requireSoundMeeting(context, change, resolution);
  const confirmed = changeEvent({
    type: 'ResolutionConfirmed',
    data: { change: change.id, recusals: resolution.recusals },
  });
  return [confirmed, ...conclude(context, change, motion, tally, [resolution.minutes])];
}
