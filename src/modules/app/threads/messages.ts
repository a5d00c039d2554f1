import type { Progress } from '../../../ledger/caller.js';
import type { Assignment } from '../../jobs/job.js';
import type { Performance } from '../../jobs/job-worker.js';
import type { LogWriter } from '../../runtime/log.js';
import type { Settings } from '../../runtime/settings.js';

/** With these a thread starts an application of its own on the same database. */
export interface ThreadSetup {
  readonly url: string;
  readonly dataFolder: string;
  readonly settings: Settings;
  /** If given, it listens on loopback for requests that carry this. */
  readonly pass?: string;
}

/** On a request that the main thread passes on. */
export const PASS_HEADER = 'indexledger-pass';

export type ToThread = Assignment;

export type FromThread =
  | { readonly type: 'ready'; readonly port?: number }
  | { readonly type: 'log'; readonly entry: Parameters<LogWriter> }
  | { readonly type: 'progress'; readonly progress: Parameters<Progress> }
  | { readonly type: 'performed'; readonly performance: Performance };
