import type { Version } from './family-register.js';
import type { Methodology } from './methodology.js';

/** Whether changes to the parent's methodology reach an index without a decision of its own. */
export function followsParent({ governance, class: indexClass }: Methodology): boolean {
  return governance.flowThrough ?? indexClass !== 'bespoke';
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
