import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { PoolClient } from 'pg';
import { rootOf, subtreesOf } from '../../domain/base/proofs/merkle-tree.js';
import { Refusal } from '../../domain/base/refusal.js';
import { BEGIN, LOCK_LEDGER } from '../../ledger/appender.js';
import type { Progress } from '../../ledger/caller.js';
import { insertEvents } from '../../ledger/event-rows.js';
import { selectSubtrees, type SqlQuery, type StoredEvent } from '../../ledger/event-store.js';
import { insertBodies, type PackedBody } from '../../ledger/write-bodies.js';
import { bytesAt } from '../../readers/formats/bytes.js';
import type { UploadedFile } from '../http/uploads.js';
import { BackupCheck } from './backup-check.js';
import { BACKUP_FORMAT, badBackup, type LineOf, unsealed } from './backup-format.js';

const BYTES_AT_A_TIME = 8 * 2 ** 20;

async function* contentOf(file: UploadedFile, progress: Progress): AsyncGenerator<Buffer> {
  const isPacked = (await bytesAt(file, 0, 2)).toString('hex') === '1f8b';
  const source = createReadStream(file.path, { highWaterMark: 2 ** 20 });
  const chunks = isPacked ? pipeline(source, createGunzip({ chunkSize: 2 ** 18 }), () => undefined) : source;
  try {
    for await (const chunk of chunks) {
      progress(`Reading ${file.name}`, source.bytesRead, file.size);
      yield chunk as Buffer;
    }
  } catch (error) {
    throw badBackup(file.name, undefined, `it is damaged or cut short (${(error as Error).message})`);
  }
}

/** Checks a backup while it writes it into an empty database, in one transaction: all of it, or none. */
export async function loadBackup(
  client: PoolClient,
  file: UploadedFile,
  checkpoint: string | undefined,
  progress: Progress,
): Promise<void> {
  const query: SqlQuery = async (sql, values) => (await client.query(sql, [...values])).rows as never[];
  await client.query(BEGIN + LOCK_LEDGER);
  if ((await query('SELECT FROM events LIMIT 1', [])).length > 0) {
    throw new Refusal('ledger-exists', 'There is a ledger here already. Restore into an empty database or folder.');
  }

  let check!: BackupCheck;
  const [bodies, checkpoints]: [PackedBody[], LineOf<'checkpoint'>[]] = [[], []];
  const events: StoredEvent[] = [];
  let heldBytes = 0;
  const flush = async (): Promise<void> => {
    await insertEvents(client, events.splice(0));
    await insertBodies(client, bodies.splice(0));
    heldBytes = 0;
  };
  for await (const { line, row } of unsealed(contentOf(file, progress), file.name)) {
    if (line.kind === BACKUP_FORMAT) check = new BackupCheck(file.name, line);
    else if (line.kind === 'event') {
      events.push({ ...line, tree: Buffer.concat(check.event(line, row)).toString('hex') });
      heldBytes += line.payload.length + 1000;
    } else if (line.kind === 'blob') {
      bodies.push(check.blob(line, row));
      heldBytes += line.content.length + 1000;
    } else if (line.kind === 'vault') {
      const { hash, salt, content } = check.vault(line, row);
      await query('INSERT INTO vault (hash, salt, content) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING', [
        hash,
        salt,
        content,
      ]);
    } else if (line.kind === 'checkpoint') checkpoints.push(line);
    else if (line.kind === 'shown') {
      const sql = 'INSERT INTO impacts_shown (case_id, account, position) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING';
      await query(sql, [line.case, line.account, line.position]);
    }
    if (heldBytes > BYTES_AT_A_TIME) await flush();
  }
  await flush();

  const rootAt = async (size: number): Promise<string> =>
    rootOf(await selectSubtrees(query, subtreesOf(0, size))).toString('hex');
  await check.finish(checkpoints, checkpoint, rootAt);
  await query(
    `INSERT INTO checkpoints (size, key, signed_at, note)
     SELECT * FROM json_to_recordset($1) AS (size bigint, key text, "signedAt" timestamptz, note text) ON CONFLICT DO NOTHING`,
    [JSON.stringify(checkpoints)],
  );
  await client.query('COMMIT');
}
