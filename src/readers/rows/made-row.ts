import type { Fault } from '../../domain/base/refusal.js';
import type { Cell } from '../../domain/facts/input-rows.js';

export type Row = Record<string, Cell | Record<string, Cell> | undefined>;

/** Why a row states nothing, as the end of "Skipped 3 rows ...". */
export const SKIPS = {
  filtered: 'that --where left out',
  noFigure: 'with no figure',
  noPrice: 'with no usable price, as --skip asks',
  noAction: 'with no dividend or split',
  noEffect: 'for meetings, interest or buybacks, which change no index',
  noSecurity: 'with "-" for a security, as cash has',
  group: 'for groups of countries, such as the World Bank lists',
} as const;

export type Skip = keyof typeof SKIPS;

export type CellFault = Omit<Fault, 'file' | 'row'>;

/** One record that states several rows, as a day with both a dividend and a split does. */
export class SeveralRows {
  constructor(readonly rows: readonly Row[]) {}
}
