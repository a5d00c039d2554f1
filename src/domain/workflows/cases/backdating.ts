import type { Day } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import type { Family } from '../../engine/methodology/family-register.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { FactKey } from '../../facts/fact.js';
import type { CaseContext } from './case-context.js';
import { type CaseDecision, decisionsOn, holds } from './case-register.js';
import { firstEffect, identityOf, type LateKey, lateKeysOf } from './late-keys.js';

/** Keys to be read at their latest values, and the first day that this can change. */
export interface KeysOnTime {
  readonly keys: readonly FactKey[];
  readonly since: Day;
}

/** The keys of some late facts. An action brings every day on which it ever stood, so that it ends up on just one. */
export async function keysOnTime(
  facts: FactRegister,
  head: number,
  late: readonly LateKey[],
  calendar: TradingCalendar,
): Promise<KeysOnTime> {
  const keys: FactKey[] = late.map(({ kind, day, field, subject }) => ({ kind, day, field, subject }));
  let since = late.reduce(
    (first, { errorDay, kind, day }) => Math.min(first, kind === 'calendars' ? day : errorDay),
    Infinity,
  );
  const ids = new Set(late.filter(({ kind }) => kind === 'actions').map(({ subject }) => subject));
  if (ids.size === 0) return { keys, since };

  // Whatever stood before the first of these findings, and was replaced by it, is among that finding's statements.
  const firstFinding = late.reduce((first, { finding }) => Math.min(first, openingOf(facts, finding.origin)), head);
  const batches = facts.batches.recorded(firstFinding, head).filter(({ kind }) => kind === 'actions');
  const window = await facts.load(batches);
  for (const version of batches.flatMap((batch) => window.versions(batch).filter(({ subject }) => ids.has(subject)))) {
    keys.push({ kind: 'actions', day: version.day, field: '', subject: version.subject });
    since = Math.min(since, firstEffect(version, undefined, calendar));
  }
  return { keys, since };
}

function openingOf(facts: FactRegister, origin: string): number {
  return (facts.imports.get(origin) ?? facts.retractions.get(origin))!.position;
}

function hasRestated(decision: CaseDecision, key: LateKey, forReviews: boolean): boolean {
  if (decision.remedy !== 'restate') return false;
  return forReviews ? decision.rerunReviews : decision.rewritePositions || !key.traded;
}

/**
 * The late facts, found after a position, that any restatement of a family takes as on time beside its own: those
 * that changed nothing by themselves, and those that have been restated. A company that is added to the past needs
 * its prices, although they did no harm by coming late. Facts of cases that are open or declined stay where they were.
 */
export async function settledKeys(
  context: CaseContext,
  family: Family,
  after: number,
  forReviews: boolean,
): Promise<LateKey[]> {
  const settled = new Map<string, LateKey>();
  for (const finding of context.cases.findings.filter(({ position }) => position > after)) {
    const isHarmless = !finding.families.includes(family.id);
    const holders = context.cases.holdersOf(finding);
    for (const key of await lateKeysOf(context.record, family, finding)) {
      const decisions = holders.find(({ shares }) => shares.some((share) => holds(share, key)))?.decisions ?? [];
      const isSettled = isHarmless || decisionsOn(decisions, key).some((one) => hasRestated(one, key, forReviews));
      if (isSettled) settled.set(identityOf(key), key);
      else settled.delete(identityOf(key));
    }
  }
  return [...settled.values()];
}
