import { csvLine } from '../../../domain/base/csv.js';

export const FORMATS = ['table', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

export interface OutputColumn<Row> {
  /** The heading in a table, and in CSV. */
  readonly name: string;
  readonly value: (row: Row) => unknown;
  /** How a table shows a number. CSV always has every digit. */
  readonly number?: (value: number) => string;
}

export interface Table {
  readonly columns: readonly Omit<OutputColumn<never>, 'value'>[];
  readonly cells: readonly (readonly unknown[])[];
}

/** A titled part of a longer answer, for a person. */
export interface Section {
  readonly title: string;
  readonly table?: Table;
  readonly lines?: readonly string[];
}

/** How to show a result to a person, and as CSV. */
export interface Presentation {
  /** Labelled figures, above the table. Where there is no table, CSV has these as its one row. */
  readonly facts?: Readonly<Record<string, unknown>>;
  /** Between the facts and the table. CSV leaves them out. */
  readonly sections?: readonly Section[];
  readonly table?: Table;
  /** Lines for a person, below the table. */
  readonly lines?: readonly string[];
}

/** A column is a field's name, alone or with a way to show its numbers, or is given in full. */
export type ColumnSpec<Row> =
  (keyof Row & string) | readonly [keyof Row & string, (value: number) => string] | OutputColumn<Row>;

export function table<Row>(rows: readonly Row[], specs: readonly ColumnSpec<Row>[]): Table {
  const columns = specs.map((spec): OutputColumn<Row> => {
    if (typeof spec === 'object' && 'name' in spec) return spec;
    const [name, number] = (Array.isArray(spec) ? spec : [spec]) as [keyof Row & string, OutputColumn<Row>['number']];
    return { name, number, value: (row) => row[name] };
  });
  return { columns, cells: rows.map((row) => columns.map(({ value }) => value(row))) };
}

export function fixed(decimals: number): (value: number) => string {
  return (value) =>
    value
      .toFixed(decimals)
      .replace(/^-(?=[0.]+$)/, '')
      .replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function percent(value: number): string {
  return `${(100 * value).toFixed(3)}%`;
}

export function significant(value: number): string {
  return String(Number(value.toPrecision(8)));
}

/** Shows control characters as escapes, so that a user's text cannot move the cursor or forge a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function shown(value: unknown, number?: (value: number) => string): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return number ? number(value) : String(value);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.map((item) => shown(item)).join(', ');
  return printable(typeof value === 'string' ? value : JSON.stringify(value));
}

function tableLines({ columns, cells }: Table): string[] {
  if (cells.length === 0) return ['(none)'];
  const rows = cells.map((row) => row.map((value, i) => shown(value, columns[i].number)));
  const headings = columns.map(({ name }) => printable(name));
  const widths = headings.map((heading, i) =>
    rows.reduce((widest, row) => Math.max(widest, row[i].length), heading.length),
  );
  const isNumeric = columns.map((_, i) => cells.some((row) => typeof row[i] === 'number'));
  return [headings, widths.map((width) => '-'.repeat(width)), ...rows].map((row) =>
    row
      .map((text, i) => (isNumeric[i] ? text.padStart(widths[i]) : text.padEnd(widths[i])))
      .join('  ')
      .trimEnd(),
  );
}

function factLines(facts: Readonly<Record<string, unknown>>): string[] {
  const given = Object.entries(facts).filter(([, value]) => shown(value) !== '');
  const width = Math.max(...given.map(([label]) => label.length));
  return given.map(([label, value]) => `${label.padEnd(width)}  ${shown(value)}`);
}

function sectionLines({ title, table: rows, lines = [] }: Section): string[] {
  return [`${printable(title)}:`, ...(rows ? tableLines(rows) : []), ...lines.map((line) => `  ${printable(line)}`)];
}

export function render(
  format: Format,
  result: unknown,
  { facts, sections = [], table: rows, lines = [] }: Presentation,
): string {
  if (format === 'json') return `${JSON.stringify(result, null, 2)}\n`;
  if (format === 'csv') {
    const grid = rows
      ? [rows.columns.map(({ name }) => name), ...rows.cells]
      : [Object.keys(facts ?? {}), Object.values(facts ?? {})];
    return grid.map(csvLine).join('');
  }
  const blocks = [
    facts ? factLines(facts) : [],
    ...sections.map(sectionLines),
    rows ? tableLines(rows) : [],
    lines.map(printable),
  ];
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join('\n'))
    .join('\n\n')}\n`;
}
