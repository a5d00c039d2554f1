import { Refusal } from '../../domain/base/refusal.js';
import { LIMITS } from '../source/limits.js';
import type { DecimalMark } from '../source/read-options.js';
import type { SourceFile } from '../source/source-file.js';
import { unreadable } from '../source/unreadable.js';

/** A workbook's number that is shown as a percentage, and so is a fraction already. */
export class Percentage {
  constructor(readonly fraction: number) {}

  toString(): string {
    return `${+(this.fraction * 100).toPrecision(15)}%`;
  }
}

/** A cell as its format holds it. An empty one is empty text, and a typed date is ISO text. */
export type RawCell = string | number | boolean | Percentage;

/** Stands for a workbook's formula that was saved with no result. */
export const UNCALCULATED = '#UNCALCULATED!';

export interface RawRow {
  readonly cells: readonly RawCell[];
  readonly line: number;
}

export interface Scan {
  /** Returns true to end the scan. */
  readonly onRow: (cells: RawCell[], line: number) => boolean | void;
  readonly onProgress?: (fraction: number) => void;
  /**
   * Is offered each line of delimited text first, as a byte for each character, with 255 for any beyond Latin-1.
   * It returns where the next line starts, or -1 to decline.
   */
  readonly takeLine?: (bytes: Buffer, start: number, line: number) => number;
}

/** Rows of cells, whatever the format. A table can be scanned any number of times, and keeps no rows. */
export interface SourceTable {
  readonly description: string;
  readonly sheet?: string;
  readonly delimiter?: string;
  /** The mark that the format implies, for when no number in the file shows it. */
  readonly usualDecimal?: DecimalMark;
  /** What the file says once for all rows, as the wrapper of a JSON list does. */
  readonly context?: ReadonlyMap<string, RawCell>;
  /** Whether the last scan found no line end after the last row, as when a download is cut short. */
  readonly endsMidLine?: boolean;
  scan(scan: Scan): Promise<void>;
}

export function textOf(cell: RawCell | undefined): string {
  return cell === undefined ? '' : cell.toString().trim();
}

export function isBlank(cell: RawCell | undefined): boolean {
  return textOf(cell) === '';
}

/** The first rows that hold anything, up to a fault if there is one. Under the wrong delimiter there may well be. */
export async function headOf(table: SourceTable): Promise<{ head: RawRow[]; refusal?: Refusal }> {
  const head: RawRow[] = [];
  try {
    await table.scan({
      onRow: (cells, line) => !cells.every(isBlank) && head.push({ cells, line }) >= LIMITS.headRows,
    });
    return { head };
  } catch (error) {
    if (error instanceof Refusal) return { head, refusal: error };
    throw error;
  }
}

export function requireFewColumns(file: SourceFile, columns: number, row?: number): void {
  if (columns > LIMITS.columns)
    throw unreadable(file, `it has more than the limit of ${LIMITS.columns} columns`, { row });
}

export function requireShortCell(file: SourceFile, characters: number, row?: number): void {
  if (characters <= LIMITS.cellCharacters) return;
  throw unreadable(file, `a cell is longer than the limit of ${LIMITS.cellCharacters} characters`, { row });
}
