import { csvLine } from '../../../domain/base/csv.js';
import type { FileType, ProductTable } from '../../../domain/workflows/products/product-table.js';

export interface WrittenFile {
  readonly name: string;
  readonly mediaType: string;
  readonly content: Uint8Array;
}

export const MEDIA_TYPES: Readonly<Record<FileType, string>> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  parquet: 'application/vnd.apache.parquet',
  json: 'application/json',
};

const PARQUET_TYPES = { text: 'STRING', number: 'DOUBLE', boolean: 'BOOLEAN' } as const;

/** The libraries load only when their format is asked for. */
async function contentOf(table: ProductTable, type: FileType): Promise<Uint8Array> {
  const { columns, rows } = table;
  if (type === 'csv') return Buffer.from([columns.map(({ name }) => name), ...rows].map(csvLine).join(''));
  if (type === 'xlsx') return (await import('./workbook-writer.js')).workbookOf(table);
  if (type === 'json') {
    return Buffer.from(
      JSON.stringify(rows.map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])))),
    );
  }
  const { parquetWriteBuffer } = await import('hyparquet-writer');
  const columnData = columns.map(({ name, type: of }, at) => ({
    name,
    type: PARQUET_TYPES[of],
    data: rows.map((row) => row[at]),
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}

export async function writeProduct(table: ProductTable, stem: string, type: FileType): Promise<WrittenFile> {
  return { name: `${stem}.${type}`, mediaType: MEDIA_TYPES[type], content: await contentOf(table, type) };
}
