import { Injectable } from '@nestjs/common';
import type { PoolClient } from 'pg';
import type { VaultErased } from '../domain/base/events/ledger-events.js';
import { Refusal } from '../domain/base/refusal.js';
import { type Batch, salted, type SaltedBatch, streamsOf } from './batch.js';
import { Clock } from './clock.js';
import { CommitQueue } from './commit-queue.js';
import { Database, LOCKS } from './database/database.js';
import { insertEvents, selectTail } from './event-rows.js';
import { type AppendOutcome, seal } from './sealing.js';
import { insertBodies, packBodies, type PackedBody } from './write-bodies.js';

/** READ COMMITTED, so that a statement after the lock sees what the lock's last holder committed. */
export const BEGIN = 'BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on;';

/** Held until the transaction ends, by one writer among all processes. */
export const LOCK_LEDGER = `SELECT pg_advisory_xact_lock(${LOCKS.append});`;

/**
 * The only writer of events. Positions are given out under one lock, inside the appending transaction, so they have
 * no gaps and commit in order. It remembers nothing of the ledger between commits.
 */
@Injectable()
export class Appender {
  private readonly queue = new CommitQueue((group) => this.commit(group, []));

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Resolves with the batch's last position, once the batch is durable. */
  async append(batch: Batch): Promise<number> {
    const ready = salted(batch);
    const bodies = await packBodies(batch.bodies ?? []);
    // Bodies can take seconds to write, so a batch that has any commits alone, and keeps no small batch waiting.
    const outcome = bodies.length > 0 ? (await this.commit([ready], bodies))[0] : await this.queue.add(ready);
    if (outcome instanceof Refusal) throw outcome;
    return outcome;
  }

  /** One transaction. A refused batch is left out and the others commit; any other error fails the whole group. */
  private commit(group: readonly SaltedBatch[], bodies: readonly PackedBody[]): Promise<AppendOutcome[]> {
    return this.database.withConnection(async (client) => {
      await client.query(BEGIN);
      await insertBodies(client, bodies);

      await client.query(LOCK_LEDGER);
      const tail = await selectTail(client, streamsOf(group));
      const { outcomes, events } = seal(group, tail, this.clock.now());
      const accepted = group.filter((_, i) => !(outcomes[i] instanceof Refusal));

      for (const { batch } of accepted) await updateVault(client, batch);
      await insertEvents(client, events);
      await client.query(accepted.length > 0 ? 'COMMIT' : 'ROLLBACK');
      return outcomes;
    });
  }
}

/** Stores the batch's secrets, and destroys the entries that its `VaultErased` events name. */
async function updateVault(client: PoolClient, { secrets = [], events }: Batch): Promise<void> {
  for (const { hash, salt, content } of secrets) {
    await client.query('INSERT INTO vault (hash, salt, content) VALUES ($1, $2, $3)', [hash, salt, content]);
  }
  for (const { type, data } of events) {
    if (type !== 'VaultErased') continue;
    await client.query('DELETE FROM vault WHERE hash = ANY($1)', [(data as VaultErased['data']).entries]);
  }
}
