import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import Papa from 'papaparse';
import { type ActionTerms, flawInTerms } from '../../domain/actions/corporate-action.js';
import { tryParseDay } from '../../domain/calendar/day.js';
import { currencyCode } from '../../domain/market/currency.js';
import type { Cell, FactKind, InputRows } from '../../domain/market/input-rows.js';
import { unstorable } from '../../domain/proofs/canonical.js';
import { Faults } from '../../domain/refusal.js';
import { type ColumnSpec, KINDS } from './kinds.js';
import type { ReadOptions } from './read-options.js';
import type { SourceFile } from './source-file.js';

export interface Reading {
  readonly rows: number;
  readonly warnings: string[];
}

function parse({ type, choices }: ColumnSpec, text: string): Cell | undefined {
  if (type === 'text') return unstorable(text) ? undefined : text;
  if (type === 'date') return tryParseDay(text);
  if (type === 'currency') return currencyCode(text);
  if (type === 'country') return /^[A-Z]{2}$/.test(text) ? text : undefined;
  if (type === 'choice') return choices?.find((choice) => choice === text);
  const value = Number(text);
  return (type === 'positive' ? value > 0 : value >= 0) && value <= (type === 'fraction' ? 1 : Number.MAX_VALUE)
    ? value
    : undefined;
}

/** Streams a file's rows. If it throws, whatever `onRow` was given must be discarded. */
export async function readRows<K extends FactKind>(
  kind: K,
  file: SourceFile,
  options: ReadOptions,
  onRow: (row: InputRows[K], line: number) => void,
  onBytes?: (done: number, total: number) => void,
): Promise<Reading> {
  const { columns, named } = KINDS[kind];
  const { size } = await stat(file.path);
  const faults = new Faults();
  let header: string[] | undefined;
  let [line, rows] = [0, 0];
  const take = (cells: string[]): void => {
    line++;
    if (cells.every((cell) => cell === '')) return;
    if (!header) return void (header = cells);
    const before = faults.count;
    const fault = (column: string, cause: string, value?: string): void =>
      faults.add({ file: file.name, row: line, column, value, cause });
    const row: Record<string, unknown> = {};
    for (const column of columns) {
      const text = options.set?.[column.name] ?? cells[header.indexOf(column.name)] ?? '';
      if (text === '') {
        if (!column.optional) fault(column.name, 'it is empty');
      } else if ((row[column.name] = parse(column, text)) === undefined)
        fault(column.name, `"${text}" is not a valid ${column.name}`, text);
    }
    if (named) {
      const others = header
        .map((name, at) => [name, cells[at]])
        .filter(([name, text]) => text && !columns.some((column) => column.name === name));
      row.values = Object.fromEntries(
        others.map(([name, text]) => [name, /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? Number(text) : text]),
      );
    }
    const flaw =
      kind === 'actions' &&
      faults.count === before &&
      row.type !== 'cancel' &&
      flawInTerms(row as unknown as ActionTerms);
    if (flaw) fault(flaw.column, flaw.cause);
    if (faults.count > before) return;
    rows++;
    onRow(row as unknown as InputRows[K], line);
  };
  await new Promise((complete, error) => {
    Papa.parse<string[]>(createReadStream(file.path, 'utf8'), {
      delimiter: ',',
      chunk: ({ data }) => data.forEach(take),
      complete,
      error,
    });
  });
  onBytes?.(size, size);
  faults.refuse('bad-input', `${file.name} cannot be read as ${kind}.`);
  return { rows, warnings: [] };
}
