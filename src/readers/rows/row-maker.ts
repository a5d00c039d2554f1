import type { Fault } from '../../domain/base/refusal.js';
import { type Flaw as TermsFlaw, flawInTerms } from '../../domain/facts/action-terms.js';
import { flawInDecision } from '../../domain/facts/committee-decision.js';
import type { Identifier } from '../../domain/facts/identifiers.js';
import type { Cell, TableKind, TableRows } from '../../domain/facts/input-rows.js';
import type { CellReader } from '../cells/cell-reader.js';
import { ConventionFlaw } from '../cells/convention.js';
import { isGroupOfCountries } from '../cells/countries.js';
import { IDENTIFIER_ALIASES } from '../cells/kinds.js';
import { isMissingNumber } from '../cells/numbers.js';
import { type RawCell, textOf } from '../formats/table.js';
import type { Layout, LayoutField } from '../layout/draft.js';
import { columnName, keyOf, keysOf } from '../layout/headings.js';
import { excerpt } from '../source/unreadable.js';

export type Row = Record<string, Cell | Record<string, Cell> | undefined>;

/** Why a row states nothing, as the end of "Skipped 3 rows ...". */
export const SKIPS = {
  filtered: 'that --where left out',
  noFigure: 'with no figure',
  noSecurity: 'with "-" for a security, as cash has',
  group: 'for groups of countries, such as the World Bank lists',
} as const;

export type Skip = keyof typeof SKIPS;

export type CellFault = Omit<Fault, 'file' | 'row'>;

/** How the file names its securities, as far as the column's heading says. */
export function identifierOf({ fields }: Layout): Identifier {
  const key = keyOf(fields.get('security')?.heading ?? '');
  return (
    (['isin', 'sedol', 'ticker'] as const).find((name) => keysOf(IDENTIFIER_ALIASES[name]).includes(key)) ?? 'security'
  );
}

/** What can be wrong with a row whose cells are each in order. */
const FLAWS: { readonly [K in TableKind]?: (row: TableRows[K]) => TermsFlaw | undefined } = {
  actions: (row) => (row.type === 'cancel' ? undefined : flawInTerms(row)),
  decisions: (row) =>
    row.until < row.date ? { column: 'until', cause: 'it would end before it begins' } : flawInDecision(row),
  members: ({ change, index_shares }) =>
    change === 'delete' && index_shares !== undefined
      ? { column: 'index_shares', cause: 'a deletion takes no index shares' }
      : undefined,
};

/** Turns the cells of one record into a row of the kind, and checks it by itself. */
export class RowMaker {
  /** The values that every row has. */
  readonly fixed: Row = {};
  private readonly fixedValues: Record<string, Cell> = {};
  private readonly fields: readonly LayoutField[];

  /** `plain` reads the values that came from options and titles, which do not share the table's habits. */
  constructor(
    private readonly kind: TableKind,
    private readonly layout: Layout,
    fields: readonly LayoutField[],
    private readonly reader: CellReader,
    plain: CellReader,
  ) {
    const identifier = identifierOf(layout);
    const checked = (field: LayoutField): LayoutField =>
      field.spec.name === 'security' && (identifier === 'isin' || identifier === 'sedol')
        ? { ...field, spec: { ...field.spec, type: identifier } }
        : field;
    this.fields = fields.filter(({ at }) => at !== undefined).map(checked);
    for (const field of fields.filter(({ at }) => at === undefined)) {
      const { name, optional } = field.spec;
      const value = plain.read(field.fixed, field) ?? (optional ? undefined : new ConventionFlaw('it is empty'));
      if (value instanceof ConventionFlaw)
        layout.headings.refuse(`${name} is ${field.origin}, but ${value.cause}`, name);
      else if (value !== undefined) (field.named ? this.fixedValues : this.fixed)[name] = value;
    }
  }

  /** `across` is the heading of the record's column, in a table with data across the top. */
  make(cells: readonly RawCell[], across?: string): Row | Skip | CellFault[] {
    const { named, figures } = this.layout.kind;
    if (across !== undefined && isMissingNumber(textOf(cells.at(-1)))) return 'noFigure';
    const row: Row = { ...this.fixed };
    const values = named && { ...this.fixedValues };
    const faults: CellFault[] = [];
    let skip: Skip | undefined;
    this.reader.signedCurrency = undefined;
    for (const field of this.fields) {
      const { name, optional } = field.spec;
      const cell = cells[field.at as number];
      const value = this.reader.read(cell, field);
      if (name === 'security' && textOf(cell) === '-') skip = 'noSecurity';
      else if (
        value instanceof ConventionFlaw &&
        this.kind === 'countries' &&
        name === 'country' &&
        isGroupOfCountries(textOf(cell))
      )
        skip = 'group';
      else if (value instanceof ConventionFlaw) faults.push(faultIn(field, cell, value.cause, across));
      else if (value !== undefined && values && field.named)
        values[(field.nameAt !== undefined && columnName(textOf(cells[field.nameAt]))) || name] = value;
      else if (value !== undefined) row[name] = value;
      else if (!optional && !figures?.includes(name) && !this.isCancelled(cells, name))
        faults.push(faultIn(field, cell, `the ${name} is missing`, across));
    }
    if (skip) return skip;
    if (faults.length > 0) return faults;
    if (values) row.values = values;
    if (values ? Object.keys(values).length === 0 : figures?.every((name) => row[name] === undefined))
      return 'noFigure';
    return this.complete(row, cells);
  }

  private isCancelled(cells: readonly RawCell[], column: string): boolean {
    const type = this.fixed.type ?? textOf(cells[this.layout.fields.get('type')?.at ?? -1]).toLowerCase();
    return this.kind === 'actions' && type === 'cancel' && column !== 'id';
  }

  private complete(row: Row, cells: readonly RawCell[]): Row | CellFault[] {
    const faultAt = (column: string, cause: string): CellFault[] => {
      const field = this.layout.fields.get(column);
      return [field ? faultIn(field, field.fixed ?? cells[field.at as number], cause) : { column, cause }];
    };
    const signed = this.reader.signedCurrency;
    if (signed && (this.kind === 'actions' || this.kind === 'prices')) {
      const figure = this.kind === 'actions' ? 'amount' : 'close';
      if ((row.currency ??= signed) !== signed)
        return faultAt(figure, `it is written in ${signed}, but the row's currency is ${row.currency as string}`);
    }
    const flaw = FLAWS[this.kind]?.(row as never);
    return flaw ? faultAt(flaw.column, flaw.cause) : row;
  }
}

function faultIn({ heading }: LayoutField, cell: RawCell | undefined, cause: string, across = ''): CellFault {
  return { column: excerpt(heading || across), value: excerpt(textOf(cell)), cause };
}
