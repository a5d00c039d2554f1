import type { Instant } from '../domain/calendar/instant.js';

/** Reports on long work: `done` of `total` units of the named task. */
export type Progress = (task: string, done: number, total: number) => void;

export const NO_PROGRESS: Progress = () => undefined;

/** Who sends a command or query, and when. */
export interface Caller {
  readonly actor: string;
  readonly now: Instant;
  /** Whether `now` was chosen by the caller, as a sandbox allows. */
  readonly clockIsSet?: boolean;
  readonly idempotencyKey?: string;
  readonly progress: Progress;
}
