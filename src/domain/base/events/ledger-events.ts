import type { Hash } from '../proofs/hash.js';
import type { EventOf } from './event.js';

/** A sandbox is for trying things. A ledger is one or the other for good. */
export type LedgerMode = 'governed' | 'sandbox';

export const LEDGER_STREAM = 'ledger';

/** Always the first event. */
export interface LedgerStarted {
  readonly type: 'LedgerStarted';
  readonly data: {
    readonly id: string;
    readonly mode: LedgerMode;
    /** The version of the calculation engine with which the ledger publishes. */
    readonly engine: number;
  };
}

/** Closes the batch of a command that came with an idempotency key, and keeps its reply for a repeat. */
export interface CommandReceipted {
  readonly type: 'CommandReceipted';
  readonly data: { readonly key: string; readonly fingerprint: Hash; readonly result: object };
}

/** Vault entries were destroyed. Their salted hashes stay in the events that named them. */
export type VaultErased = EventOf<'VaultErased', { readonly entries: readonly Hash[]; readonly reason: string }>;
