import { dayOf } from '../../../domain/base/calendar/day.js';
import type { FactKind } from '../../../domain/facts/input-rows.js';

export const FIRST_DAY = dayOf(2022, 1, 4);
export const LAST_DAY = dayOf(2024, 12, 31);

/** A row of an input file, under its column names. */
export type DemoRow = Record<string, string | number | boolean | undefined>;

/** The rows of each kind, under the column names of their files. */
export type DemoRows = Partial<Record<FactKind, DemoRow[]>>;

export function rounded(value: number, digits = 4): number {
  return Number(value.toPrecision(digits));
}
