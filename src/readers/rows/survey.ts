import type { CellReader } from '../cells/cell-reader.js';
import type { Undecided } from '../cells/convention.js';
import { parseNumber } from '../cells/numbers.js';
import { isBlank, type RawCell, textOf } from '../formats/table.js';
import type { LaidOutTable } from '../layout/choose-table.js';
import type { Layout, LayoutField } from '../layout/draft.js';
import { DECIMAL_MARKS, type DecimalMark } from '../source/read-options.js';
import { quoted } from '../source/unreadable.js';
import { ColumnType } from './column-type.js';
import { isFooter } from './footers.js';
import type { RowFilter } from './row-filter.js';

/** Where a format implies a decimal mark, this many rows that agree are enough. A later one that differs is a fault. */
const ROWS_TO_ASSUME = 10_000;

/** Calls back once with the row, or once for each column across the top with its heading and cell added. */
export function eachRecord(
  { across, addedCells, header }: Layout,
  cells: RawCell[],
  onRecord: (cells: RawCell[], column?: string) => void,
): void {
  if (across.length === 0) return onRecord(cells);
  const record = header.texts.map((_, at) => cells[at] ?? '');
  const { length } = header.texts;
  across.forEach((at, index) => {
    if (addedCells) addedCells[index](cells).forEach((cell, place) => (record[length + place] = cell));
    else {
      record[length] = header.texts[at];
      record[length + 1] = record[at];
    }
    onRecord(record, header.texts[at]);
  });
}

/** Looks ahead for the cell that settles a habit, and failing that for what else in the file does. */
export async function surveyHabit(
  laidOut: LaidOutTable,
  reader: CellReader,
  { convention, text }: Undecided,
): Promise<void> {
  const { table, layout } = laidOut;
  const fields = [...layout.fields.values()].filter(({ at }) => at !== undefined);
  const mayAssume = convention === reader.decimal && table.usualDecimal !== undefined && !text.includes(',');
  await table.scan({
    onRow(cells, line) {
      if (line <= layout.header.lastLine) return false;
      eachRecord(layout, cells, (record) =>
        fields.forEach((field) => reader.observe(record[field.at as number], field)),
      );
      return convention.way !== undefined || (mayAssume && line > ROWS_TO_ASSUME);
    },
  });
  convention.closeSurvey();
  if (convention === reader.dateOrder) {
    if (/^\d+\.\d+\./.test(text)) reader.dateOrder.settle('dmy', 'as is usual with dots');
    return;
  }
  const examples = decimalExamples(layout);
  if (examples.length === 1) reader.decimal.settle(examples[0].mark, `as in ${quoted(examples[0].text)}`);
  else if (mayAssume) reader.decimal.settle(table.usualDecimal, 'as is usual in this format');
}

/** For each decimal mark, a cell near the top that only it fits, from any column. */
function decimalExamples({ header }: Layout): { mark: DecimalMark; text: string }[] {
  const texts = header.sample.flatMap(({ cells }) => cells.filter((cell) => typeof cell === 'string').map(textOf));
  return DECIMAL_MARKS.flatMap((mark) => {
    const fitsOnly = (text: string): boolean => {
      const values = parseNumber(text)?.values;
      return DECIMAL_MARKS.every((each) => (values?.[each] !== undefined) === (each === mark));
    };
    const text = texts.find(fitsOnly);
    return text === undefined ? [] : [{ mark, text }];
  });
}

/** The layout's fields, once the whole of each named column has decided its type. */
export async function typeFields(
  { table, layout }: LaidOutTable,
  reader: CellReader,
  filter?: RowFilter,
): Promise<LayoutField[]> {
  const fields = [...layout.fields.values()];
  const columns = new Map(fields.filter(({ untyped }) => untyped).map((field) => [field, new ColumnType()]));
  if (columns.size === 0) return fields;
  const subject = layout.fields.get(layout.kind.subject)?.at;
  await table.scan({
    onRow(cells, line) {
      const isHeader = cells.every((cell, at) => textOf(cell) === layout.header.texts[at]);
      const isData = subject === undefined || layout.across.length > 0 || !isBlank(cells[subject]);
      if (line <= layout.header.lastLine || isHeader || !isData || isFooter(cells, layout)) return;
      eachRecord(layout, cells, (record) => {
        if (filter && !filter(record)) return;
        for (const [{ at, fixed }, column] of columns) column.observe(fixed ?? record[at as number], line);
      });
    },
  });
  return fields.map((field) => {
    const column = columns.get(field);
    if (!column) return field;
    if (column.spoiler)
      reader.cautions.add(
        `The column ${quoted(field.spec.name)} was read as text and not as numbers, because ${column.spoiler}.`,
      );
    if (column.type === 'number' && field.at !== undefined) {
      for (const [mark, example] of column.marks) reader.decimal.settle(mark, `as in ${quoted(example)}`);
    }
    return { ...field, spec: { ...field.spec, type: column.type } };
  });
}
