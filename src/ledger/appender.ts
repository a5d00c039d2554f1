import { randomBytes } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { PoolClient, QueryResult } from 'pg';
import { Database, LOCKS } from '../database/database.js';
import { type Instant, instantOfMicros, microsOf } from '../domain/calendar/instant.js';
import type { Body, NewEvent } from '../domain/events/event.js';
import type { VaultErased } from '../domain/events/ledger-events.js';
import { currentSchemaVersion } from '../domain/events/upcasting.js';
import { canonicalText, requireStorable } from '../domain/proofs/canonical.js';
import { type EventHeader, HEADER_FORMAT, headerLeaf, saltedHash } from '../domain/proofs/event-header.js';
import { MerkleTree, subtreesOf } from '../domain/proofs/merkle-tree.js';
import { Refusal } from '../domain/refusal.js';
import { insertBodies, packBodies, type PackedBody } from './blob-store.js';
import { Clock } from './clock.js';
import { type EventRow, insertEvents } from './event-rows.js';
import { type Query, RECORDED_AT, selectSubtrees, type StoredEvent } from './event-store.js';
import type { VaultEntry } from './vault.js';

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

interface Pending {
  readonly batch: Batch;
  readonly payloads: readonly Pick<StoredEvent, 'salt' | 'payload'>[];
  readonly payloadHashes: readonly string[];
  readonly resolve: (batchEnd: number) => void;
  readonly reject: (error: unknown) => void;
}

interface Admitted extends Pending {
  readonly batchEnd: number;
  readonly firstMicros: bigint;
  readonly streamVersions: readonly number[];
}

/** The end of the ledger, as seen under the lock. */
interface Tail {
  readonly tree: MerkleTree;
  /** The last event's `tree` column. */
  leaf: string;
  size: number;
  micros: bigint;
  readonly versions: Map<string, number>;
}

const SALT_BYTES = 16;

/**
 * The only writer of events. Positions are given out under one lock, inside the appending transaction, so they have
 * no gaps and commit in order. Bodies are written before the lock is taken, and small batches that wait at the same
 * moment share one commit.
 */
@Injectable()
export class Appender {
  private queue: Pending[] = [];
  private isFlushing = false;
  private lastTree?: { readonly tree: MerkleTree; readonly leaf: string };

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Resolves with the batch's last position, once it is durable. */
  async append(batch: Batch): Promise<number> {
    const salts = randomBytes(SALT_BYTES * batch.events.length).toString('hex');
    requireStorable(batch.actor, 'actor');
    const payloads = batch.events.map(({ data, stream }, i) => {
      requireStorable(data);
      requireStorable(stream, 'stream');
      return { salt: salts.slice(2 * i * SALT_BYTES, 2 * (i + 1) * SALT_BYTES), payload: canonicalText(data) };
    });
    const payloadHashes = payloads.map(({ salt, payload }) => saltedHash(salt, payload));
    const bodies = await packBodies(batch.bodies ?? []);
    return new Promise((resolve, reject) => {
      const pending = { batch, payloads, payloadHashes, resolve, reject };
      if (bodies.length > 0) return void this.commit([pending], bodies);
      this.queue.push(pending);
      if (!this.isFlushing) void this.flush();
    });
  }

  private async flush(): Promise<void> {
    this.isFlushing = true;
    while (this.queue.length > 0) {
      await this.commit(this.queue.splice(0), []);
      // Writers that were just answered get one turn to join the next commit.
      await nextTurn();
    }
    this.isFlushing = false;
  }

  /** Settles every batch of the group. A refused batch does not keep the others from committing. */
  private async commit(group: readonly Pending[], bodies: readonly PackedBody[]): Promise<void> {
    try {
      const outcomes = await this.database.withConnection(async (client) => {
        let begin = 'BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on;';
        if (bodies.length > 0) {
          await client.query(begin);
          await insertBodies(client, bodies);
          begin = '';
        }
        const tail = await this.lock(client, begin, group);
        const outcomes = group.map((pending) => this.admit(pending, tail));
        const admitted = outcomes.filter((outcome): outcome is Admitted => !(outcome instanceof Refusal));
        for (const { batch } of admitted) await updateVault(client, batch);
        if (admitted.length === 0) await client.query('ROLLBACK');
        else await insertEvents(client, sealed(admitted, tail));
        this.lastTree = { tree: tail.tree, leaf: tail.leaf };
        return outcomes;
      });
      outcomes.forEach((outcome, i) => {
        if (outcome instanceof Refusal) group[i].reject(outcome);
        else group[i].resolve(outcome.batchEnd);
      });
    } catch (error) {
      for (const { reject } of group) reject(error);
    }
  }

