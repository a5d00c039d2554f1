import type { Cell, FactKind } from '../domain/facts/input-rows.js';
import { KINDS } from './cells/kinds.js';
import { displayRow } from './display-row.js';
import { readRows } from './read-rows.js';
import type { ReadOptions } from './source/read-options.js';
import type { SourceFile } from './source/source-file.js';

/** The most rows that are held in memory for showing. */
export const MOST_ROWS_SHOWN = 250_000;

export interface ReadTable {
  /** The first of `total` rows. */
  readonly rows: readonly Record<string, Cell>[];
  readonly total: number;
  /** The columns in which any row has a value. */
  readonly columns: readonly string[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A file as it is understood, for showing. It needs no ledger. */
export async function readTable(
  kind: FactKind,
  file: SourceFile,
  options: ReadOptions,
  limit = MOST_ROWS_SHOWN,
): Promise<ReadTable> {
  const rows: Record<string, Cell>[] = [];
  const [filled, named] = [new Set<string>(), new Set<string>()];
  const reading = await readRows(kind, file, options, (row) => {
    if (rows.length < limit) rows.push(displayRow(kind, row));
    for (const name in row) filled.add(name);
    if ('values' in row) for (const name in row.values) named.add(name);
  });
  const fixed = KINDS[kind].columns.filter(
    ({ name, optional, auxiliary }) => !auxiliary && (!optional || filled.has(name)),
  );
  const { rows: total, notes, warnings, doubt } = reading;
  return {
    rows,
    total,
    columns: [...fixed.map(({ name }) => name), ...named],
    notes,
    warnings: doubt ? [doubt, ...warnings] : warnings,
  };
}
