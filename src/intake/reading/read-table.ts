import type { FactKind } from '../../domain/market/input-rows.js';
import { displayRow } from './display-row.js';
import type { ReadOptions } from './read-options.js';
import { readRows } from './read-rows.js';
import type { SourceFile } from './source-file.js';

export interface ReadTable {
  readonly rows: ReturnType<typeof displayRow>[];
  readonly warnings: readonly string[];
}

/** A file as it is understood, for showing. It needs no ledger. */
export async function readTable(kind: FactKind, file: SourceFile, options: ReadOptions): Promise<ReadTable> {
  const rows: ReadTable['rows'] = [];
  const { warnings } = await readRows(kind, file, options, (row) => rows.push(displayRow(kind, row)));
  return { rows, warnings };
}
