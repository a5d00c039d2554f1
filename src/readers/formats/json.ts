import type { SourceFile } from '../source/source-file.js';
import { unreadable } from '../source/unreadable.js';
import { textOfFile } from './encoding.js';
import { type Json, type JsonRecord, JsonRecords } from './json-records.js';
import { type RawCell, requireFewColumns, type Scan, type SourceTable } from './table.js';

type OnRecord = (record: JsonRecord, line: number) => boolean | void;

/** JSON or JSON Lines. Any record may bring a new key, so the header takes a pass of its own. */
export async function openJson(file: SourceFile, size: number, encoding: string): Promise<SourceTable> {
  const eachRecord = async (onRecord: OnRecord, onProgress?: Scan['onProgress']): Promise<JsonRecords | undefined> => {
    const records = new JsonRecords(file);
    let row = 0;
    for await (const text of textOfFile(file, encoding, (done) => onProgress?.(done / size))) {
      for (const { record, line } of records.write(text)) {
        // Where records share a line, they are counted instead.
        for (const one of rowsOf(record)) if (onRecord(one, (row = Math.max(row + 1, line)))) return undefined;
      }
    }
    records.end();
    return records;
  };

  const columns = new Map<string, number>();
  let lists = 0;
  const wrapper = await eachRecord((record, row) => {
    if (Array.isArray(record)) lists++;
    else for (const [key] of flatten(record)) if (!columns.has(key)) columns.set(key, columns.size);
    if (lists > 0 && columns.size > 0) throw unreadable(file, 'some rows are lists and others are objects', { row });
    requireFewColumns(file, Array.isArray(record) ? record.length : columns.size, row);
  });
  const header = lists > 0 ? wrapper?.header?.map(nameOf) : [...columns.keys()];

  const cellsOf = (record: JsonRecord): RawCell[] => {
    if (Array.isArray(record)) return record.map(cellOf);
    const cells = new Array<RawCell>(columns.size).fill('');
    for (const [key, cell] of flatten(record)) cells[columns.get(key) as number] = cell;
    return cells;
  };
  return {
    description: `${encoding} JSON`,
    usualDecimal: '.',
    context: wrapper?.context,
    async scan({ onRow, onProgress }) {
      if (header && onRow([...header], 0)) return;
      await eachRecord((record, line) => onRow(cellsOf(record), line), onProgress);
    },
  };
}

/** A record is one row, unless it is a whole table with a list, or a map from row labels, for each column. */
function rowsOf(record: JsonRecord): JsonRecord[] {
  if (Array.isArray(record) || record.size < 2) return [record];
  const columns: [string, Map<string, Json>][] = [];
  for (const [name, column] of record) {
    if (typeof column !== 'object' || column === null) return [record];
    columns.push([name, Array.isArray(column) ? new Map(column.map((cell, at) => [String(at), cell])) : column]);
  }
  const labels = [...columns[0][1].keys()];
  if (!columns.every(([, cells]) => cells.size === labels.length && labels.every((label) => cells.has(label))))
    return [record];
  return labels.map((label) => new Map(columns.map(([name, cells]) => [name, cells.get(label) ?? null])));
}

/** A nested object's keys become columns such as `price.close`. */
function flatten(record: Map<string, Json>, prefix = '', into: [string, RawCell][] = []): [string, RawCell][] {
  for (const [key, value] of record) {
    if (value instanceof Map) flatten(value, `${prefix}${key}.`, into);
    else into.push([prefix + key, cellOf(value)]);
  }
  return into;
}

function cellOf(value: Json): RawCell {
  if (typeof value !== 'object') return value;
  if (value === null) return '';
  return JSON.stringify(value, (_, inner: unknown) =>
    inner instanceof Map ? (Object.fromEntries(inner) as object) : inner,
  );
}

function nameOf(column: Json): RawCell {
  return cellOf(column instanceof Map ? (column.get('name') ?? null) : column);
}
