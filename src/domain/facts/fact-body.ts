import { formatDay, type IsoDate, parseDay } from '../base/calendar/day.js';
import { canonicalText } from '../base/canonical.js';
import { jsonOf, textColumn } from '../base/columns/column-pack.js';
import { type Body, bodyOf } from '../base/events/event.js';
import { groupBy } from '../base/grouping.js';
import { compareText } from '../base/ordering.js';
import type { FactKey, FactVersion, Statement } from './fact.js';
import type { FactBatch } from './fact-batch.js';

/** The statements of one field, as parallel columns in subject order. */
interface FieldColumns {
  readonly field: string;
  readonly subjects: readonly string[];
  readonly values: readonly Statement['value'][];
  readonly rows: readonly number[];
  readonly announced?: readonly (IsoDate | null)[];
}

/** The order of one day's facts, whatever the order of the rows that gave them. */
export function compareKeys(a: FactKey, b: FactKey): number {
  return compareText(a.field, b.field) || compareText(a.subject, b.subject);
}

/** One day's statements of a kind other than prices, as canonical JSON. */
export function factsBody(statements: readonly Statement[]): Body {
  const fields = groupBy(statements.toSorted(compareKeys), ({ field }) => field);
  const columns = [...fields].map(([field, group]): FieldColumns => ({
    field,
    subjects: group.map(({ subject }) => subject),
    values: group.map(({ value }) => value),
    rows: group.map(({ row }) => row),
    announced: group.some(({ announced }) => announced !== undefined)
      ? group.map(({ announced }) => (announced === undefined ? null : formatDay(announced)))
      : undefined,
  }));
  return bodyOf(textColumn(canonicalText(columns)), { compress: true });
}

export function readFacts(body: Uint8Array, { kind, day, position, origin }: FactBatch): FactVersion[] {
  const versions: FactVersion[] = [];
  for (const { field, subjects, values, rows, announced: dates } of jsonOf<FieldColumns[]>(body)) {
    for (let i = 0; i < subjects.length; i++) {
      const date = dates?.[i];
      const announced = date ? parseDay(date) : undefined;
      versions.push({
        kind,
        day,
        field,
        subject: subjects[i],
        value: values[i],
        announced,
        row: rows[i],
        position,
        origin,
      });
    }
  }
  return versions;
}
