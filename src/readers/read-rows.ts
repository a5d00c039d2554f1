import { type Fault, Faults } from '../domain/base/refusal.js';
import type { Identifier } from '../domain/facts/identifiers.js';
import type { PriceBlock } from '../domain/facts/importing/price-block.js';
import type { SecurityRow, TableKind, TableRows } from '../domain/facts/input-rows.js';
import { accountOf } from './account.js';
import { CellReader } from './cells/cell-reader.js';
import { Undecided } from './cells/convention.js';
import { loadCountries } from './cells/countries.js';
import { checkedSize } from './formats/bytes.js';
import { withTables } from './formats/open-tables.js';
import type { RawCell } from './formats/table.js';
import { chooseTable, type LaidOutTable } from './layout/choose-table.js';
import { doubtAboutCurrency } from './layout/market-data.js';
import { TableBody } from './rows/body.js';
import { QuickPrices } from './rows/quick-prices.js';
import { directionOf } from './rows/rate-direction.js';
import { type QuotedRate, RateConverter } from './rows/rates.js';
import { rowFilter } from './rows/row-filter.js';
import { identifierOf, RowMaker } from './rows/row-maker.js';
import { SharedKeys } from './rows/shared-keys.js';
import { surveyHabit, typeFields } from './rows/survey.js';
import { LIMITS } from './source/limits.js';
import type { ReadOptions } from './source/read-options.js';
import type { SourceFile } from './source/source-file.js';

export interface Reading {
  readonly rows: number;
  /** How the file was understood. */
  readonly notes: string[];
  readonly warnings: string[];
  /** A warning so grave that the rows may be shown, but not recorded. */
  readonly doubt?: string;
}

/** `line` is the row's place in the file, from 1. `namedBy` is what the file's heading says that its `security` is. */
export type OnRow<K extends TableKind> = (row: TableRows[K], line: number, namedBy: Identifier) => void;

export interface ReadingHooks {
  readonly onBytes?: (done: number, total: number) => void;
  /** Is offered clean rows of prices many at a time. Those that it does not take go to `onRow`. */
  readonly takeBlock?: (block: PriceBlock, namedBy: Identifier) => boolean;
}

/**
 * Streams the rows of a file of any format, each checked by itself. Faults end in one refusal, after which
 * whatever `onRow` was given must be discarded.
 */
export async function readRows<K extends TableKind>(
  kind: K,
  file: SourceFile,
  options: ReadOptions,
  onRow: OnRow<K>,
  { onBytes, takeBlock }: ReadingHooks = {},
): Promise<Reading> {
  const size = await checkedSize(file, LIMITS.fileBytes);
  return withTables(file, options, async ({ tables, warnings }) => {
    const laidOut = await chooseTable(kind, file, tables, options);
    const onProgress = onBytes && ((fraction: number): void => onBytes(Math.round(fraction * size), size));
    const reading = await readTable(kind, file, laidOut, onRow as OnRow<TableKind>, takeBlock, onProgress);
    return { ...reading, warnings: [...warnings, ...reading.warnings] };
  });
}

async function readTable(
  kind: TableKind,
  file: SourceFile,
  laidOut: LaidOutTable,
  onRow: OnRow<TableKind>,
  takeBlock: ReadingHooks['takeBlock'],
  onProgress?: (fraction: number) => void,
): Promise<Reading> {
  const { table, layout } = laidOut;
  const country = layout.kind.columns.some(({ type }) => type === 'country') ? await loadCountries() : () => undefined;
  const reader = new CellReader(layout.options, country);
  const plain = new CellReader({ dateOrder: layout.options.dateOrder, decimal: '.' }, country);
  plain.dateOrder.closeSurvey();

  /** Starts the work again whenever it meets a cell that only the rest of the file can explain. */
  const settling = async <T>(work: () => Promise<T>): Promise<T> => {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      await surveyHabit(laidOut, reader, error);
      return settling(work);
    }
  };

  const faults = new Faults();
  const onFault = (fault: Omit<Fault, 'file'>): void => faults.add({ file: file.name, ...fault });
  const namedBy = identifierOf(layout);
  let rows = 0;
  const keys = kind === 'securities' ? new SharedKeys(layout) : undefined;
  const emit = (row: object, line: number): void => {
    rows++;
    keys?.add(row as SecurityRow, line);
    onRow(row as TableRows[TableKind], line, namedBy);
  };
  const emitBlock = (block: PriceBlock): void => {
    if (takeBlock?.(block, namedBy)) rows += block.count;
    else for (let i = 0; i < block.count; i++) emit(block.rowAt(i), block.firstLine + i);
  };
  const rates =
    kind === 'fx' ? new RateConverter(directionOf(layout), layout.options.invert, emit, onFault) : undefined;
  const filter = rowFilter(layout, reader);
  const fields = await settling(() => typeFields(laidOut, reader, filter));
  const maker = new RowMaker(kind, layout, fields, reader, plain);
  const body = new TableBody(
    laidOut,
    maker,
    filter,
    rates ? (row, line) => rates.add(row as unknown as QuotedRate, line) : emit,
    onFault,
  );
  const quick =
    kind === 'prices' && table.delimiter
      ? QuickPrices.for(layout, table.delimiter, maker.fixed, reader, emitBlock)
      : undefined;
  const takeLine = (bytes: Buffer, start: number, line: number): number => {
    const next = quick && line > body.line && body.footers.length === 0 ? quick.take(bytes, start, line) : -1;
    if (next >= 0) body.line = line;
    return next;
  };
  const takeCells = (cells: RawCell[], line: number): void => {
    quick?.flush();
    body.take(cells, line);
  };

  await settling(() => table.scan({ onRow: takeCells, onProgress, takeLine: quick && takeLine }));
  quick?.flush();
  body.end();
  rates?.end();
  faults.refuse('bad-input', `${file.name} cannot be read as ${kind}:`);

  const { notes, warnings } = accountOf(kind, laidOut, fields, reader, body);
  if (rows === 0) warnings.push('It has no rows.');
  return {
    rows,
    notes: [...notes, ...(rates?.notes ?? [])],
    warnings: [...warnings, ...(rates?.warnings ?? []), ...plain.cautions],
    doubt: kind === 'prices' ? doubtAboutCurrency(layout) : keys?.doubt,
  };
}
