import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { decompress } from 'fzstd';
import {
  type AsyncBuffer,
  type Compressors,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type SchemaElement,
} from 'hyparquet';
import { describeBytes, LIMITS } from '../limits.js';
import type { SourceFile } from '../source-file.js';
import { damaged, unreadable } from '../unreadable.js';
import { bytesAt } from './bytes.js';
import { type RawCell, requireFewColumns, requireShortCell, type Table } from './table.js';

const COMPRESSORS: Compressors = {
  GZIP: (input, length) => gunzipSync(input, { maxOutputLength: length || 1 }),
  BROTLI: (input, length) => brotliDecompressSync(input, { maxOutputLength: length || 1 }),
  ZSTD: (input, length) => decompress(input, new Uint8Array(length)),
};

/** Parquet, read one row group at a time. Nested columns are left out. */
export async function openParquet(file: SourceFile, size: number): Promise<Table> {
  const bytes: AsyncBuffer = {
    byteLength: size,
    async slice(start, end = size) {
      if (!(start >= 0 && end >= start && end <= size)) throw new Error('it points outside itself');
      return new Uint8Array(await bytesAt(file, start, end - start)).buffer;
    },
  };
  const decoding = async <T>(work: () => Promise<T>): Promise<T> => {
    try {
      return await work();
    } catch (error) {
      throw damaged(file, 'Parquet', error);
    }
  };
  const { metadata, fields } = await decoding(async () => {
    const metadata = await parquetMetadataAsync(bytes);
    requireFewColumns(file, metadata.schema.length);
    for (const group of metadata.row_groups) requireSmallGroup(file, group);
    const flat = parquetSchema(metadata).children.filter(({ children }) => children.length === 0);
    return { metadata, fields: flat.map(({ element }) => element) };
  });
  const names = fields.map(({ name }) => String(name));

  const readGroup = async (rowStart: number, rowEnd: number): Promise<unknown[][]> => {
    const columns = new Map(names.map((name) => [name, [] as unknown[]]));
    await parquetRead({
      file: bytes,
      metadata,
      columns: names,
      rowStart,
      rowEnd,
      compressors: COMPRESSORS,
      onChunk({ columnName, columnData, rowStart: first }) {
        const column = columns.get(columnName) ?? [];
        for (let at = 0; at < columnData.length; at++) column[first - rowStart + at] = columnData[at];
      },
    });
    const read = names.map((name) => columns.get(name) ?? []);
    if (read.some(({ length }) => length !== rowEnd - rowStart))
      throw new Error('a column has the wrong number of rows');
    return read;
  };

  return {
    description: 'Parquet',
    usualDecimal: '.',
    async scan({ onRow, onProgress }) {
      if (onRow([...names], 0)) return;
      let done = 0;
      for (const group of metadata.row_groups) {
        const count = Number(group.num_rows);
        const columns = await decoding(() => readGroup(done, done + count));
        for (let at = 0; at < count; at++) {
          const cells = columns.map((column, index) => cellOf(column[at], fields[index]));
          done++;
          for (const cell of cells) if (typeof cell === 'string') requireShortCell(file, cell.length, done);
          if (onRow(cells, done)) return;
        }
        onProgress?.(done / Number(metadata.num_rows));
      }
    },
  };
}

function requireSmallGroup(file: SourceFile, { num_rows, total_byte_size, columns }: RowGroup): void {
  if (Number(num_rows) * Math.max(columns.length, 1) <= LIMITS.heldCells && Number(total_byte_size) <= LIMITS.heldBytes)
    return;
  const limit = `${LIMITS.heldCells} cells or ${describeBytes(LIMITS.heldBytes)}`;
  throw unreadable(file, `a row group is larger than the limit of ${limit}. Write it with smaller row groups`);
}

function cellOf(value: unknown, field: SchemaElement): RawCell {
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'number') return field.type === 'FLOAT' ? shortestSingle(value) : value;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (!(value instanceof Date)) return '#VALUE!';
  if (Number.isNaN(value.getTime())) return '#VALUE!';
  const isLocal = field.logical_type?.type === 'TIMESTAMP' && !field.logical_type.isAdjustedToUTC;
  const text = value.toISOString();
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
