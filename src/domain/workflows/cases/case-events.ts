import type { IsoDate } from '../../base/calendar/day.js';
import type { EventOf } from '../../base/events/event.js';
import type { Hash } from '../../base/proofs/hash.js';
import type { ErrorKind } from '../../engine/error-kind.js';
import type { FactKind } from '../../facts/input-rows.js';
import type { Verdict } from './verdict.js';

export const CASES_STREAM = 'cases';

/** The file is in the vault. */
export interface CaseAttachment {
  readonly name: string;
  readonly size: number;
  readonly entry: Hash;
}

/** A person's report; late facts in an import or retraction; a run of them from a stream; another case; a new engine. */
export const CASE_ORIGINS = ['report', 'late-facts', 'stream', 'split', 'engine'] as const;

export interface Halt {
  readonly security: string;
  readonly since: IsoDate;
}

export interface CaseOpened {
  readonly type: 'CaseOpened';
  readonly data: {
    readonly id: string;
    readonly origin: (typeof CASE_ORIGINS)[number];
    readonly kind: ErrorKind;
    readonly reporter: string;
    readonly description: string;
    /** The day from which the policy's window is counted back. */
    readonly reported: IsoDate;
    /** Where and when the reporter believes the error to be. */
    readonly index: string | null;
    readonly date: IsoDate | null;
    readonly attachments: readonly CaseAttachment[];
    /** The long halt for which a close opened it. */
    readonly halt?: Halt;
  };
}

/** An import or a retraction stated facts about days that had been published. Its actor supplied them. */
export interface LateFactsFound {
  readonly type: 'LateFactsFound';
  readonly data: {
    /** The id of that import or retraction. */
    readonly origin: string;
    /** The families whose published days or reviews they would have changed. */
    readonly families: readonly string[];
    /** Null if they change nothing and nobody asked for a case. */
    readonly case: string | null;
    /** Who supplied them, where the actor has only confirmed them. */
    readonly maker?: string;
  };
}

/** The days that were published since the last such event have been calculated again with an approved engine. */
export interface EngineCompared {
  readonly type: 'EngineCompared';
  readonly data: {
    readonly engine: number;
    /** The change that approved it. */
    readonly proposal: string;
    /** `date` is a family's first day that differs. The engine gives that result if it applies from `since`. */
    readonly families: readonly { readonly family: string; readonly date: IsoDate; readonly since: IsoDate | null }[];
    /** Null if no day differs. */
    readonly case: string | null;
  };
}

/** A fact is selected if it meets every condition that is given. */
export interface FactSelection {
  readonly kinds?: readonly FactKind[];
  readonly subjects?: readonly string[];
  readonly dates?: readonly IsoDate[];
  readonly origins?: readonly string[];
}

export interface CaseSplit {
  readonly type: 'CaseSplit';
  readonly data: { readonly id: string; readonly into: string; readonly facts: FactSelection; readonly reason: string };
}

export interface CasesMerged {
  readonly type: 'CasesMerged';
  readonly data: { readonly id: string; readonly merged: readonly string[]; readonly reason: string };
}

/** Publish the days again; send the files again; let the past stand; or find that there was no error. */
export const REMEDIES = ['restate', 'reissue', 'prospective', 'dismiss'] as const;
export type Remedy = (typeof REMEDIES)[number];

/** What the policy said about one family and error date, as it was shown to whoever decided. */
export interface DecidedPart {
  readonly family: string;
  readonly date: IsoDate;
  readonly verdict: Verdict;
  readonly differenceBp: number | null;
  readonly policyVersion: number;
}

export interface CaseDecided {
  readonly type: 'CaseDecided';
  readonly data: {
    readonly id: string;
    readonly remedy: Remedy;
    readonly reason: string;
    readonly parts: readonly DecidedPart[];
    /** Whether it leaves no part of the case undecided. */
    readonly final: boolean;
    /** The positions as of which the impact was shown, and as of which it was decided. */
    readonly shownAt: number;
    readonly decidedAt: number;
    readonly rewritePositions: boolean;
    readonly rerunReviews: boolean;
    readonly restatements: readonly string[];
    readonly notice: string | null;
  };
}

/** Earlier decisions stay on record, and the case can be decided again. */
export type CaseReopened = EventOf<'CaseReopened', { readonly id: string; readonly reason: string }>;

export type CaseEvent =
  CaseOpened | LateFactsFound | EngineCompared | CaseSplit | CasesMerged | CaseDecided | CaseReopened;

export const CASE_EVENT_TYPES: readonly CaseEvent['type'][] = [
  'CaseOpened',
  'LateFactsFound',
  'EngineCompared',
  'CaseSplit',
  'CasesMerged',
  'CaseDecided',
  'CaseReopened',
];
