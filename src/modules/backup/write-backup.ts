import { PassThrough, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import type { PoolClient } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { rootOf, subtreesOf } from '../../domain/base/proofs/merkle-tree.js';
import { readBinaryCopy } from '../../ledger/binary-copy.js';
import { Database } from '../../ledger/database/database.js';
import { selectEvents, selectSubtrees, type SqlQuery } from '../../ledger/event-store.js';
import { BACKUP_FORMAT, BACKUP_VERSION, type BackupLine, type LineOf, sealed } from './backup-format.js';

const EVENTS_AT_A_TIME = 2000;
const BLOB_BYTES_AT_A_TIME = 16 * 2 ** 20;

async function* blobLines(client: PoolClient, query: SqlQuery): AsyncGenerator<LineOf<'blob'>> {
  const sizes = await query<{ hash: string; bytes: number }>(
    `SELECT encode(hash, 'hex') AS hash, length(content) AS bytes FROM blobs ORDER BY blobs.hash`,
    [],
  );
  for (let start = 0, end = 0; start < sizes.length; start = end) {
    for (let bytes = 0; end < sizes.length && bytes < BLOB_BYTES_AT_A_TIME; end++) bytes += sizes[end].bytes + 100;
    const range = `decode('${sizes[start].hash}', 'hex') AND decode('${sizes[end - 1].hash}', 'hex')`;
    const sql = `COPY (SELECT hash, compressed, content FROM blobs WHERE hash BETWEEN ${range} ORDER BY hash) TO STDOUT BINARY`;
    for (const [hash, [compressed], content] of await readBinaryCopy(client.query(copyTo(sql)))) {
      yield { kind: 'blob', hash: hash.toString('hex'), gzip: compressed === 1, content: content.toString('base64') };
    }
  }
}

async function* vaultLines(query: SqlQuery): AsyncGenerator<LineOf<'vault'>> {
  const sql = 'SELECT hash, salt, content FROM vault WHERE hash > $1 ORDER BY hash LIMIT 20';
  for (let after = ''; ;) {
    const entries = await query<{ hash: string; salt: string; content: Buffer }>(sql, [after]);
    if (entries.length === 0) return;
    for (const entry of entries) yield { kind: 'vault', ...entry, content: entry.content.toString('base64') };
    after = entries[entries.length - 1].hash;
  }
}

async function* linesOf(client: PoolClient): AsyncGenerator<BackupLine> {
  const query: SqlQuery = async (sql, values) => (await client.query(sql, [...values])).rows as never[];
  const [{ header: last }] = await selectEvents(query, { newestFirst: true, limit: 1 });
  const root = rootOf(await selectSubtrees(query, subtreesOf(0, last.position))).toString('hex');
  yield { kind: BACKUP_FORMAT, version: BACKUP_VERSION, ledger: last.ledger, size: last.position, root };
  for (let after = 0; after < last.position; after += EVENTS_AT_A_TIME) {
    const events = await selectEvents(query, { after, through: after + EVENTS_AT_A_TIME });
    for (const { header, salt, payload } of events) yield { kind: 'event', header, salt, payload };
  }
  yield* blobLines(client, query);
  yield* vaultLines(query);
  yield* await query<LineOf<'checkpoint'>>(
    `SELECT 'checkpoint' AS kind, size::float8, key,
            to_char(signed_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') AS "signedAt", note
     FROM checkpoints ORDER BY checkpoints.size, key`,
    [],
  );
  yield* await query<LineOf<'shown'>>(
    `SELECT 'shown' AS kind, case_id AS case, account, position::float8 FROM impacts_shown ORDER BY case_id, account`,
    [],
  );
}

/** All that cannot be worked out again, as of one moment, while writers go on. */
@Injectable()
export class BackupWriter {
  constructor(private readonly database: Database) {}

  /** If anything fails the stream is destroyed, so that a part can never be taken for the whole. */
  stream(): Readable {
    const output = new PassThrough();
    this.database
      .withConnection(async (client) => {
        await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
        await pipeline(sealed(linesOf(client)), createGzip({ level: 1, chunkSize: 2 ** 18 }), output);
        await client.query('COMMIT');
      })
      .catch((error: Error) => output.destroy(error));
    return output;
  }
}
