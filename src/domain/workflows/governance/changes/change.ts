import type { IsoDate } from '../../../base/calendar/day.js';
import type { Instant } from '../../../base/calendar/instant.js';
import type { Recorded } from '../../../base/events/event.js';
import type { Hash } from '../../../base/proofs/hash.js';
import type {
  ChangeEvent,
  ConsultationPaper,
  Opinion,
  Proposal,
  Resolution,
  Response,
  Restart,
  Reversal,
  VoteCount,
} from './change-events.js';
import type { Stage } from './route.js';

export interface Signed {
  readonly by: string;
  readonly at: Instant;
}

export interface Vote extends Signed {
  readonly inFavour: boolean;
  readonly reason?: string;
}

export interface Consultation extends ConsultationPaper {
  readonly opens?: IsoDate;
  readonly closes?: IsoDate;
  readonly summary?: string;
}

/** A change as it stands. */
export interface Change extends Proposal {
  readonly id: string;
  readonly status: 'open' | 'approved' | 'rejected' | 'withdrawn' | 'rescinded';
  readonly revision: number;
  readonly impact: Hash;
  /** Whoever proposed or amended it. */
  readonly proposers: readonly string[];
  readonly conflicted: readonly string[];
  readonly opinions: readonly (Opinion & Signed)[];
  readonly consultation?: Consultation;
  /** To every consultation that it has had. `round` is the day on which that one opened. */
  readonly responses: readonly (Response & { readonly at: Instant; readonly round: IsoDate })[];
  readonly reversal?: Reversal & Signed;
  /** On the motion that is before the body now. */
  readonly votes: readonly Vote[];
  readonly resolution?: Resolution & Signed;
  readonly approval?: { readonly tally: VoteCount; readonly at: Instant; readonly version?: number };
  /** Why it was rejected, withdrawn or rescinded. */
  readonly endedBecause?: string;
  readonly history: readonly Recorded<ChangeEvent>[];
}

const NO_BALLOT = { votes: [], resolution: undefined, reversal: undefined } as const;

function afterAmendment({ opinions, consultation, route }: Change, restarts: Restart): Partial<Change> {
  if (restarts === 'route') return { opinions: [], consultation: undefined };
  if (restarts === 'votes') return {};
  // What was said before a consultation that has been held stays said.
  const held = consultation?.opens !== undefined;
  const early: readonly Stage[] = held && route.includes('final-advice') ? ['advice'] : [];
  return {
    opinions: opinions.filter(({ stage }) => early.includes(stage)),
    consultation: held ? consultation : undefined,
  };
}

function altered(change: Change, event: Recorded<ChangeEvent>): Partial<Change> {
  const { type, data, actor } = event;
  const signed = { by: actor, at: event.recordedAt };
  switch (type) {
    case 'ChangeProposed':
      return {
        ...{ ...data.proposal, id: data.change, status: 'open', revision: 1, impact: data.bodies.impact },
        ...{ proposers: [actor], conflicted: [], opinions: [], responses: [], votes: [] },
      };
    case 'ChangeAmended':
      return {
        ...{
          ...NO_BALLOT,
          urgent: undefined,
          after: undefined,
          ...data.proposal,
          ...afterAmendment(change, data.restarts),
        },
        revision: change.revision + 1,
        impact: data.bodies.impact,
        proposers: [...new Set([...change.proposers, actor])],
      };
    case 'OpinionRecorded':
      return {
        opinions: [
          ...change.opinions,
          { stage: data.stage, supports: data.supports, comment: data.comment, ...signed },
        ],
      };
    case 'ConflictDeclared':
      return { conflicted: [...change.conflicted, actor] };
    case 'ConsultationDrafted': {
      const { questions, audience, days, shorterBecause } = data;
      return { ...NO_BALLOT, consultation: { questions, audience, days, shorterBecause } };
    }
    case 'ConsultationOpened':
      return { ...NO_BALLOT, consultation: { ...change.consultation!, opens: data.opens, closes: data.closes } };
    case 'ResponseRecorded':
      return { responses: [...change.responses, { ...data, at: signed.at, round: change.consultation!.opens! }] };
    case 'ConsultationSummarised':
      return { consultation: { ...change.consultation!, summary: data.summary } };
    case 'VoteCast':
      return {
        votes: [
          ...change.votes.filter(({ by }) => by !== actor),
          { inFavour: data.inFavour, reason: data.reason, ...signed },
        ],
      };
    case 'ResolutionRecorded': {
      const { date, attendance, recusals, against, minutes } = data;
      return { resolution: { date, attendance, recusals, for: data.for, against, minutes, ...signed } };
    }
    case 'ResolutionConfirmed':
      return { conflicted: [...new Set([...change.conflicted, ...data.recusals])] };
    case 'ReversalMoved':
      return { ...NO_BALLOT, reversal: { ...data.reversal, ...signed } };
    case 'MotionLost':
      return { ...NO_BALLOT, consultation: data.motion === 'consultation' ? undefined : change.consultation };
    case 'ChangeApproved':
      return {
        ...NO_BALLOT,
        status: 'approved',
        approval: { tally: data.tally, at: signed.at, version: data.version },
      };
    case 'ChangePostponed':
      return { ...NO_BALLOT, effective: data.effective };
    case 'ChangeRejected':
      return { ...NO_BALLOT, status: 'rejected', endedBecause: data.reason };
    case 'ChangeWithdrawn':
      return { ...NO_BALLOT, status: 'withdrawn', endedBecause: data.reason };
    case 'ChangeRescinded':
      return { ...NO_BALLOT, status: 'rescinded', endedBecause: data.reason };
  }
}

/** `change` is undefined only for the proposal itself. */
export function evolve(change: Change | undefined, event: Recorded<ChangeEvent>): Change {
  return { ...change!, ...altered(change!, event), history: [...(change?.history ?? []), event] };
}

/** Every change, oldest first. */
export class Changes {
  readonly byId = new Map<string, Change>();

  record(event: Recorded<ChangeEvent>): void {
    this.byId.set(event.data.change, evolve(this.byId.get(event.data.change), event));
  }
}
