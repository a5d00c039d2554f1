import { formatDay } from '../../../domain/base/calendar/day.js';
import { whyRefused } from '../../../domain/base/refusal.js';
import { titleOf } from '../../../domain/workflows/governance/changes/announcements.js';
import { tallyOf } from '../../../domain/workflows/governance/changes/ballot.js';
import type { Change } from '../../../domain/workflows/governance/changes/change.js';
import {
  requireConflictDeclarable,
  requireWithdrawable,
} from '../../../domain/workflows/governance/changes/decide-step.js';
import {
  type GovernanceState,
  isConsulting,
  isPassed,
  motionBefore,
  staleness,
} from '../../../domain/workflows/governance/changes/governance-state.js';
import { changedAt } from '../../../domain/workflows/governance/changes/revision.js';
import { waitingFor } from '../../../domain/workflows/governance/changes/waiting.js';
import type { ChangeImpactView } from './impact.dto.js';
import type { ChangeStatus } from './requests.dto.js';
import type { ChangeSummaryView, ChangeView, MilestoneView } from './views.dto.js';

function statusOf(state: GovernanceState, change: Change): ChangeStatus {
  if (change.status !== 'open') return change.status;
  return staleness(state, change) ? 'stale' : isConsulting(change, state.today) ? 'consulting' : 'proposed';
}

export function summaryOf(state: GovernanceState, change: Change): ChangeSummaryView {
  const { id, subject, topic, effective, proposers } = change;
  return {
    id,
    kind: subject.kind,
    family: 'family' in subject ? subject.family : undefined,
    title: titleOf(state, change),
    status: statusOf(state, change),
    inForce: change.status === 'approved' && effective <= formatDay(state.today),
    ...{ topic, effective, proposers },
    waitingFor: waitingFor(state, change),
  };
}

function milestoneOf({ position, type, actor, recordedAt, data }: Change['history'][number]): MilestoneView {
  const said = ('reversal' in data ? data.reversal : data) as Partial<
    Record<'reason' | 'because' | 'comment' | 'minutes', string>
  >;
  const side = type === 'VoteCast' ? [`${data.inFavour ? 'For' : 'Against'} the ${data.motion}.`] : [];
  const note = [...side, said.reason ?? said.because ?? said.comment ?? said.minutes ?? ''].join(' ').trim();
  return { position, type, by: actor, at: recordedAt, note: note || undefined };
}

export function viewOf(
  state: GovernanceState,
  change: Change,
  impact: ChangeImpactView,
  actor: string,
): Omit<ChangeView, 'analyses'> {
  const { reason, origin, urgent, after, revision, hash, topics, clientAdministered, approver, diff, opinions } =
    change;
  const { consultation, conflicted, resolution, approval, endedBecause, history } = change;
  const motion = motionBefore(change);
  const responses = change.responses.filter(({ round }) => round === consultation?.opens).length;
  const rejection = history.find((event) => event.type === 'ChangeRejected');
  return {
    ...summaryOf(state, change),
    ...{ reason, origin, urgent, after, revision, hash, topics, class: change.class, clientAdministered, approver },
    changedAt: changedAt(change),
    route: change.route.map((stage) => ({ stage, passed: isPassed(change, stage) })),
    ...{ diff, opinions, consultation: consultation && { ...consultation, responses }, conflicted, motion },
    votes: motion ? tallyOf(state, change) : (approval ?? rejection?.data)?.tally,
    ...{ resolution, version: approval?.version, endedBecause, history: history.map(milestoneOf), impact },
    blocked: {
      withdraw: whyRefused(() => requireWithdrawable(state, change, actor)),
      declareConflict: whyRefused(() => requireConflictDeclarable(state, change, actor)),
    },
  };
}
