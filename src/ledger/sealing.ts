import { type Instant, instantOfMicros, microsOf } from '../domain/base/calendar/instant.js';
import { type EventHeader, HEADER_FORMAT, headerLeaf } from '../domain/base/events/event-header.js';
import { currentSchemaVersion } from '../domain/base/events/upcasting.js';
import type { MerkleTree } from '../domain/base/proofs/merkle-tree.js';
import { Refusal } from '../domain/base/refusal.js';
import type { Batch, SaltedBatch } from './batch.js';
import { EventRows } from './event-rows.js';

/** The end of a ledger. */
export interface Tail {
  readonly tree: MerkleTree;
  /** The last event's `tree` column. It hashes the whole of that header, so it tells one tail from any other. */
  readonly leaf: string;
  readonly micros: bigint;
  /** Of some of the streams. */
  readonly versions: ReadonlyMap<string, number>;
}

/** A group of batches, made ready to follow one tail. */
export interface SealedGroup {
  readonly tail: Tail;
  /** For each batch, its last position or why it is left out. */
  readonly outcomes: readonly (number | Refusal)[];
  readonly rows: EventRows;
}

function refusalOf(batch: Batch, now: Instant, { versions, micros }: Omit<Tail, 'tree' | 'leaf'>): Refusal | undefined {
  for (const [stream, expected] of batch.expected) {
    const actual = versions.get(stream);
    if (actual !== expected) {
      return new Refusal('stream-conflict', `The stream ${stream} is at version ${actual}, not ${expected}.`);
    }
  }
  const [today, lastDay] = [now.slice(0, 10), instantOfMicros(micros).slice(0, 10)];
  return batch.refuseEarlierDay && today < lastDay
    ? new Refusal('clock-behind', `The clock says ${today}, but the last event was recorded on ${lastDay}.`)
    : undefined;
}

/** Gives each event its position, time, header and place in the tree. `follows` must know all of the group's streams. */
export function seal(group: readonly SaltedBatch[], follows: Tail, clock: Instant): SealedGroup {
  const [tree, versions, rows] = [follows.tree.copy(), new Map(follows.versions), new EventRows()];
  let { micros } = follows;
  let subtrees: Buffer[] | undefined;
  const outcomes = group.map(({ batch, payloads }) => {
    const now = batch.time ?? clock;
    const refusal = refusalOf(batch, now, { versions, micros });
    if (refusal) return refusal;
    const earliest = microsOf(now);
    if (earliest > micros) micros = earliest - 1n;
    const batchEnd = tree.size + batch.events.length;
    batch.events.forEach(({ type, stream, visibility = 'internal' }, i) => {
      const { salt, payload, hash } = payloads[i];
      const streamVersion = versions.get(stream)! + 1;
      versions.set(stream, streamVersion);
      const header: EventHeader = {
        format: HEADER_FORMAT,
        ledger: batch.ledger,
        position: tree.size + 1,
        batchEnd,
        type,
        schemaVersion: currentSchemaVersion(type),
        stream,
        streamVersion,
        recordedAt: instantOfMicros(++micros),
        actor: batch.actor,
        cause: batch.cause,
        visibility,
        payloadHash: hash,
      };
      subtrees = tree.append(headerLeaf(header));
      rows.add({ header, salt, payload }, micros, subtrees);
    });
    return batchEnd;
  });
  const leaf = subtrees ? Buffer.concat(subtrees).toString('hex') : follows.leaf;
  return { tail: { tree, leaf, micros, versions }, outcomes, rows };
}
