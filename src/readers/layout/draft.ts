import type { CellForm } from '../cells/cell-reader.js';
import { type InputColumn, KINDS, type KindSpec } from '../cells/kinds.js';
import { isMissingNumber, parseNumber } from '../cells/numbers.js';
import { describeUnit, splitUnit } from '../cells/units.js';
import { type RawCell, textOf } from '../formats/table.js';
import type { ReadOptions } from '../source/read-options.js';
import { quoted } from '../source/unreadable.js';
import type { Header } from './header.js';
import { columnName, type Headings, keyOf, saysPercent } from './headings.js';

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
  /** The columns from which a key is built, the first of which is `at`. */
  readonly parts?: readonly number[];
  /** A column that may scale the figures, and that no option has vouched for. Its cells must leave them as they are. */
  readonly mustBeNeutral?: boolean;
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
  /** Where each of those has more than one cell in a row: what is added in place of the two. */
  addedCells?: readonly ((cells: readonly RawCell[]) => RawCell[])[];
  /** For actions with no column of types: the type that an amount makes, and the type that a ratio makes. */
  impliedTypes?: { readonly amount?: string; readonly ratio?: string };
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

/** Gives one of our columns a column of the file, with whatever the heading says about its cells. */
export function take(draft: PartialLayout, column: OurColumn, at: number, more: Partial<LayoutField> = {}): void {
  const heading = draft.headings.texts[at] || `#${at + 1}`;
  const { name } = column.spec;
  if (draft.fields.has(name))
    draft.headings.refuse(`two columns give ${name}. Leave one out, as with --ignore "#${at + 1}"`, heading);
  draft.fields.set(name, { ...fieldUnder(heading, column), at, ...more });
  // A list of securities that is keyed by ticker or ISIN also gives that ticker or ISIN.
  if (name !== 'security' || draft.kind !== KINDS.securities || keyOf(heading) === 'security') draft.headings.use(at);
}

export function fieldUnder(heading: string, column: OurColumn): LayoutField {
  const { name, type } = column.spec;
  const inPercent = (type === 'fraction' || type === 'ratio') && saysPercent(heading);
  const hasUnit =
    (type === 'number' || type === 'quantity' || name === 'close' || name === 'per_usd') &&
    columnName(heading) !== name;
  const unit = hasUnit ? splitUnit(heading).unit : undefined;
  const origin = [quoted(heading), inPercent && 'in percent', unit && describeUnit(unit)].filter(Boolean).join(', ');
  return { ...column, heading, origin, inPercent, unit, inYears: keyOf(heading) === 'year' };
}

/** Gives one of the kind's own columns a value for every row. */
export function fix({ kind, fields }: PartialLayout, name: string, fixed: string, from: string): void {
  fields.set(name, { ...specOf(kind, name)!, fixed, heading: name, origin: `${quoted(fixed)}, from ${from}` });
}

/** The cells near the top of a column that are not empty. */
export function sampleOf({ header }: Layout, at: number): string[] {
  return header.sample.map(({ cells }) => textOf(cells[at])).filter((text) => !isMissingNumber(text));
}

/** Whether the sample has no text in this column, or at least as many numbers. A stray word is a fault of its own row. */
export function holdsNumbers({ header }: Layout, at: number): boolean {
  const texts = header.sample
    .slice(0, 20)
    .map(({ cells }) => textOf(cells[at]))
    .filter((text) => !isMissingNumber(text));
  return texts.filter((text) => parseNumber(text)).length >= texts.length / 2;
}
