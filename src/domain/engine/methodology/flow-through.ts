import { type Day, parseDay } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import { remembered } from '../../base/grouping.js';
import type { FamilyRules } from '../settings/family-rules.js';
import type { CalculationDay, Course } from '../state/day-inputs.js';
import { Family, type Version } from './family-register.js';
import type { Methodology } from './methodology.js';
import { selection } from './selection.js';

/** Whether changes to the parent's methodology reach an index without a decision of its own. */
export function followsParent({ governance, class: indexClass, strategy }: Methodology): boolean {
  // A strategy reads published levels, whichever version made them.
  return strategy !== undefined || (governance.flowThrough ?? indexClass !== 'bespoke');
}

/**
 * The parent's versions under which a derived index draws its candidates. One that does not follow its parent keeps
 * those that had been approved when it stopped following, unless its document names a later one.
 * `own` are the derived index's versions, oldest first, ending with the one in question.
 */
export function versionsTakenUp(
  own: readonly Pick<Version, 'methodology' | 'position'>[],
  parent: readonly Version[],
): readonly Version[] {
  const { methodology } = own[own.length - 1];
  if (followsParent(methodology)) return parent;
  const { parentVersion } = methodology.governance;
  const isDifferent = ({ methodology: earlier }: (typeof own)[number]): boolean =>
    followsParent(earlier) || earlier.parent !== methodology.parent;
  const since = own[own.findLastIndex(isDifferent) + 1].position;
  return parent.filter(
    ({ version, position }, i) =>
      i === 0 || (parentVersion === undefined ? position <= since : version <= parentVersion),
  );
}

const choiceOfMembers = remembered((methodology: Methodology): string => {
  const settings = ['members', 'weighting', 'dimensions', ...Object.keys(selection)];
  return canonicalText(Object.fromEntries(Object.entries(methodology).filter(([name]) => settings.includes(name))));
});

const keeping = remembered((course: Course) =>
  remembered(({ methodology, effective }: Version): Course => {
    const kept = remembered((rules: FamilyRules): FamilyRules => ({ ...rules, maintenance: methodology.maintenance }));
    const isLater = ({ day, rules }: CalculationDay): boolean => rules !== methodology && day >= parseDay(effective);
    return course.map((entry) => (isLater(entry) ? { ...entry, rules: kept(entry.rules) } : entry));
  }),
);

/**
 * The parent's course as a derived family follows it on a day. One that has not taken up a version keeps the older
 * maintenance. If that version chooses members otherwise, the two have parted, and there is nothing to follow.
 */
export function courseTakenUp(own: Family, parent: Family, day: Day, course: Course): Course | undefined {
  const taken = versionsTakenUp(own.versions.slice(0, own.versions.indexOf(own.on(day)) + 1), parent.versions);
  const refused = parent.versions.slice(taken.length).filter(({ effective }) => parseDay(effective) <= day);
  if (course.length === 0) return undefined;
  if (refused.length === 0) return course;
  const last = taken[taken.length - 1];
  const hasParted = refused.some(
    ({ methodology }) => choiceOfMembers(methodology) !== choiceOfMembers(last.methodology),
  );
  return hasParted ? undefined : keeping(course)(last);
}
