import { tryParseDay } from '../../domain/base/calendar/day.js';
import type { CellReader } from '../cells/cell-reader.js';
import { type RawCell, textOf } from '../formats/table.js';
import type { Layout } from '../layout/draft.js';
import { columnName } from '../layout/headings.js';
import { quoted } from '../source/unreadable.js';

export type RowFilter = (cells: readonly RawCell[]) => boolean;

const CONDITION = /^(.+?)(!=|>=|<=|=)(.*)$/s;

/** The filter for `--where`. It reads only the cells that it names, so a row that it drops may be faulty elsewhere. */
export function rowFilter(layout: Layout, reader: CellReader): RowFilter | undefined {
  const conditions = (layout.options.where ?? []).map((condition) => conditionOf(condition, layout, reader));
  return conditions.length === 0 ? undefined : (cells) => conditions.every((holds) => holds(cells));
}

function conditionOf(condition: string, { headings, fields }: Layout, reader: CellReader): RowFilter {
  const refuse = (cause: string): never => headings.refuse(`--where ${quoted(condition)} ${cause}`);
  const [, column, operator, operand] =
    CONDITION.exec(condition) ?? refuse('is not like column=value, column!=value or date>=YYYY-MM-DD');
  const at =
    headings.named(column) ?? fields.get(columnName(column))?.at ?? refuse(`names no column of ${headings.toString()}`);
  const field = [...fields.values()].find((each) => each.at === at);
  const values = operand.split('|').map((value) => value.trim());
  const days = values.map(tryParseDay);

  if (field?.spec.type === 'date' && days.every((day) => day !== undefined)) {
    const holds = (day: number): boolean =>
      operator === '>='
        ? day >= days[0]
        : operator === '<='
          ? day <= days[0]
          : days.includes(day) === (operator === '=');
    return (cells) => {
      const day = reader.read(cells[at], field);
      return typeof day !== 'number' || holds(day);
    };
  }
  if (operator === '>=' || operator === '<=') refuse('can compare only a column of dates, with a date as YYYY-MM-DD');
  const wanted = new Set(values.map((value) => value.toLowerCase()));
  return (cells) => wanted.has(textOf(cells[at]).toLowerCase()) === (operator === '=');
}
