// Runs in a worker thread: see parquet.ts.
import { parentPort } from 'node:worker_threads';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { decompress } from 'fzstd';
import {
  type AsyncBuffer,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import type { SourceFile } from '../source/source-file.js';
import { bytesAt } from './bytes.js';
import type { RawCell } from './table.js';

/** With no `group`, it asks for the outline. */
export interface DecoderRequest {
  readonly file: SourceFile;
  readonly size: number;
  readonly group?: { readonly rowStart: number; readonly rowEnd: number };
}

export interface Outline {
  readonly names: readonly string[];
  readonly groups: readonly { readonly rows: number; readonly bytes: number }[];
}

export type DecoderReply<Result> = { readonly result: Result } | { readonly failure: string };

const COMPRESSORS: Compressors = {
  GZIP: (input, length) => gunzipSync(input, { maxOutputLength: length || 1 }),
  BROTLI: (input, length) => brotliDecompressSync(input, { maxOutputLength: length || 1 }),
  ZSTD: (input, length) => decompress(input, new Uint8Array(length)),
};

/** Rows come day by day, and writing out a date costs more than decoding it. */
let lastTime = { ms: NaN, text: '' };
let last: { path: string; metadata: FileMetaData } | undefined;

async function decode({ file, size, group }: DecoderRequest): Promise<Outline | RawCell[][]> {
  const bytes: AsyncBuffer = {
    byteLength: size,
    async slice(start, end = size) {
      if (!(start >= 0 && end >= start && end <= size)) throw new Error('it points outside itself');
      return new Uint8Array(await bytesAt(file, start, end - start)).buffer;
    },
  };
  if (!group || last?.path !== file.path) last = { path: file.path, metadata: await parquetMetadataAsync(bytes) };
  const { metadata } = last;
  const flat = parquetSchema(metadata).children.filter(({ children }) => children.length === 0);
  const fields = new Map(flat.map(({ element }) => [String(element.name), element]));
  const names = [...fields.keys()];
  if (names.length < flat.length) throw new Error('two columns have one name');
  if (!group) {
    const groups = metadata.row_groups.map((each) => ({
      rows: Number(each.num_rows),
      bytes: Number(each.total_byte_size),
    }));
    if (groups.reduce((sum, { rows }) => sum + rows, 0) !== Number(metadata.num_rows))
      throw new Error('its counts of rows disagree');
    return { names, groups };
  }

  const chunks: { columnName: string; columnData: ArrayLike<unknown>; rowStart: number }[] = [];
  await parquetRead({
    file: bytes,
    metadata,
    columns: names,
    ...group,
    compressors: COMPRESSORS,
    onChunk: (chunk) => chunks.push(chunk),
  });
  chunks.sort((a, b) => a.rowStart - b.rowStart);
  return [...fields].map(([name, field]) => {
    const own = chunks.filter(({ columnName }) => columnName === name);
    const cells = own.flatMap(({ columnData }) => Array.from(columnData, (value) => cellOf(value, field)));
    if (cells.length !== group.rowEnd - group.rowStart) throw new Error(`${name} has the wrong number of rows`);
    return cells;
  });
}

function cellOf(value: unknown, field: SchemaElement): RawCell {
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'number') return field.type === 'FLOAT' ? shortestSingle(value) : value;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (!(value instanceof Date)) return '#VALUE!';
  if (Number.isNaN(value.getTime())) return '#VALUE!';
  const isLocal = field.logical_type?.type === 'TIMESTAMP' && !field.logical_type.isAdjustedToUTC;
  if (value.getTime() !== lastTime.ms) lastTime = { ms: value.getTime(), text: value.toISOString() };
  const { text } = lastTime;
  return isLocal || text.endsWith('T00:00:00.000Z') ? text.slice(0, 10) : text;
}

/** A 32-bit 89.45 widens to 89.44999694824219. The shortest decimal that gives the same 32 bits is what was meant. */
function shortestSingle(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

parentPort?.on('message', (request: DecoderRequest) => {
  decode(request).then(
    (result) => parentPort?.postMessage({ result }),
    (error: Error) => parentPort?.postMessage({ failure: String(error.message) }),
  );
});
