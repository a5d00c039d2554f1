import { randomBytes } from 'node:crypto';
import type { Instant } from '../domain/base/calendar/instant.js';
import { canonicalText, requireStorable } from '../domain/base/canonical.js';
import type { Body, NewEvent } from '../domain/base/events/event.js';
import { type EventHeader, saltedHash } from '../domain/base/events/event-header.js';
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

/** An event with its payload as canonical text, salted and hashed. None of that depends on its position. */
interface SaltedEvent extends Pick<EventHeader, 'type' | 'stream' | 'visibility' | 'payloadHash'> {
  readonly salt: string;
  readonly payload: string;
}

export interface SaltedBatch {
  readonly batch: Batch;
  readonly events: readonly SaltedEvent[];
}

const SALT_BYTES = 16;

/** Runs before the batch joins a group, so that text which cannot be stored fails only its own batch. */
export function salted(batch: Batch): SaltedBatch {
  requireStorable(batch.actor, 'actor');
  const events = batch.events.map(({ type, stream, visibility = 'internal', data }) => {
    requireStorable(data);
    requireStorable(stream, 'stream');
    const [salt, payload] = [randomBytes(SALT_BYTES).toString('hex'), canonicalText(data)];
    return { type, stream, visibility, salt, payload, payloadHash: saltedHash(salt, payload) };
  });
  return { batch, events };
}

/** The streams that these batches write, or expect to be at some version. */
export function streamsOf(group: readonly SaltedBatch[]): string[] {
  const streams = group.flatMap(({ batch }) => [...batch.expected.keys(), ...batch.events.map(({ stream }) => stream)]);
  return [...new Set(streams)];
}
