import { Refusal } from '../../../base/refusal.js';
import type { Cell } from '../../../facts/input-rows.js';
import type { Candidate } from './candidate.js';

/** Reads one named figure or label of a candidate. */
export type Field<T = Cell> = (candidate: Candidate) => T | undefined;

/** NaN for no value. Text is refused, since taking it as missing would hide a bad file. */
export function asNumber(cell: Cell | undefined, field: string, security: string): number {
  if (cell === undefined || typeof cell === 'number') return cell ?? NaN;
  if (typeof cell === 'string' && cell.trim() !== '' && Number.isFinite(Number(cell))) return Number(cell);
  throw new Refusal('cannot-calculate', `The ${field} of ${security} is "${cell}", and a number is needed.`);
}

export function isTrue(cell: Cell | undefined): boolean {
  return cell !== undefined && /^(true|yes|y|1)$/i.test(String(cell));
}

/** Keeps what a function makes of each cell. A column has few labels, and tens of thousands of rows. */
export function remembering<T>(compute: (cell: Cell) => T): (cell: Cell) => T {
  const known = new Map<Cell, T>();
  return (cell) => {
    if (!known.has(cell)) known.set(cell, compute(cell));
    return known.get(cell)!;
  };
}
