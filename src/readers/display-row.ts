import { type Day, formatDay } from '../domain/base/calendar/day.js';
import type { Cell, FactKind, InputRows } from '../domain/facts/input-rows.js';
import { KINDS } from './cells/kinds.js';

/** A row under the column names of a clean file, with ISO dates. Empty cells are left out. */
export function displayRow<K extends FactKind>(kind: K, row: InputRows[K]): Record<string, Cell> {
  const { values, ...fixed } = row as unknown as Record<string, Cell | undefined> & { values?: Record<string, Cell> };
  const shown: Record<string, Cell> = {};
  for (const { name, type, auxiliary } of KINDS[kind].columns) {
    const value = fixed[name];
    if (value !== undefined && !auxiliary) shown[name] = type === 'date' ? formatDay(value as Day) : value;
  }
  // With no prototype, a named column such as `constructor` is empty in the rows that lack it.
  return values ? Object.assign(Object.create(null) as Record<string, Cell>, shown, values) : shown;
}
