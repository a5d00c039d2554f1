import { Injectable } from '@nestjs/common';
import type { Instant } from '../domain/base/calendar/instant.js';
import type { EventHeader, SealedEvent } from '../domain/base/events/event-header.js';
import type { DomainEvent, Recorded } from '../domain/base/events/event.js';
import { openEvent } from '../domain/base/events/upcasting.js';
import { rootOf, type Subtree, subtreesOf } from '../domain/base/proofs/merkle-tree.js';
import { Refusal } from '../domain/base/refusal.js';
import { Database } from './database/database.js';
import { noteRead } from './read-streams.js';

/** Which events to read. Positions bound them as `after < position <= through`. */
export interface EventFilter {
  readonly after?: number;
  readonly through?: number;
  readonly positions?: readonly number[];
  readonly types?: readonly string[];
  readonly stream?: string;
  readonly actor?: string;
  readonly visibilities?: readonly string[];
  readonly since?: Instant;
  readonly until?: Instant;
  readonly limit?: number;
  readonly newestFirst?: boolean;
}

export interface StoredEvent extends SealedEvent {
  /** The hashes of the Merkle subtrees that end at this event, joined, in hexadecimal. */
  readonly tree: string;
}

export type SqlQuery = <Row extends object>(sql: string, values: readonly unknown[]) => Promise<Row[]>;

export const RECORDED_AT = `to_char(recorded_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`;

const COLUMNS = `format, ledger, position::float8, batch_end::float8 AS "batchEnd", type,
  schema_version AS "schemaVersion", stream, stream_version AS "streamVersion", ${RECORDED_AT} AS "recordedAt", actor,
  cause, visibility, encode(payload_hash, 'hex') AS "payloadHash", encode(salt, 'hex') AS salt, payload,
  encode(tree, 'hex') AS tree`;

const CONDITIONS: Readonly<Partial<Record<keyof EventFilter, string>>> = {
  after: 'position > ?',
  through: 'position <= ?',
  positions: 'position = ANY(?)',
  types: 'type = ANY(?)',
  stream: 'stream = ?',
  actor: 'actor = ?',
  visibilities: 'visibility = ANY(?)',
  since: 'recorded_at >= ?',
  until: 'recorded_at <= ?',
};

const PAGE = 2000;

export async function selectEvents(query: SqlQuery, filter: EventFilter): Promise<StoredEvent[]> {
  const values: unknown[] = [];
  const conditions = Object.entries(CONDITIONS).flatMap(([name, sql]) => {
    const value = filter[name as keyof EventFilter];
    return value === undefined ? [] : [sql.replace('?', () => `$${values.push(value)}`)];
  });
  const rows = await query<EventHeader & Omit<StoredEvent, 'header'>>(
    `SELECT ${COLUMNS} FROM events WHERE ${['true', ...conditions].join(' AND ')}
     ORDER BY events.position ${filter.newestFirst ? 'DESC' : 'ASC'} LIMIT $${values.push(filter.limit ?? null)}`,
    values,
  );
  return rows.map(({ salt, payload, tree, ...header }) => ({ header, salt, payload, tree }));
}

export async function selectSubtrees(query: SqlQuery, subtrees: readonly Subtree[]): Promise<Buffer[]> {
  const rows = await query<{ last: number; tree: Buffer }>(
    'SELECT position::float8 AS last, tree FROM events WHERE position = ANY($1)',
    [subtrees.map(({ last }) => last)],
  );
  return subtrees.map(({ last, height }) => {
    const hash = rows.find((row) => row.last === last)?.tree.subarray(32 * height, 32 * height + 32);
    if (hash?.length !== 32) throw new Refusal('damaged-ledger', `Event ${last} is missing or altered. Run verify.`);
    return hash;
  });
}

/** Reads the `events` table. A batch commits whole, so the last position that can be read always ends one. */
@Injectable()
export class EventStore {
  private readonly query: SqlQuery;

  constructor(database: Database) {
    this.query = (sql, values) => database.query(sql, values);
  }

  async head(): Promise<number> {
    const [{ head }] = await this.query<{ head: number }>(
      'SELECT coalesce(max(position), 0)::float8 AS head FROM events',
      [],
    );
    return head;
  }

  stored(filter: EventFilter): Promise<StoredEvent[]> {
    if (filter.stream) noteRead([filter.stream]);
    return selectEvents(this.query, filter);
  }

  /** The same, oldest first and a page at a time. */
  async *pages(filter: Omit<EventFilter, 'limit' | 'newestFirst'>): AsyncGenerator<StoredEvent[]> {
    for (let after = filter.after ?? 0; ;) {
      const page = await this.stored({ ...filter, after, limit: PAGE });
      if (page.length > 0) yield page;
      if (page.length < PAGE) return;
      after = page[page.length - 1].header.position;
    }
  }

  async *each<E extends DomainEvent>(filter: Omit<EventFilter, 'limit' | 'newestFirst'>): AsyncGenerator<Recorded<E>> {
    for await (const page of this.pages(filter)) yield* page.map((event) => openEvent<E>(event));
  }

  async read<E extends DomainEvent>(filter: EventFilter): Promise<Recorded<E>[]> {
    return (await this.stored(filter)).map((event) => openEvent<E>(event));
  }

  /** The end of the last batch that was whole at a position or a time. Zero if there is none. */
  async lastWholeBatch(bound: { position: number } | { time: Instant }): Promise<number> {
    const [column, value] = 'time' in bound ? ['recorded_at', bound.time] : ['position', bound.position];
    const rows = await this.query<{ last: number }>(
      `SELECT position::float8 AS last FROM events WHERE ${column} <= $1 AND position = batch_end
       ORDER BY ${column} DESC LIMIT 1`,
      [value],
    );
    return rows[0]?.last ?? 0;
  }

  /** The version that each stream had at a position. One with no events yet is at zero. */
  async versionsAt(streams: readonly string[], position: number): Promise<Map<string, number>> {
    const rows = await this.query<{ name: string; version: number }>(
      `SELECT name, coalesce((SELECT stream_version FROM events WHERE stream = name AND position <= $2
                              ORDER BY stream_version DESC LIMIT 1), 0) AS version
       FROM unnest($1::text[]) AS name`,
      [streams, position],
    );
    return new Map(rows.map(({ name, version }) => [name, version]));
  }

  /** The streams that had events of these types at a position. */
  async streamsOf(types: readonly string[], position: number): Promise<string[]> {
    const sql = 'SELECT DISTINCT stream FROM events WHERE type = ANY($1) AND position <= $2';
    return (await this.query<{ stream: string }>(sql, [types, position])).map(({ stream }) => stream);
  }

  subtrees(subtrees: readonly Subtree[]): Promise<Buffer[]> {
    return selectSubtrees(this.query, subtrees);
  }

  /** The Merkle root over the first `size` events. */
  async root(size: number): Promise<Buffer> {
    return rootOf(await this.subtrees(subtreesOf(0, size)));
  }
}
