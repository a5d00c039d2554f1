import type { NewEvent } from '../../../base/events/event.js';
import { Refusal } from '../../../base/refusal.js';
import { changeEvent, type Opinion, type Resolution, type Reversal } from './change-events.js';
import type { Change } from './change.js';
import { decidePaper, type PaperDraft } from './decide-consultation.js';
import { type Ballot, decideConfirmation, decideResolution, decideVote } from './decide-vote.js';
import { requireReversible } from './enactment.js';
import { type GovernanceContext, GovernanceState, nextStage } from './governance-state.js';
import { outOfOrder, requireFresh } from './order.js';
import { requireAsSeen, type SeenChange } from './revision.js';
import type { Stage } from './route.js';

/** The steps of a change that need nothing but the ledger. */
export type ChangeStep = SeenChange & StepTerms;

type StepTerms =
  | ({ readonly type: 'advise' | 'record-opinion' } & Omit<Opinion, 'stage'>)
  | ({ readonly type: 'draft-consultation' } & PaperDraft)
  | ({ readonly type: 'vote' } & Ballot)
  | { readonly type: 'record-resolution'; readonly resolution: Resolution }
  | { readonly type: 'confirm-resolution' }
  | { readonly type: 'declare-conflict' | 'withdraw'; readonly reason: string }
  | { readonly type: 'move'; readonly reversal: Reversal };

const HEARD: Readonly<Record<'advise' | 'record-opinion', readonly (Stage | undefined)[]>> = {
  advise: ['advice', 'final-advice'],
  'record-opinion': ['client', 'partner'],
};

function decideOpinion(
  context: GovernanceContext,
  change: Change,
  step: Extract<StepTerms, { supports: boolean }>,
): NewEvent[] {
  const { actor, people, today } = context;
  const { type, supports, comment } = step;
  requireFresh(context, change);
  const stage = nextStage(change);
  if (!HEARD[type].includes(stage))
    throw outOfOrder(context, change, type === 'advise' ? 'advice' : "a partner's or a client's word");
  if (type === 'advise' && !people.sitsOn('advisory-committee', actor, today)) {
    throw new Refusal('forbidden', `${actor} does not sit on the advisory committee.`);
  }
  if (type === 'advise' && change.proposers.includes(actor)) {
    throw new Refusal('not-independent', `${actor} proposed ${change.id}, and cannot advise on it.`);
  }
  return [
    changeEvent({
      type: 'OpinionRecorded',
      data: { change: change.id, stage: stage!, supports, comment, hash: change.hash },
    }),
  ];
}

export function requireWithdrawable(state: GovernanceState, change: Change, actor: string): void {
  const { id, reversal } = change;
  if (change.status !== 'open' && !reversal) throw outOfOrder(state, change, 'a withdrawal');
  const owners = [
    ...(reversal ? [reversal.by] : change.proposers),
    ...state.people.holdersOf('secretary', state.today),
  ];
  if (!owners.includes(actor)) throw new Refusal('forbidden', `Only its proposer or a secretary can withdraw ${id}.`);
}

export function requireConflictDeclarable(state: GovernanceState, change: Change, actor: string): void {
  if (change.status !== 'open' && !change.reversal) throw outOfOrder(state, change, 'a declaration');
  if (change.conflicted.includes(actor)) throw new Refusal('already-exists', `${actor} has declared one already.`);
}

/** Withdraws an open change, or the motion to postpone or rescind an approved one. */
function decideWithdrawal(context: GovernanceContext, change: Change, reason: string): NewEvent[] {
  const { id, reversal } = change;
  requireWithdrawable(context, change, context.actor);
  const data = { change: id, reason };
  return [
    changeEvent(
      reversal ? { type: 'MotionLost', data: { ...data, motion: reversal.kind } } : { type: 'ChangeWithdrawn', data },
    ),
  ];
}

export function decideStep(context: GovernanceContext, change: Change, step: ChangeStep): NewEvent[] {
  const { id, status } = change;
  requireAsSeen(change, step);
  switch (step.type) {
    case 'advise':
    case 'record-opinion':
      return decideOpinion(context, change, step);
    case 'draft-consultation':
      return decidePaper(context, change, step);
    case 'vote':
      return decideVote(context, change, step);
    case 'record-resolution':
      return decideResolution(context, change, step.resolution);
    case 'confirm-resolution':
      return decideConfirmation(context, change);
    case 'withdraw':
      return decideWithdrawal(context, change, step.reason);
    case 'declare-conflict':
      requireConflictDeclarable(context, change, context.actor);
      return [changeEvent({ type: 'ConflictDeclared', data: { change: id, reason: step.reason } })];
    case 'move':
      if (status === 'open')
        throw new Refusal('out-of-order', `${id} has not been approved. Amend its date, or withdraw it.`);
      if (status !== 'approved' || change.reversal) throw outOfOrder(context, change, `a ${step.reversal.kind}`);
      requireReversible(context, change, step.reversal);
      return [changeEvent({ type: 'ReversalMoved', data: { change: id, reversal: step.reversal } })];
  }
}
