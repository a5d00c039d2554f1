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
import { formatDay } from '../../domain/base/calendar/day.js';
import { entryOf } from '../../domain/base/grouping.js';
import type { SourceFile } from '../source/source-file.js';
import { zoneNamed } from '../source/zones.js';
import { arrowZones } from './arrow-zones.js';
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
let last: (Described & { path: string }) | undefined;

interface Described {
  readonly metadata: FileMetaData;
  /** By column: the places of a decimal, and the zone of a time. */
  readonly scales: ReadonlyMap<SchemaElement, number>;
  readonly zones: ReadonlyMap<string, string>;
}

/** The library divides a decimal in floating point, which loses digits. Unmarked, it hands over the whole number. */
function described(metadata: FileMetaData): Described {
  const scales = new Map<SchemaElement, number>();
  for (const field of metadata.schema) {
    const logical = field.logical_type?.type === 'DECIMAL' ? field.logical_type : undefined;
    if (!logical && field.converted_type !== 'DECIMAL') continue;
    scales.set(field, logical?.scale ?? field.scale ?? 0);
    field.converted_type = field.logical_type = undefined;
  }
  const schema = metadata.key_value_metadata?.find(({ key }) => key === 'ARROW:schema')?.value;
  return { metadata, scales, zones: schema ? arrowZones(schema) : new Map() };
}

async function decode({ file, size, group }: DecoderRequest): Promise<Outline | RawCell[][]> {
  const bytes: AsyncBuffer = {
    byteLength: size,
    async slice(start, end = size) {
      if (!(start >= 0 && end >= start && end <= size)) throw new Error('it points outside itself');
      return new Uint8Array(await bytesAt(file, start, end - start)).buffer;
    },
  };
  if (!group || last?.path !== file.path) last = { path: file.path, ...described(await parquetMetadataAsync(bytes)) };
  const { metadata, scales, zones } = last;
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
    utf8: false,
    onChunk: (chunk) => chunks.push(chunk),
  });
  chunks.sort((a, b) => a.rowStart - b.rowStart);
  return [...fields].map(([name, field]) => {
    const own = chunks.filter(({ columnName }) => columnName === name);
    const [scale, zone] = [scales.get(field), zones.get(name)];
    const dateOf = zone === undefined || /^(UTC|Etc\/UTC|\+00:00)$/.test(zone) ? undefined : localDates(zone);
    const read = (value: unknown): RawCell =>
      value === null || value === undefined
        ? ''
        : scale !== undefined
          ? decimalOf(value, scale)
          : dateOf && value instanceof Date
            ? dateOf(value.getTime())
            : cellOf(value, field);
    const cells = own.flatMap(({ columnData }) => Array.from(columnData, read));
    if (cells.length !== group.rowEnd - group.rowStart) throw new Error(`${name} has the wrong number of rows`);
    return cells;
  });
}

function decimalOf(unscaled: unknown, scale: number): RawCell {
  const whole =
    unscaled instanceof Uint8Array
      ? BigInt.asIntN(8 * unscaled.length, BigInt(`0x0${Buffer.from(unscaled).toString('hex')}`))
      : (unscaled as number | bigint);
  return Number(`${whole}e${-scale}`);
}

function localDates(name: string): (ms: number) => string {
  const dayIn = zoneNamed(name);
  if (!dayIn) throw new Error(`its time zone, ${name}, is not known`);
  const dates = new Map<number, string>();
  return (ms) => entryOf(dates, ms, () => (Number.isNaN(ms) ? '#VALUE!' : formatDay(dayIn(ms))));
}

function cellOf(value: unknown, field: SchemaElement): RawCell {
  if (Number.isNaN(value)) return '';
  if (value instanceof Uint8Array && field.type === 'BYTE_ARRAY') return Buffer.from(value).toString();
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
