import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { DomainEvent, Recorded } from '../domain/base/events/event.js';
import { openEvent } from '../domain/base/events/upcasting.js';
import { rootOf, subtreesOf } from '../domain/base/proofs/merkle-tree.js';
import { Database } from './database/database.js';
import { CursorEntity } from './database/entities/cursor.entity.js';
import { selectEvents, selectSubtrees, type SqlQuery } from './event-store.js';

/** Tables that are derived from events, and can be made again from them. */
export interface Projection<E extends DomainEvent = DomainEvent> {
  readonly name: string;
  readonly types: readonly E['type'][];
  /** Must use no other connection than the manager's: others may be waiting for this transaction with theirs. */
  apply(events: readonly Recorded<E>[], manager: EntityManager): Promise<void>;
  clear(manager: EntityManager): Promise<void>;
}

const PAGE = 500;

/** Runs projections. Each follows the table by position, and commits its position with its rows. */
@Injectable()
export class Projections {
  private readonly registered: Projection[] = [];

  constructor(private readonly database: Database) {}

  register<E extends DomainEvent>(projection: Projection<E>): void {
    this.registered.push(projection);
  }

  /** Makes sure that a projection has every event through `position`, so that a caller reads its own writes. */
  async catchUp<E extends DomainEvent>(projection: Projection<E>, position: number): Promise<void> {
    const sql = 'SELECT 1 FROM cursors WHERE name = $1 AND position >= $2';
    if ((await this.database.query(sql, [projection.name, position])).length > 0) return;
    await this.database.transaction(async (manager) => {
      await follow(manager, projection, await lockCursor(manager, projection.name), position);
    });
  }

  /** Each projection is replaced in one transaction, so readers see the old rows or the new ones and never none. */
  async rebuild(): Promise<string[]> {
    for (const projection of this.registered) {
      await this.database.transaction(async (manager) => {
        await lockCursor(manager, projection.name);
        await projection.clear(manager);
        const [{ head }] = await manager.query<{ head: number }[]>('SELECT max(position)::float8 AS head FROM events');
        await follow(manager, projection, 0, head);
      });
    }
    return this.registered.map(({ name }) => name);
  }

  cursors(): Promise<CursorEntity[]> {
    return this.database.manager.find(CursorEntity);
  }
}

async function lockCursor(manager: EntityManager, name: string): Promise<number> {
  const [{ position }] = await manager.query<{ position: number }[]>(
    `INSERT INTO cursors (name, position, root) VALUES ($1, 0, '')
     ON CONFLICT (name) DO UPDATE SET name = excluded.name RETURNING position::float8`,
    [name],
  );
  return position;
}

async function follow(manager: EntityManager, projection: Projection, from: number, through: number): Promise<void> {
  if (through <= from) return;
  const query: SqlQuery = (sql, values) => manager.query(sql, [...values]);
  for (let after = from; ;) {
    const page = await selectEvents(query, { types: projection.types, after, through, limit: PAGE });
    if (page.length === 0) break;
    await projection.apply(
      page.map((event) => openEvent(event)),
      manager,
    );
    after = page[page.length - 1].header.position;
  }
  const root = rootOf(await selectSubtrees(query, subtreesOf(0, through))).toString('hex');
  await manager.update(CursorEntity, { name: projection.name }, { position: through, root });
}
