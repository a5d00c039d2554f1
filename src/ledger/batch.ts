import { randomFillSync } from 'node:crypto';
import type { Instant } from '../domain/base/calendar/instant.js';
import { canonicalText, requireStorable } from '../domain/base/canonical.js';
import type { Body, NewEvent } from '../domain/base/events/event.js';
import { saltedHash } from '../domain/base/events/event-header.js';
import type { Hash } from '../domain/base/proofs/hash.js';
import type { VaultEntry } from './vault.js';
import type { PackedBody } from './write-bodies.js';

/** One command's events. They are appended together or not at all. */
export interface Batch {
  readonly ledger: string;
  readonly actor: string;
  readonly cause: string;
  readonly events: readonly NewEvent[];
  readonly bodies?: readonly (Body | PackedBody)[];
  readonly secrets?: readonly VaultEntry[];
  /** The batch is refused unless each of these streams is at this version. */
  readonly expected: ReadonlyMap<string, number>;
  /** The time to record, in place of the clock's. */
  readonly time?: Instant;
  /** Whether to refuse a time on an earlier day than the last event's. Otherwise the time is moved forward. */
  readonly refuseEarlierDay?: boolean;
}

/** A batch with all that can be hashed before its place is known. */
export interface SaltedBatch {
  readonly batch: Batch;
  readonly payloads: readonly { readonly salt: string; readonly payload: string; readonly hash: Hash }[];
}

const SALT_BYTES = 16;
const entropy = Buffer.alloc(1024 * SALT_BYTES);
let used = entropy.length;

function newSalt(): string {
  if (used === entropy.length) {
    randomFillSync(entropy);
    used = 0;
  }
  return entropy.toString('hex', used, (used += SALT_BYTES));
}

export function salted(batch: Batch): SaltedBatch {
  requireStorable(batch.actor, 'actor');
  const payloads = batch.events.map(({ data, stream }) => {
    requireStorable(data);
    requireStorable(stream, 'stream');
    const [salt, payload] = [newSalt(), canonicalText(data)];
    return { salt, payload, hash: saltedHash(salt, payload) };
  });
  return { batch, payloads };
}

/** Those that it writes, and those that it relies on. */
export function streamsOf(batches: readonly SaltedBatch[]): string[] {
  const streams = new Set(batches.flatMap(({ batch }) => [...batch.expected.keys()]));
  for (const { batch } of batches) for (const { stream } of batch.events) streams.add(stream);
  return [...streams];
}
