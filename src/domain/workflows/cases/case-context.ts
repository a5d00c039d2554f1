import type { SavedStates } from '../../engine/replay/replay.js';
import type { IndexRecord } from '../../record/index-record.js';
import type { CaseRegister } from './case-register.js';

/** The ledger as an investigation reads it: everything as it stood at `head`. */
export interface CaseContext {
  readonly record: IndexRecord;
  readonly head: number;
  readonly cases: CaseRegister;
  readonly saved: (family: string) => Promise<SavedStates>;
  readonly progress: (task: string, done: number, total: number) => void;
}
