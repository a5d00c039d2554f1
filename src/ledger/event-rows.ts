import type { ClientBase } from 'pg';
import type { Instant } from '../domain/base/calendar/instant.js';
import { MerkleTree, subtreesOf } from '../domain/base/proofs/merkle-tree.js';
import { RECORDED_AT, selectSubtrees, type SqlQuery, type StoredEvent } from './event-store.js';
import type { Tail } from './sealing.js';

type TailRow = { size: number; recordedAt: Instant; versions: (number | null)[] };

const EMPTY_LEDGER: TailRow = { size: 0, recordedAt: '1900-01-01T00:00:00.000000Z', versions: [] };

// Both statements are named, so that each connection plans them once.
const SELECT_TAIL = {
  name: 'select-tail',
  text: `SELECT position::float8 AS size, ${RECORDED_AT} AS "recordedAt",
           ARRAY(SELECT (SELECT stream_version FROM events WHERE stream = name ORDER BY stream_version DESC LIMIT 1)
                 FROM unnest($1::text[]) WITH ORDINALITY AS asked (name, place) ORDER BY place) AS versions
         FROM events ORDER BY position DESC LIMIT 1`,
};
const INSERT_EVENTS = {
  name: 'insert-events',
  text: 'INSERT INTO events SELECT * FROM json_populate_recordset(NULL::events, $1)',
};

/** The end of the ledger, with the versions of these streams. It stays the end only while the caller holds the lock. */
export async function selectTail(client: ClientBase, streams: readonly string[]): Promise<Tail> {
  const { rows } = await client.query<TailRow>(SELECT_TAIL, [streams]);
  const { size, recordedAt, versions } = rows.at(0) ?? EMPTY_LEDGER;
  const query: SqlQuery = async (sql, values) => (await client.query(sql, [...values])).rows as never[];
  return {
    tree: new MerkleTree(size, await selectSubtrees(query, subtreesOf(0, size))),
    recordedAt,
    versions: new Map(streams.map((stream, i) => [stream, versions[i] ?? 0])),
  };
}

export async function insertEvents(client: ClientBase, events: readonly StoredEvent[]): Promise<void> {
  const bytea = (hex: string): string => `\\x${hex}`;
  const rows = events.map(({ header, salt, payload, tree }) => ({
    position: header.position,
    format: header.format,
    ledger: header.ledger,
    batch_end: header.batchEnd,
    type: header.type,
    schema_version: header.schemaVersion,
    stream: header.stream,
    stream_version: header.streamVersion,
    recorded_at: header.recordedAt,
    actor: header.actor,
    cause: header.cause,
    visibility: header.visibility,
    payload_hash: bytea(header.payloadHash),
    salt: bytea(salt),
    payload,
    tree: bytea(tree),
  }));
  await client.query(INSERT_EVENTS, [JSON.stringify(rows)]);
}
