import { Refusal } from '../../base/refusal.js';
import { bearsOn } from '../../engine/state/day-inputs.js';
import type { CaseContext } from './case-context.js';
import type { CasePart } from './case-parts.js';
import type { Case } from './case-register.js';
import { identityOf, lateKeysOf, rulesReadBy } from './late-keys.js';

/**
 * Refuses to decide on an impact that is out of date: one shown before the case's facts changed, or before newer facts
 * came about the days that it covered. Days that were closed since, and the facts for them, do not count.
 */
export async function requireFresh(
  context: CaseContext,
  investigation: Case,
  parts: readonly CasePart[],
  shownAt: number,
): Promise<void> {
  const stale = (why: string): Refusal =>
    new Refusal(
      'stale-impact',
      `The impact shown at position ${shownAt} is stale: ${why}. See it again with "case show ${investigation.id}".`,
    );
  if (shownAt > context.head) throw new Refusal('bad-request', `The ledger has not reached position ${shownAt}.`);
  if (investigation.changedAt > shownAt) throw stale(`the case's facts changed at position ${investigation.changedAt}`);

  const newer = context.cases.findings.filter(({ position }) => position > shownAt);
  for (const family of new Set(parts.map((part) => part.family))) {
    const own = parts.filter((part) => part.family === family);
    const keys = new Set(own.flatMap((part) => part.keys.map(identityOf)));
    const [first, last] = [own[0].errorDay, context.record.publications.last(family.id, shownAt)?.day ?? -Infinity];
    const line = [family.latest.methodology, ...(await rulesReadBy(context.record, family, context.head))];
    for (const finding of newer) {
      const isAbout = (await lateKeysOf(context.record, family, finding)).some((key) => {
        const isOnThoseDays = key.errorDay >= first && key.errorDay <= last;
        const isRead =
          finding.families.includes(family.id) || line.some((rules) => bearsOn(rules, key.kind, key.field));
        return keys.has(identityOf(key)) || (isOnThoseDays && isRead);
      });
      if (isAbout) throw stale(`${finding.origin} has newer facts about those days`);
    }
  }
}
