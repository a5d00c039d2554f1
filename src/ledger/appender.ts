import { Injectable } from '@nestjs/common';
import type { PoolClient, QueryResult } from 'pg';
import { type Instant, microsOf } from '../domain/base/calendar/instant.js';
import type { VaultErased } from '../domain/base/events/ledger-events.js';
import { MerkleTree, subtreesOf } from '../domain/base/proofs/merkle-tree.js';
import { Refusal } from '../domain/base/refusal.js';
import { type Batch, salted, type SaltedBatch, streamsOf } from './batch.js';
import { Clock } from './clock.js';
import { CommitQueue } from './commit-queue.js';
import { Database, LOCKS } from './database/database.js';
import { RECORDED_AT, selectSubtrees, type SqlQuery } from './event-store.js';
import { seal, type SealedGroup, type Tail } from './sealing.js';
import { insertBodies, packBodies, type PackedBody } from './write-bodies.js';

interface Pending extends SaltedBatch {
  readonly resolve: (batchEnd: number) => void;
  readonly reject: (error: unknown) => void;
}

/** The last event, and the versions of some streams in the order asked for. */
type TailRow = { size: number; time: Instant; leaf: string; versions: (number | null)[] };

const PREPARE_TAIL = `PREPARE ledger_tail(text[]) AS
  SELECT position::float8 AS size, ${RECORDED_AT} AS time, encode(tree, 'hex') AS leaf,
         ARRAY(SELECT (SELECT stream_version FROM events WHERE stream = name ORDER BY stream_version DESC LIMIT 1)
               FROM unnest($1) WITH ORDINALITY AS asked (name, place) ORDER BY place) AS versions
  FROM events ORDER BY position DESC LIMIT 1`;

/** Opens a transaction that writes to the ledger. Each of its statements must see all that has committed. */
export const BEGIN = 'BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on;';

const STREAMS_REMEMBERED = 64;

/** After a longer wait for the lock, a group is sealed again, so that its times stay close to its commit. */
const FRESH_MS = 50;

/**
 * The only writer of events. Positions are given out under one lock, inside the appending transaction, so they have
 * no gaps and commit in order. Bodies are written before the lock is taken, and small batches that wait at the same
 * moment share one commit.
 */
@Injectable()
export class Appender {
  private readonly queue = new CommitQueue<Pending>((group, onSent) => this.commit(group, [], onSent));
  private readonly prepared = new WeakSet<PoolClient>();
  /** What this process last sent. It may never commit, so it is used only once its leaf is found to be the last. */
  private lastTail?: Tail;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Resolves with the batch's last position, once it is durable. */
  async append(batch: Batch): Promise<number> {
    const ready = salted(batch);
    const bodies = await packBodies(batch.bodies ?? []);
    return new Promise((resolve, reject) => {
      const pending = { ...ready, resolve, reject };
      if (bodies.length > 0) void this.commit([pending], bodies);
      else this.queue.add(pending, batch.events.length);
    });
  }

  /** Settles every batch of the group. A refused batch does not keep the others from committing. */
  private async commit(group: readonly Pending[], bodies: readonly PackedBody[], onSent?: () => void): Promise<void> {
    try {
      const outcomes = await this.database.withConnection(async (client) => {
        if (!this.prepared.has(client)) await client.query(PREPARE_TAIL);
        this.prepared.add(client);
        if (bodies.length > 0) {
          await client.query(BEGIN);
          await insertBodies(client, bodies);
        }
        const { outcomes, rows, tail } = await this.lockAndSeal(client, bodies.length > 0 ? '' : BEGIN, group);
        const admitted = group.filter((_, i) => !(outcomes[i] instanceof Refusal));
        for (const { batch } of admitted) await updateVault(client, batch);
        this.lastTail = tail;
        const ended = admitted.length === 0 ? client.query('ROLLBACK') : rows.insert(client, { commit: true });
        onSent?.();
        await ended;
        return outcomes;
      });
      outcomes.forEach((outcome, i) =>
        outcome instanceof Refusal ? group[i].reject(outcome) : group[i].resolve(outcome),
      );
    } catch (error) {
      for (const { reject } of group) reject(error);
    }
  }

  /** While it waits for the lock, it seals the group to follow this process's last one. Usually that is still the last. */
  private async lockAndSeal(client: PoolClient, begin: string, group: readonly Pending[]): Promise<SealedGroup> {
    const streams = streamsOf(group);
    // One round trip. Each statement takes its own snapshot, so the last sees all that committed before the lock.
    const locked = client.query(`${begin} SELECT pg_advisory_xact_lock(${LOCKS.append});
      EXECUTE ledger_tail(ARRAY[${streams.map((stream) => client.escapeLiteral(stream)).join()}]::text[])`);
    // It is awaited below, unless sealing fails first.
    locked.catch(() => undefined);
    const { lastTail } = this;
    const isKnown = lastTail && streams.every((stream) => lastTail.versions.has(stream));
    const started = performance.now();
    const early = isKnown ? seal(group, lastTail, this.clock.now()) : undefined;

    const last = ((await locked) as unknown as QueryResult<TailRow>[]).at(-1)!.rows.at(0);
    if (early && lastTail?.leaf === last?.leaf && performance.now() - started < FRESH_MS) return early;
    return seal(group, await this.tailAt(client, streams, last), this.clock.now());
  }

  private async tailAt(client: PoolClient, streams: readonly string[], last?: TailRow): Promise<Tail> {
    const { size = 0, leaf = '', time = '1900-01-01' } = last ?? {};
    const known = this.lastTail?.leaf === leaf ? this.lastTail : undefined;
    const versions = new Map(known && known.versions.size < STREAMS_REMEMBERED ? known.versions : []);
    streams.forEach((stream, i) => versions.set(stream, last?.versions[i] ?? 0));
    const query: SqlQuery = async (sql, values) => (await client.query(sql, [...values])).rows as never[];
    const tree = known?.tree ?? new MerkleTree(size, await selectSubtrees(query, subtreesOf(0, size)));
    return { tree, leaf, micros: microsOf(time), versions };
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
