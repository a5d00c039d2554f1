import type { Day } from '../base/calendar/day.js';
import { entryOf } from '../base/grouping.js';
import { compareText } from '../base/ordering.js';
import { type FactKey, keyInDay } from './fact.js';
import { FACT_KINDS, type FactKind } from './input-rows.js';

/** A set of fact keys that can say quickly whether it touches a day. */
export class KeySet {
  private readonly kinds = new Map<FactKind, Map<Day, Set<string>>>();

  constructor(keys: Iterable<FactKey> = []) {
    for (const key of keys) {
      const days = entryOf(this.kinds, key.kind, () => new Map<Day, Set<string>>());
      entryOf(days, key.day, () => new Set<string>()).add(keyInDay(key));
    }
  }

  has(key: FactKey): boolean {
    return this.kinds.get(key.kind)?.get(key.day)?.has(keyInDay(key)) ?? false;
  }

  touches(kind: FactKind, day: Day): boolean {
    return this.kinds.get(kind)?.has(day) ?? false;
  }

  daysOf(kind: FactKind): Day[] {
    return [...(this.kinds.get(kind)?.keys() ?? [])].sort((a, b) => a - b);
  }

  /** By kind, day, field and subject. */
  keys(): FactKey[] {
    return FACT_KINDS.flatMap((kind) =>
      this.daysOf(kind).flatMap((day) =>
        [...this.kinds.get(kind)!.get(day)!].sort(compareText).map((text) => {
          const [field, subject] = text.split('\0');
          return { kind, day, field, subject };
        }),
      ),
    );
  }
}
