import { createHash } from 'node:crypto';
import { z } from 'zod';
import { Refusal } from '../../domain/base/refusal.js';

export const BACKUP_FORMAT = 'indexledger-backup';
export const BACKUP_VERSION = 1;

const hash = z.string().regex(/^[0-9a-f]{64}$/);
const salt = z.string().regex(/^[0-9a-f]{32}$/);
const count = z.int().min(0);

const header = z.strictObject({
  ...{ format: count, ledger: z.guid(), position: count, batchEnd: count, type: z.string(), schemaVersion: count },
  ...{ stream: z.string(), streamVersion: count, recordedAt: z.iso.datetime({ precision: 6 }), actor: z.string() },
  ...{ cause: z.string(), visibility: z.enum(['public', 'internal', 'confidential']), payloadHash: hash },
});

/** The lines of a backup, in the order in which their kinds come. docs/formats.md describes them. */
export const backupLine = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal(BACKUP_FORMAT), version: count, ledger: z.guid(), size: count, root: hash }),
  z.strictObject({ kind: z.literal('event'), header, salt, payload: z.string() }),
  z.strictObject({ kind: z.literal('blob'), hash, gzip: z.boolean(), content: z.string() }),
  z.strictObject({ kind: z.literal('vault'), hash, salt, content: z.string() }),
  z.strictObject({
    kind: z.literal('checkpoint'),
    size: count,
    key: z.string(),
    signedAt: z.iso.datetime(),
    note: z.string(),
  }),
  z.strictObject({ kind: z.literal('shown'), case: z.string(), account: z.string(), position: count }),
  z.strictObject({ kind: z.literal('end'), sha256: hash }),
]);

export type BackupLine = z.output<typeof backupLine>;
export type LineOf<Kind extends BackupLine['kind']> = Extract<BackupLine, { kind: Kind }>;

const ORDER: readonly BackupLine['kind'][] = [BACKUP_FORMAT, 'event', 'blob', 'vault', 'checkpoint', 'shown', 'end'];

/** The base64 of the largest body that can be one string. */
const LONGEST_LINE_BYTES = 500 * 2 ** 20;

/** Writes the lines, and after them the one that seals them. */
export async function* sealed(lines: AsyncIterable<BackupLine>): AsyncGenerator<Buffer> {
  const digest = createHash('sha256');
  for await (const line of lines) {
    const bytes = Buffer.from(`${JSON.stringify(line)}\n`);
    digest.update(bytes);
    yield bytes;
  }
  yield Buffer.from(`${JSON.stringify({ kind: 'end', sha256: digest.digest('hex') } satisfies BackupLine)}\n`);
}

export function badBackup(file: string, row: number | undefined, cause: string): Refusal {
  const place = row === undefined ? file : `${file}, line ${row}`;
  return new Refusal('bad-input', `${place}: ${cause}. Nothing was restored.`, [{ file, row, cause }]);
}

/** Each with its line feed, if it has one. */
async function* linesOf(chunks: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer> {
  let [parts, length]: [Buffer[], number] = [[], 0];
  for await (let chunk of chunks) {
    for (let end = chunk.indexOf(10) + 1; end > 0; end = chunk.indexOf(10) + 1) {
      yield Buffer.concat([...parts, chunk.subarray(0, end)]);
      [parts, length, chunk] = [[], 0, chunk.subarray(end)];
    }
    parts.push(chunk);
    if ((length += chunk.length) > LONGEST_LINE_BYTES) throw badBackup(file, undefined, 'a line of it has no end');
  }
  if (length > 0) yield Buffer.concat(parts);
}

function parsed(bytes: Buffer, file: string, row: number): BackupLine {
  let value: { kind?: unknown; version?: unknown } | null = null;
  try {
    value = JSON.parse(bytes.toString()) as typeof value;
  } catch {
    // Refused below.
  }
  const { kind, version } = (value ?? {}) as { kind?: unknown; version?: unknown };
  if (row === 1 && kind !== BACKUP_FORMAT) throw badBackup(file, undefined, 'it is not a backup of indexledger');
  if (row === 1 && version !== BACKUP_VERSION) {
    throw new Refusal(
      'newer-format',
      `${file} is a backup of version ${String(version)}. Upgrade indexledger to read it.`,
    );
  }
  const { data, error } = backupLine.safeParse(value);
  if (data) return data;
  if (!value) throw badBackup(file, row, 'it is not JSON');
  const [{ path, message }] = error.issues;
  throw badBackup(file, row, path.length > 0 ? `its "${path.join('.')}" is not as it should be` : message);
}

/** Reads the lines. It throws, at the latest after the last, unless they are whole, in order and as they were sealed. */
export async function* unsealed(
  chunks: AsyncIterable<Buffer>,
  file: string,
): AsyncGenerator<{ line: BackupLine; row: number }> {
  const digest = createHash('sha256');
  let [row, stage] = [0, -1];
  for await (const bytes of linesOf(chunks, file)) {
    const line = parsed(bytes, file, ++row);
    const next = ORDER.indexOf(line.kind);
    if (next < stage || (next === stage && (next === 0 || line.kind === 'end')))
      throw badBackup(file, row, 'it is out of order');
    stage = next;
    if (line.kind !== 'end') digest.update(bytes);
    else if (line.sha256 !== digest.digest('hex')) throw badBackup(file, row, 'a line before it is missing or altered');
    yield { line, row };
  }
  if (ORDER[stage] !== 'end')
    throw badBackup(file, undefined, row === 0 ? 'it is empty' : `it is cut short after line ${row}`);
}
