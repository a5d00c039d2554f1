import { type Instant, instantOfMicros, microsOf } from '../domain/base/calendar/instant.js';
import { type EventHeader, HEADER_FORMAT, headerLeaf } from '../domain/base/events/event-header.js';
import { currentSchemaVersion } from '../domain/base/events/upcasting.js';
import type { MerkleTree } from '../domain/base/proofs/merkle-tree.js';
import { Refusal } from '../domain/base/refusal.js';
import type { Batch, SaltedBatch } from './batch.js';
import type { StoredEvent } from './event-store.js';

/** The end of the ledger: all that the next event depends on. */
export interface Tail {
  /** The tree's size is the last position. */
  readonly tree: MerkleTree;
  /** The last event's time. */
  recordedAt: Instant;
  /** The version of each stream that the group writes or has read. */
  readonly versions: Map<string, number>;
}

/** A batch's last position, or the reason why it was left out. */
export type AppendOutcome = number | Refusal;

/** Gives each event its position, time, header and place in the Merkle tree, and moves `tail` past it. */
export function seal(
  group: readonly SaltedBatch[],
  tail: Tail,
  clock: Instant,
): { outcomes: AppendOutcome[]; events: StoredEvent[] } {
  const outcomes: AppendOutcome[] = [];
  const events: StoredEvent[] = [];
  for (const salted of group) {
    const now = salted.batch.time ?? clock;
    const refusal = refusalOf(salted.batch, tail, now);
    if (!refusal) for (const event of sealBatch(salted, tail, now)) events.push(event);
    outcomes.push(refusal ?? tail.tree.size);
  }
  return { outcomes, events };
}

function refusalOf(batch: Batch, tail: Tail, now: Instant): Refusal | undefined {
  for (const [stream, expected] of batch.expected) {
    const actual = tail.versions.get(stream);
    if (actual !== expected) {
      return new Refusal('stream-conflict', `The stream ${stream} is at version ${actual}, not ${expected}.`);
    }
  }
  const [today, lastDay] = [now.slice(0, 10), tail.recordedAt.slice(0, 10)];
  return batch.refuseEarlierDay && today < lastDay
    ? new Refusal('clock-behind', `The clock says ${today}, but the last event was recorded on ${lastDay}.`)
    : undefined;
}

function sealBatch({ batch, events }: SaltedBatch, tail: Tail, now: Instant): StoredEvent[] {
  const batchEnd = tail.tree.size + events.length;
  return events.map(({ type, stream, visibility, salt, payload, payloadHash }) => {
    const header: EventHeader = {
      format: HEADER_FORMAT,
      ledger: batch.ledger,
      position: tail.tree.size + 1,
      batchEnd,
      type,
      schemaVersion: currentSchemaVersion(type),
      stream,
      streamVersion: tail.versions.get(stream)! + 1,
      recordedAt: timeAfter(tail.recordedAt, now),
      actor: batch.actor,
      cause: batch.cause,
      visibility,
      payloadHash,
    };
    tail.versions.set(stream, header.streamVersion);
    tail.recordedAt = header.recordedAt;
    const subtrees = tail.tree.append(headerLeaf(header));
    return { header, salt, payload, tree: Buffer.concat(subtrees).toString('hex') };
  });
}

/** Times rise with positions: an event is recorded now, or a microsecond after the previous event if that is later. */
function timeAfter(previous: Instant, now: Instant): Instant {
  const [earliest, wanted] = [microsOf(previous) + 1n, microsOf(now)];
  return instantOfMicros(wanted > earliest ? wanted : earliest);
}
