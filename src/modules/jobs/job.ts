import type { Instant } from '../../domain/base/calendar/instant.js';
import type { Caller } from '../../ledger/caller.js';

export const JOB_KINDS = ['verification', 'replay', 'case-impact', 'change-impact', 'rebuild'] as const;
export type JobKindName = (typeof JOB_KINDS)[number];

export const JOB_STATUSES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];

/** What was asked for. It fixes the position and the time, so any worker, on any attempt, gets the same result. */
export interface JobOrder<Request = unknown> {
  readonly kind: JobKindName;
  readonly request: Request;
  readonly position: number;
  readonly actor: string;
  readonly now: Instant;
}

export interface PlannedPart<Scope = unknown> {
  readonly title: string;
  readonly scope: Scope;
}

/** The one part of work that is not split. */
export const ALL_OF_IT: PlannedPart<null> = { title: 'All of it', scope: null };

/** The first part of every job is to plan the others. */
export const PLANNING = 0;

/** One part, as a worker takes it. */
export interface Assignment {
  readonly job: number;
  readonly number: number;
  readonly attempt: number;
  /** How many earlier attempts ended in a crash, which the part itself may have caused. */
  readonly crashes: number;
  readonly order: JobOrder;
  readonly scope: unknown;
}

/** A kind of long work. Its parts run in any order, on any worker, and perhaps more than once. All is plain JSON. */
export interface JobKind<Request = unknown, Scope = unknown, Result = unknown, Whole = Result> {
  plan(order: JobOrder<Request>): Promise<PlannedPart<Scope>[]>;
  run(order: JobOrder<Request>, scope: Scope, caller: Caller): Promise<Result>;
  /** Gets the parts' results in the order of the plan. */
  join(results: readonly Result[], order: JobOrder<Request>): Whole | Promise<Whole>;
}
