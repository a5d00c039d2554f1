import { randomBytes } from 'node:crypto';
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

/** The end of the ledger, as seen under the lock. */
interface Tail {
  readonly tree: MerkleTree;
  micros: bigint;
  readonly versions: Map<string, number>;
}

const SALT_BYTES = 16;
const ROWS_PER_INSERT = 5000;

const INSERT = `
  INSERT INTO events (position, format, ledger, batch_end, type, schema_version, stream, stream_version, recorded_at,
                      actor, cause, visibility, payload_hash, salt, payload, tree)
  SELECT position, format, ledger, "batchEnd", type, "schemaVersion", stream, "streamVersion", "recordedAt",
         actor, cause, visibility, decode("payloadHash", 'hex'), decode(salt, 'hex'), payload, decode(tree, 'hex')
  FROM json_to_recordset($1) AS (
    position bigint, format smallint, ledger uuid, "batchEnd" bigint, type text, "schemaVersion" smallint, stream text,
    "streamVersion" integer, "recordedAt" timestamptz, actor text, cause text, visibility text, "payloadHash" text,
    salt text, payload text, tree text)`;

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
    const salts = randomBytes(SALT_BYTES * batch.events.length);
    const payloads = batch.events.map(({ data, stream }, i) => {
      requireStorable({ ...data, stream, actor: batch.actor });
      return { salt: salts.toString('hex', i * SALT_BYTES, (i + 1) * SALT_BYTES), payload: canonicalText(data) };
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
    while (this.queue.length > 0) await this.commit(this.queue.splice(0), []);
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
        const sealed = group.map((pending) => this.seal(pending, tail));
        const events = sealed.flatMap((outcome) => (outcome instanceof Refusal ? [] : outcome));
        for (const [i, { batch }] of group.entries()) if (Array.isArray(sealed[i])) await updateVault(client, batch);
        await insertEvents(client, events);
        await client.query(events.length > 0 ? 'COMMIT' : 'ROLLBACK');
        if (events.length > 0) this.lastTree = { tree: tail.tree, leaf: events[events.length - 1].tree };
        return sealed;
      });
      outcomes.forEach((outcome, i) => {
        if (outcome instanceof Refusal) group[i].reject(outcome);
        else group[i].resolve(outcome[0].header.batchEnd);
      });
    } catch (error) {
      for (const { reject } of group) reject(error);
    }
  }

  private async lock(client: PoolClient, begin: string, group: readonly Pending[]): Promise<Tail> {
    const streams = group.flatMap(({ batch }) => [...batch.expected.keys(), ...batch.events.map((e) => e.stream)]);
    const names = [...new Set(streams)].map((stream) => client.escapeLiteral(stream));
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
      micros: microsOf(last?.time ?? '1900-01-01'),
      versions: new Map(versions.map(({ name, version }) => [name, version])),
    };
  }

  private seal({ batch, payloads, payloadHashes }: Pending, tail: Tail): StoredEvent[] | Refusal {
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

    const batchEnd = tail.tree.size + batch.events.length;
    const earliest = microsOf(now);
    return batch.events.map(({ type, stream, visibility = 'internal' }, i) => {
      tail.micros = earliest > tail.micros ? earliest : tail.micros + 1n;
      tail.versions.set(stream, tail.versions.get(stream)! + 1);
      const header: EventHeader = {
        format: HEADER_FORMAT,
        ledger: batch.ledger,
        position: tail.tree.size + 1,
        batchEnd,
        type,
        schemaVersion: currentSchemaVersion(type),
        stream,
        streamVersion: tail.versions.get(stream)!,
        recordedAt: instantOfMicros(tail.micros),
        actor: batch.actor,
        cause: batch.cause,
        visibility,
        payloadHash: payloadHashes[i],
      };
      return { header, ...payloads[i], tree: Buffer.concat(tail.tree.append(headerLeaf(header))).toString('hex') };
    });
  }
}

async function insertEvents(client: PoolClient, events: readonly StoredEvent[]): Promise<void> {
  for (let start = 0; start < events.length; start += ROWS_PER_INSERT) {
    const rows = events.slice(start, start + ROWS_PER_INSERT).map(({ header, ...rest }) => ({ ...header, ...rest }));
    await client.query({ name: 'insert-events', text: INSERT, values: [JSON.stringify(rows)] });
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
