import { scaled } from '../../domain/base/scaling.js';
import { type Flaw as TermsFlaw, flawInTerms } from '../../domain/facts/action-terms.js';
import { flawInDecision } from '../../domain/facts/committee-decision.js';
import type { Identifier } from '../../domain/facts/identifiers.js';
import type { Cell, TableKind, TableRows } from '../../domain/facts/input-rows.js';
import { type CellReader, unwrapped } from '../cells/cell-reader.js';
import { ConventionFlaw } from '../cells/convention.js';
import { isGroupOfCountries } from '../cells/countries.js';
import { IDENTIFIER_ALIASES } from '../cells/kinds.js';
import { isMissingNumber, parseNumber } from '../cells/numbers.js';
import { saysAdjusted, unitNamed } from '../cells/units.js';
import { type RawCell, textOf } from '../formats/table.js';
import type { Layout, LayoutField } from '../layout/draft.js';
import { columnName, keyOf, keysOf } from '../layout/headings.js';
import { AS_TRADED } from '../layout/market-data.js';
import { moneyColumn } from '../layout/qualifiers.js';
import { excerpt, quoted } from '../source/unreadable.js';
import { actionsIn } from './action-rows.js';
import { type CellFault, type Row, SeveralRows, type Skip } from './made-row.js';
import { isNeutralScale, isPowerOfTen, settleCurrency } from './money.js';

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
  /** In a table with data across the top, the places of a record's figures. */
  private readonly spreadFigures: readonly number[];
  private readonly zone?: LayoutField;
  private readonly money?: LayoutField;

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
    const {
      addedCells,
      header,
      kind: { figures },
    } = layout;
    this.fields = fields.filter(({ at }) => at !== undefined).map(checked);
    this.spreadFigures = addedCells
      ? fields.flatMap(({ spec, at }) => (figures?.includes(spec.name) ? at! : []))
      : [header.texts.length + 1];
    this.zone = fields.find(({ spec, named }) => spec.name === 'zone' && !named);
    this.money = layout.fields.get(moneyColumn(layout) ?? '');
    for (const field of fields.filter(({ at }) => at === undefined)) {
      const { name, optional } = field.spec;
      const value = plain.read(field.fixed, field) ?? (optional ? undefined : new ConventionFlaw('it is empty'));
      if (value instanceof ConventionFlaw)
        layout.headings.refuse(`${name} is ${field.origin}, but ${value.cause}`, name);
      else if (value !== undefined) (field.named ? this.fixedValues : this.fixed)[name] = value;
    }
  }

  /** `across` is the heading of the record's column, in a table with data across the top. */
  make(cells: readonly RawCell[], across?: string): Row | SeveralRows | Skip | CellFault[] {
    const { reader, zone } = this;
    const { named, figures } = this.layout.kind;
    if (across !== undefined && this.spreadFigures.every((at) => isMissingNumber(textOf(cells[at])))) return 'noFigure';
    const row: Row = { ...this.fixed };
    const values = named && { ...this.fixedValues };
    const faults: CellFault[] = [];
    let skip: Skip | undefined;
    let emptyCells = 0;
    reader.signedCurrency = reader.sharedSign = undefined;
    reader.rowZone = zone && (zone.fixed ?? (textOf(cells[zone.at!]) || undefined));
    for (const field of this.fields) {
      const { name, optional } = field.spec;
      const cell = field.parts ? builtKey(field.parts, cells) : cells[field.at as number];
      const value = field.spec.auxiliary ? this.qualifier(cell, field) : reader.read(cell, field);
      if (name === 'security' && textOf(cells[field.at as number]) === '-') skip = 'noSecurity';
      else if (
        value instanceof ConventionFlaw &&
        this.kind === 'countries' &&
        name === 'country' &&
        isGroupOfCountries(textOf(cell))
      )
        skip = 'group';
      else if (
        value instanceof ConventionFlaw &&
        this.kind === 'prices' &&
        name === 'close' &&
        isNoPrice(textOf(cell))
      ) {
        if (this.layout.options.skip?.includes('no-price')) skip = 'noPrice';
        else faults.push(faultIn(field, cell, `${value.cause}. To skip such rows, give --skip no-price`, across));
      } else if (value instanceof ConventionFlaw) faults.push(faultIn(field, cell, value.cause, across));
      else if (value !== undefined && values && field.named)
        values[(field.nameAt !== undefined && columnName(textOf(cells[field.nameAt]))) || name] = value;
      else if (value !== undefined) row[name] = value;
      else if (!optional && !figures?.includes(name) && !this.isCancelled(cells, name)) {
        faults.push(faultIn(field, cell, `the ${name} is missing${field.parts ? ' one of its parts' : ''}`, across));
        emptyCells++;
      }
    }
    if (skip) return skip;
    const hasNoFigure = values ? Object.keys(values).length === 0 : figures?.every((name) => row[name] === undefined);
    // An exchange lists a stock that has not traded with neither a price nor a time.
    const isUntraded =
      hasNoFigure && !values && faults.length === emptyCells && row[this.layout.kind.subject] !== undefined;
    if (faults.length > 0 && !isUntraded) return faults;
    if (values) row.values = values;
    return hasNoFigure ? 'noFigure' : this.complete(row, cells);
  }

  private qualifier(cell: RawCell | undefined, field: LayoutField): Cell | ConventionFlaw | undefined {
    const { mustBeNeutral, heading } = field;
    const text = textOf(cell);
    if (!mustBeNeutral)
      return isPowerOfTen(heading) && /^\d$/.test(text) ? 10 ** Number(text) : this.reader.read(cell, field);
    if (isNeutralScale(text, heading)) return undefined;
    const lots = this.kind === 'fx' ? `, --map units=${quoted(heading)} if the rate is for that many units` : '';
    const advice = `--map multiplier=${quoted(heading)} to multiply by it${lots}, or --ignore ${quoted(heading)}`;
    return new ConventionFlaw(`${quoted(text)} may change what the row's figure means. Give ${advice}`);
  }

  private isCancelled(cells: readonly RawCell[], column: string): boolean {
    return this.kind === 'actions' && this.typeName(cells).toLowerCase() === 'cancel' && column !== 'id';
  }

  private typeName(cells: readonly RawCell[]): string {
    const field = this.layout.fields.get('type');
    return field?.fixed ?? textOf(cells[field?.at ?? -1]);
  }

  private complete(row: Row, cells: readonly RawCell[]): Row | SeveralRows | Skip | CellFault[] {
    const { layout, money, reader } = this;
    const faultAt = ({ column, cause }: TermsFlaw): CellFault[] => {
      const field = layout.fields.get(column);
      return [field ? faultIn(field, field.fixed ?? cells[field.at as number], cause) : { column, cause }];
    };
    const figure = money?.spec.name ?? layout.kind.figures?.[0] ?? '';
    if (typeof row.multiplier === 'number' && typeof row[figure] === 'number')
      row[figure] = scaled(row[figure], row.multiplier);
    if (
      typeof row.adjusted === 'string' &&
      (/^(true|yes|y|1|splits?|all)$/i.test(row.adjusted) || saysAdjusted(row.adjusted))
    )
      reader.cautions.add(`It marks its closes as adjusted. ${AS_TRADED}`);
    const mismatch = money && settleCurrency(row, figure, money.unit, reader);
    if (mismatch) return faultAt({ column: figure, cause: mismatch });

    const rows = this.kind === 'actions' ? actionsIn(row, layout, this.typeName(cells), reader) : [row];
    if (!Array.isArray(rows)) return typeof rows === 'string' ? rows : faultAt(rows);
    for (const each of rows) {
      const flaw = FLAWS[this.kind]?.(each as never);
      if (flaw) return faultAt(flaw);
    }
    return rows.length === 1 ? rows[0] : new SeveralRows(rows);
  }
}

/** Zero, a negative figure, or a word such as `suspended`. A misspelt number is not that. */
function isNoPrice(text: string): boolean {
  const values = Object.values(parseNumber(text)?.values ?? {});
  return values.length > 0 ? values.some((value) => value <= 0) : !/\d|^#/.test(text) && !unitNamed(text);
}

/** `SAN` and `Madrid` make `SAN.Madrid`. It is empty if any part is. */
function builtKey(parts: readonly number[], cells: readonly RawCell[]): string {
  const texts = parts.map((at) => unwrapped(textOf(cells[at])));
  return texts.includes('') ? '' : texts.join('.');
}

function faultIn({ heading }: LayoutField, cell: RawCell | undefined, cause: string, across = ''): CellFault {
  return { column: excerpt(heading || across), value: excerpt(textOf(cell)), cause };
}
