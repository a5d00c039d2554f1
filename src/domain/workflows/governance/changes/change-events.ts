import type { IsoDate } from '../../../base/calendar/day.js';
import type { NewEvent } from '../../../base/events/event.js';
import type { Hash } from '../../../base/proofs/hash.js';
import type { ReadMethodology } from '../../../engine/methodology/adoption.js';
import type { IndexClass } from '../../../engine/settings/identity.js';
import type { SettingDifference } from './difference.js';
import type { Policy } from './policy.js';
import type { Stage } from './route.js';
import type { Topic } from './topics.js';

/** One stream for all changes, since the approval of one can make another stale. */
export const CHANGES_STREAM = 'changes';

export const SUBJECT_KINDS = ['launch', 'methodology', 'cessation', 'reclassification', 'policy', 'engine'] as const;

/** What a proposal would put in force. */
export type Subject =
  | ({ readonly kind: 'launch' | 'methodology'; readonly family: string } & ReadMethodology)
  | { readonly kind: 'cessation'; readonly family: string }
  | { readonly kind: 'reclassification'; readonly country: string; readonly market: string; readonly scheme?: string }
  | { readonly kind: 'policy'; readonly policy: Policy }
  | { readonly kind: 'engine'; readonly engine: number };

export const ORIGINS = [
  'internal',
  'regular-review',
  'advisory-committee',
  'client',
  'market-structure',
  'legislation',
] as const;
export type Origin = (typeof ORIGINS)[number];

export const APPROVERS = ['board', 'action-committee'] as const;
export type Approver = (typeof APPROVERS)[number];

/** What the proposer states. */
export interface Terms {
  readonly topic: Topic;
  readonly origin: Origin;
  readonly reason: string;
  readonly effective: IsoDate;
  /** Why the usual notice cannot be given. */
  readonly urgent?: string;
  /** The open change on whose document this one is written, as the next stage of a timetable. */
  readonly after?: string;
}

/** A proposal, with all that the platform made of it. */
export interface Proposal extends Terms {
  readonly subject: Subject;
  /** The hash of the document, to which votes bind, and of the one that it would replace. */
  readonly hash: Hash;
  readonly basis: Hash | null;
  readonly diff: readonly SettingDifference[];
  /** The stated topic, and those that the diff shows. */
  readonly topics: readonly Topic[];
  readonly class?: IndexClass;
  readonly route: readonly Stage[];
  readonly approver: Approver;
  readonly clientAdministered: boolean;
}

export const MOTIONS = ['consultation', 'approval', 'postponement', 'rescission'] as const;
export type MotionKind = (typeof MOTIONS)[number];

/** A motion about a change that has been approved. */
export type Reversal =
  | { readonly kind: 'postponement'; readonly effective: IsoDate; readonly reason: string }
  | { readonly kind: 'rescission'; readonly reason: string };

/** The count by which a motion was decided. It stands in the event, so that it can be checked with nothing else. */
export interface VoteCount {
  readonly body: Approver;
  readonly eligible: readonly string[];
  readonly needed: number;
  readonly for: readonly string[];
  readonly against: readonly string[];
  /** The version of the policy that set `needed`. */
  readonly policy: number;
}

/** A meeting's decision, as its secretary took it down. */
export interface Resolution {
  readonly date: IsoDate;
  readonly attendance: readonly string[];
  readonly recusals: readonly string[];
  readonly for: readonly string[];
  readonly against: readonly string[];
  readonly minutes: string;
}

export interface ConsultationPaper {
  readonly questions: readonly string[];
  /** Who it goes to. A subscriber whose account is listed here can answer a consultation of known users. */
  readonly audience: readonly string[];
  readonly days: number;
  readonly shorterBecause?: string;
}

export interface Response {
  readonly id: string;
  readonly confidential: boolean;
  /** The vault entry with the contact details. */
  readonly contact: Hash;
  /** A confidential response has its respondent and its answers in this vault entry, and not in the two fields. */
  readonly sealed?: Hash;
  readonly respondent?: string;
  readonly answers?: readonly string[];
}

export interface Opinion {
  readonly stage: Stage;
  readonly supports: boolean;
  readonly comment: string;
}

/** What an amendment undoes besides the votes: nothing, the last word of those who advise, or the whole route. */
export type Restart = 'votes' | 'opinions' | 'route';

interface Event<Type extends string, Data> {
  readonly type: Type;
  readonly data: Readonly<Data> & { readonly change: string };
}

interface Pinned {
  readonly proposal: Proposal;
  readonly bodies: { readonly impact: Hash };
}

export type ChangeEvent =
  | Event<'ChangeProposed', Pinned>
  | Event<'ChangeAmended', Pinned & { because: string; restarts: Restart }>
  | Event<'OpinionRecorded', Opinion & { hash: Hash }>
  | Event<'ConflictDeclared', { reason: string }>
  | Event<'ConsultationDrafted', ConsultationPaper>
  | Event<'ConsultationOpened', { opens: IsoDate; closes: IsoDate; tally: VoteCount }>
  | Event<'ResponseRecorded', Response>
  | Event<'ConsultationSummarised', { summary: string }>
  | Event<'VoteCast', { motion: MotionKind; hash: Hash; revision?: number; inFavour: boolean; reason?: string }>
  | Event<'ResolutionRecorded', Resolution & { motion: MotionKind; hash: Hash }>
  | Event<'ResolutionConfirmed', { recusals: readonly string[] }>
  | Event<'ReversalMoved', { reversal: Reversal }>
  | Event<'MotionLost', { motion: MotionKind; reason: string; tally?: VoteCount }>
  | Event<'ChangeApproved', { hash: Hash; tally: VoteCount; version?: number }>
  | Event<'ChangeRejected', { reason: string; tally: VoteCount }>
  | Event<'ChangeWithdrawn', { reason: string }>
  | Event<'ChangePostponed', { effective: IsoDate; reason: string; tally: VoteCount }>
  | Event<'ChangeRescinded', { reason: string; tally: VoteCount }>;

export const CHANGE_EVENT_TYPES: readonly ChangeEvent['type'][] = [
  'ChangeProposed',
  'ChangeAmended',
  'OpinionRecorded',
  'ConflictDeclared',
  'ConsultationDrafted',
  'ConsultationOpened',
  'ResponseRecorded',
  'ConsultationSummarised',
  'VoteCast',
  'ResolutionRecorded',
  'ResolutionConfirmed',
  'ReversalMoved',
  'MotionLost',
  'ChangeApproved',
  'ChangeRejected',
  'ChangeWithdrawn',
  'ChangePostponed',
  'ChangeRescinded',
];

export function changeEvent<E extends ChangeEvent>(event: E): NewEvent<E> {
  return { ...event, stream: CHANGES_STREAM };
}
