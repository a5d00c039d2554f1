import { type Day, END_OF_TIME, parseDay } from '../base/calendar/day.js';
import { entryOf } from '../base/grouping.js';
import { Family } from '../engine/methodology/family-register.js';
import type { Outcome } from '../engine/review/outcomes/outcome.js';
import { rebalancesOf } from '../engine/review/outcomes/rebalances.js';
import { courseOf } from '../engine/state/course.js';
import type { CalculationDay, Course } from '../engine/state/day-inputs.js';
import type { Calendars } from '../facts/fact-register.js';
import { IndexRecord } from './index-record.js';
/** What is to be assumed of the days that are not published yet. */
export interface Outlook {
  readonly record: IndexRecord;
  readonly position: number;
  readonly calendars: Calendars;
  /** A family's outcomes that may still have to take effect. */
  readonly outcomesOf: (family: string) => Promise<readonly Outcome[]>;
}

/** A family's calculation days after its last published one and through `last`, as they will be if nothing changes. */
export async function daysAhead(outlook: Outlook, family: Family, last: Day): Promise<CalculationDay[]> {
  const { record, position, calendars } = outlook;
  const published = await record.course(family.id, position);
  const applied = new Set(published.flatMap(({ rebalances }) => rebalances.map(({ id }) => id)));
  let pending = (await outlook.outcomesOf(family.id)).flatMap(rebalancesOf).filter(({ id }) => !applied.has(id));
  const courseAhead = parentsAhead(outlook, last);
  const end = Math.min(last, family.ceases ? parseDay(family.ceases) - 1 : END_OF_TIME);
  const days: CalculationDay[] = [];
  for (let day = (record.publications.last(family.id, position)?.day ?? end) + 1; day <= end; day++) {
    const rules = family.on(day).methodology;
    if (!calendars(rules.calendar).isBusinessDay(day)) continue;
    const engine = record.engines.at(position).on(day, family);
    const parentCourse = await record.parentCourse(family.id, day, position, courseAhead);
    days.push({ day, engine, rules, rebalances: pending.filter((rebalance) => rebalance.day <= day), parentCourse });
    pending = pending.filter((rebalance) => rebalance.day > day);
  }
  return days;
}

/** Gives a parent's course through `last`. */
export function parentsAhead(outlook: Outlook, last: Day): (parent: Family) => Promise<Course> {
  const courses = new Map<string, Promise<Course>>();
  return (parent) =>
    entryOf(courses, parent.id, async () =>
      courseOf(await daysAhead(outlook, parent, last), await outlook.record.course(parent.id, outlook.position)),
    );
}
