import type { Day } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import { remembered } from '../../base/grouping.js';
import { hashOf } from '../../base/proofs/hash.js';
import type { Calendars } from '../../facts/fact-register.js';
import type { FamilyRules } from '../settings/family-rules.js';
import type { Maintenance } from '../settings/maintenance.js';
import type { CalculationDay, Course } from './day-inputs.js';
import type { Rebalance } from './rebalance.js';
/** A course with one more day. It is the same object if that day changes nothing. */
export function extendCourse(course: Course, { day, engine, rules, rebalances, parentCourse }: CalculationDay): Course {
  const last = course.at(-1);
  const isSame = last?.engine === engine && last.rules === rules && last.parentCourse === parentCourse;
  return isSame && rebalances.length === 0 ? course : [...course, { day, engine, rules, rebalances, parentCourse }];
}

export function courseOf(days: readonly CalculationDay[], start: Course = []): Course {
  return days.reduce(extendCourse, start);
}

/** The entry in force on a day. The first also governs the days before it. */
export function inForceOn(course: Course, day: Day): CalculationDay {
  return course.findLast((entry) => entry.day <= day) ?? course[0];
}

/** A day of a course, with the reviews that take effect after `previous`. */
export function dayOfCourse(course: Course, previous: Day, day: Day): CalculationDay {
  const due = course.filter((entry) => previous < entry.day && entry.day <= day);
  return { ...inForceOn(course, day), day, rebalances: due.flatMap(({ rebalances }) => rebalances) };
}

const maintenanceHash = remembered((maintenance: Maintenance): string => hashOf(canonicalText(maintenance)));

/** Names a course as far as a day, so that a state can tell that the course behind it has been restated or replaced. */
export function courseKey(course: Course, day: Day): string {
  const { rules, engine, parentCourse } = inForceOn(course, day);
  const review = course.findLast((entry) => entry.day <= day && entry.rebalances.length > 0)?.rebalances.at(-1)?.id;
  const above = parentCourse ? courseKey(parentCourse, day) : '';
  return [rules.id, review, engine.version, maintenanceHash(rules.maintenance), above].join(' ');
}

/** The parent's course, under an engine that follows it. */
export function followedCourse({ engine, parentCourse }: CalculationDay): Course | undefined {
  return engine.followsParent ? parentCourse : undefined;
}

/** A day's rules, and all that the families which it follows have had. */
export function rulesInLine(calculated: CalculationDay): FamilyRules[] {
  const { day, rules } = calculated;
  const above = followedCourse(calculated)?.filter((entry, i) => i === 0 || entry.day <= day) ?? [];
  return [...new Set([rules, ...above.flatMap((entry) => rulesInLine({ ...entry, day }))])];
}

/** A course with an entry for each of some days, and with these reviews on theirs. */
export function withEntries(course: Course, days: readonly Day[], rebalances: readonly Rebalance[] = []): Course {
  const dayOf = ({ day }: Pick<Rebalance, 'day'>): Day => Math.max(day, course[0].day);
  const all = new Set([...course, ...rebalances, ...days.map((day) => ({ day }))].map(dayOf));
  return [...all]
    .sort((a, b) => a - b)
    .map((day) => {
      const entry = dayOfCourse(course, day - 1, day);
      return { ...entry, rebalances: [...entry.rebalances, ...rebalances.filter((one) => dayOf(one) === day)] };
    });
}

/** The calculation days of a course from `first` through `last`. */
export function daysOfCourse(course: Course, first: Day, last: Day, calendars: Calendars): CalculationDay[] {
  const days: CalculationDay[] = [];
  for (let day = first; day <= last; day++) {
    const calculated = dayOfCourse(course, days.at(-1)?.day ?? first - 1, day);
    if (calendars(calculated.rules.calendar).isBusinessDay(day)) days.push(calculated);
  }
  return days;
}
