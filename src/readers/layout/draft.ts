import type { CellForm } from '../cells/cell-reader.js';
import type { InputColumn, KindSpec } from '../cells/kinds.js';
import type { ReadOptions } from '../source/read-options.js';
import type { Header } from './header.js';
import { columnName, type Headings } from './headings.js';

/** Where one of our columns comes from. */
export interface LayoutField extends CellForm {
  /** The column of the file, unless every row has the same value. */
  readonly at?: number;
  readonly fixed?: string;
  readonly heading: string;
  /** How it was found, for people. */
  readonly origin: string;
  /** Whether this is a named column of `attributes` or `countries`. */
  readonly named?: boolean;
  /** The column that gives its name, row by row. */
  readonly nameAt?: number;
}

/** A layout in the making. */
export interface PartialLayout {
  readonly kind: KindSpec;
  readonly header: Header;
  readonly headings: Headings;
  readonly options: ReadOptions;
  readonly fields: Map<string, LayoutField>;
  readonly warnings: string[];
  /**
   * Columns whose headings are data: securities, currencies or dates. A row is read once for each of them, with
   * the heading and the cell added as two more columns at its end.
   */
  across: readonly number[];
}

export type Layout = Readonly<PartialLayout>;

/** What `--map` calls the cells under headings that are data. */
export const SPREAD_VALUE = 'value';

export type OurColumn = Pick<LayoutField, 'spec' | 'named' | 'untyped'>;

/** The kind's column of this name. A kind with named columns has one of any name. */
export function specOf({ columns, named }: KindSpec, name: string): OurColumn | undefined {
  const isIt = (spec: InputColumn): boolean => spec.name === columnName(name);
  const [fixed, known] = [columns.find(isIt), named?.find(isIt)];
  if (fixed || !named) return fixed && { spec: fixed };
  return { spec: known ?? { name: columnName(name), type: 'text', optional: true }, named: true, untyped: !known };
}