  private async lock(client: PoolClient, begin: string, group: readonly Pending[]): Promise<Tail> {
    const streams = new Set(group.flatMap(({ batch }) => [...batch.expected.keys()]));
    for (const { batch } of group) for (const { stream } of batch.events) streams.add(stream);
    const names = [...streams].map((stream) => client.escapeLiteral(stream));
    // One round trip. Each statement takes its own snapshot, so the last two see all that committed before the lock.
    const results = (await client.query(`${begin}
      SELECT pg_advisory_xact_lock(${LOCKS.append});
      SELECT position::float8 AS size, ${RECORDED_AT} AS time, encode(tree, 'hex') AS leaf
        FROM events ORDER BY position DESC LIMIT 1;
      SELECT name, (SELECT coalesce(max(stream_version), 0) FROM events WHERE stream = name) AS version
        FROM unnest(ARRAY[${names.join()}]::text[]) AS name`)) as unknown as QueryResult[];
    const [last] = results[results.length - 2].rows as ({ size: number; time: Instant; leaf: string } | undefined)[];
    const versions = results[results.length - 1].rows as { name: string; version: number }[];

    const query: Query = async (sql, values) => (await client.query(sql, [...values])).rows as never[];
    const size = last?.size ?? 0;
    const tree =
      last && this.lastTree?.leaf === last.leaf
        ? this.lastTree.tree.copy()
        : new MerkleTree(size, await selectSubtrees(query, subtreesOf(0, size)));
    return {
      tree,
      leaf: last?.leaf ?? '',
      size,
      micros: microsOf(last?.time ?? '1900-01-01'),
      versions: new Map(versions.map(({ name, version }) => [name, version])),
    };
  }

  /** Why a batch cannot follow those admitted before it. If it can, it is admitted, and given its times. */
  private admit(pending: Pending, tail: Tail): Admitted | Refusal {
    const { batch } = pending;
    for (const [stream, expected] of batch.expected) {
      const actual = tail.versions.get(stream);
      if (actual !== expected) {
        return new Refusal('stream-conflict', `The stream ${stream} is at version ${actual}, not ${expected}.`);
      }
    }
    const now = batch.time ?? this.clock.now();
    const [today, lastDay] = [now.slice(0, 10), instantOfMicros(tail.micros).slice(0, 10)];
    if (batch.refuseEarlierDay && today < lastDay) {
      return new Refusal('clock-behind', `The clock says ${today}, but the last event was recorded on ${lastDay}.`);
    }

    const earliest = microsOf(now);
    const firstMicros = earliest > tail.micros ? earliest : tail.micros + 1n;
    tail.micros = firstMicros + BigInt(batch.events.length - 1);
    tail.size += batch.events.length;
    const streamVersions = batch.events.map(({ stream }) => {
      const version = tail.versions.get(stream)! + 1;
      tail.versions.set(stream, version);
      return version;
    });
    return { ...pending, batchEnd: tail.size, firstMicros, streamVersions };
  }
}

/** Gives each event its header and its place in the tree, as it is asked for. */
function* sealed(batches: readonly Admitted[], tail: Tail): Generator<EventRow> {
  for (const { batch, payloads, payloadHashes, batchEnd, firstMicros, streamVersions } of batches) {
    for (const [i, { type, stream, visibility = 'internal' }] of batch.events.entries()) {
      const micros = firstMicros + BigInt(i);
      const header: EventHeader = {
        format: HEADER_FORMAT,
        ledger: batch.ledger,
        position: tail.tree.size + 1,
        batchEnd,
        type,
        schemaVersion: currentSchemaVersion(type),
        stream,
        streamVersion: streamVersions[i],
        recordedAt: instantOfMicros(micros),
        actor: batch.actor,
        cause: batch.cause,
        visibility,
        payloadHash: payloadHashes[i],
      };
      tail.leaf = '';
      for (const subtree of tail.tree.append(headerLeaf(header))) tail.leaf += subtree.toString('hex');
      yield { header, micros, salt: payloads[i].salt, payload: payloads[i].payload, tree: tail.leaf };
    }
  }
}

/** The vault changes only with the batch that says so. */
async function updateVault(client: PoolClient, { secrets = [], events }: Batch): Promise<void> {
  for (const { hash, salt, content } of secrets) {
    await client.query('INSERT INTO vault (hash, salt, content) VALUES ($1, $2, $3)', [hash, salt, content]);
  }
  for (const { type, data } of events) {
    if (type !== 'VaultErased') continue;
    await client.query('DELETE FROM vault WHERE hash = ANY($1)', [(data as VaultErased['data']).entries]);
  }
}
