import type { Day } from '../base/calendar/day.js';
import { type Fact, type FactKey, keyInDay, sameValue } from './fact.js';
import { compareKeys } from './fact-body.js';
import type { FactRegister } from './fact-register.js';
import type { FactWindow } from './fact-window.js';
import type { FactKind } from './input-rows.js';
import type { Knowledge } from './knowledge.js';

/** A key whose fact differs between two states of knowledge. A side is missing where the key had no value. */
export interface FactChange<K extends FactKind = FactKind> extends FactKey<K> {
  readonly before?: Fact<K>;
  readonly after?: Fact<K>;
}

/** The days through `last` on which facts of a kind may differ between two states of knowledge, in order. */
export function daysInDoubt(facts: FactRegister, kind: FactKind, a: Knowledge, b: Knowledge, last: Day): Day[] {
  const days = new Set<Day>();
  for (const batch of facts.batches.recorded(Math.min(a.position, b.position), Math.max(a.position, b.position))) {
    if (batch.kind === kind) days.add(batch.day);
  }
  for (const backdating of [...a.backdatings, ...b.backdatings]) {
    if (a.backdatings.includes(backdating) && b.backdatings.includes(backdating)) continue;
    for (const day of backdating.keys.daysOf(kind)) days.add(day);
  }
  return [...days].filter((day) => day <= last).sort((x, y) => x - y);
}

/** A volume alone moves no level, and a price's announcement date decides nothing. */
function isSame(before: Fact, after: Fact): boolean {
  if (before.kind === 'prices') return (before as Fact<'prices'>).value.close === (after as Fact<'prices'>).value.close;
  return sameValue(before.value, after.value) && before.announced === after.announced;
}

export function changesOn<K extends FactKind>(
  window: FactWindow,
  kind: K,
  day: Day,
  earlier: Knowledge,
  later: Knowledge,
): FactChange<K>[] {
  const unmatched = new Map(window.factsOn(kind, day, earlier).map((fact) => [keyInDay(fact), fact]));
  const changes: FactChange<K>[] = [];
  for (const after of window.factsOn(kind, day, later)) {
    const before = unmatched.get(keyInDay(after));
    unmatched.delete(keyInDay(after));
    if (!before || !isSame(before, after)) {
      changes.push({ kind, day, field: after.field, subject: after.subject, before, after });
    }
  }
  for (const before of unmatched.values()) {
    changes.push({ kind, day, field: before.field, subject: before.subject, before });
  }
  return changes.sort(compareKeys);
}

/** The facts of a kind, dated through `last`, that differ between two states of knowledge: one list for each day. */
export async function* factChanges<K extends FactKind>(
  facts: FactRegister,
  kind: K,
  earlier: Knowledge,
  later: Knowledge,
  last: Day,
): AsyncGenerator<FactChange<K>[]> {
  for (const day of daysInDoubt(facts, kind, earlier, later, last)) {
    const changes = changesOn(await facts.window([kind], day, day, { details: true }), kind, day, earlier, later);
    if (changes.length > 0) yield changes;
  }
}
