const [MB, GB] = [2 ** 20, 2 ** 30];

/** Each is well above real use. Past one, a file is refused before it can exhaust memory, disk or time. */
export const LIMITS = {
  fileBytes: 8 * GB,
  unpackedBytes: 8 * GB,
  /** Price files shrink about tenfold. The ratio applies only past `freelyUnpackedBytes`. */
  unpackingRatio: 200,
  freelyUnpackedBytes: 32 * MB,
  /** What must be in memory at once: a workbook's shared texts, or one row group of a Parquet file. */
  heldBytes: 512 * MB,
  /** Cells of one Parquet row group. */
  heldCells: 50_000_000,
  /** Keys and values of one JSON record, or of a whole table that is written column by column. */
  heldJsonValues: 5_000_000,
  /** An `.xls` workbook, which is read whole. */
  oldWorkbookBytes: 64 * MB,
  documentBytes: 4 * MB,
  columns: 50_000,
  cellCharacters: 32_767,
  rowCharacters: 4 * MB,
  nesting: 32,
  zipEntries: 10_000,
  /** The header is looked for among this many rows. */
  headRows: 100,
} as const;

export function mostUnpackedBytes(packedBytes: number): number {
  return Math.min(LIMITS.unpackedBytes, Math.max(LIMITS.freelyUnpackedBytes, packedBytes * LIMITS.unpackingRatio));
}

export function describeBytes(bytes: number): string {
  return bytes >= GB ? `${+(bytes / GB).toFixed(1)} GB` : `${Math.round(bytes / MB)} MB`;
}
