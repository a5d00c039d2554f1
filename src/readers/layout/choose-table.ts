import { Refusal } from '../../domain/base/refusal.js';
import type { TableKind } from '../../domain/facts/input-rows.js';
import { KINDS } from '../cells/kinds.js';
import { squeezed } from '../cells/spelling.js';
import { headOf, type SourceTable } from '../formats/table.js';
import type { ReadOptions } from '../source/read-options.js';
import type { SourceFile } from '../source/source-file.js';
import { few, unreadable } from '../source/unreadable.js';
import type { Layout } from './draft.js';
import { findHeader, type Header } from './header.js';
import { layOut } from './layout.js';
import { seriesHeader } from './series-header.js';

export interface LaidOutTable {
  readonly table: SourceTable;
  readonly layout: Layout;
}

/** Of the ways to split a text, the one that gives the best header. Of a workbook's sheets, the only one that fits. */
export async function chooseTable(
  kind: TableKind,
  file: SourceFile,
  tables: readonly SourceTable[],
  options: ReadOptions,
): Promise<LaidOutTable> {
  const headed: { table: SourceTable; header: Header }[] = [];
  let failure: Refusal | undefined;
  for (const table of tables) {
    const { head, refusal } = await headOf(table);
    failure ??= refusal;
    if (refusal && table.delimiter === undefined) throw refusal;
    if (head.length > 0)
      headed.push({
        table,
        header: seriesHeader(head, KINDS[kind], options) ?? findHeader(head, KINDS[kind], options),
      });
  }
  if (headed.length === 0) throw failure ?? unreadable(file, 'it is empty');
  headed.sort((a, b) => b.header.score - a.header.score || b.header.texts.length - a.header.texts.length);
  const fit = ({ table, header }: (typeof headed)[number]): LaidOutTable => ({
    table,
    layout: layOut(kind, file, table, header, options),
  });
  if (headed[0].table.sheet === undefined) {
    if (failure && headed[0].header.score === 0) throw failure;
    return fit(headed[0]);
  }

  const named = headed.find(({ table }) => squeezed(table.sheet ?? '') === kind);
  if (named) return fit(named);
  const fitting = headed.flatMap((sheet) => {
    try {
      return [fit(sheet)];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
  if (fitting.length <= 1) return fitting[0] ?? fit(headed[0]);
  throw unreadable(
    file,
    `several sheets could hold ${kind}: ${few(fitting.map(({ table }) => table.sheet ?? ''))}. Choose one with --sheet`,
  );
}
