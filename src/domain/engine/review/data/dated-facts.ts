import { BEGINNING, type Day } from '../../../base/calendar/day.js';
import { entryOf, groupBy } from '../../../base/grouping.js';
import type { FactRegister } from '../../../facts/fact-register.js';
import type { Fact } from '../../../facts/fact.js';
import type { FactKind } from '../../../facts/input-rows.js';
import type { FactVisibility } from '../../../facts/knowledge.js';

/** How far a review sees. */
export interface Horizon {
  readonly cutOff: Day;
  /** Facts dated through this day count too, if they were announced by the cut-off. */
  readonly effective: Day;
}

/** The facts that one state of knowledge sees. Each day is read once, however many reviews look back over it. */
export class KnownFacts {
  private readonly read = new Map<FactKind, { readonly last: Day; readonly facts: readonly Fact<FactKind>[] }>();

  constructor(
    readonly facts: FactRegister,
    readonly visibility: FactVisibility,
  ) {}

  /** The facts of a kind dated through a day, oldest first. */
  async through<K extends FactKind>(kind: K, last: Day): Promise<Fact<K>[]> {
    let read = this.read.get(kind);
    if (!read || read.last < last) {
      const later = await this.facts.facts(kind, this.visibility, read ? read.last + 1 : BEGINNING, last);
      read = { last, facts: (read?.facts ?? []).concat(later) };
      this.read.set(kind, read);
    }
    return read.facts.slice(0, read.facts.findLastIndex(({ day }) => day <= last) + 1) as Fact<K>[];
  }

  /** The facts that were public at the cut-off. A fact with no announcement date was public from its own date. */
  async publicAt<K extends FactKind>(kind: K, { cutOff, effective }: Horizon): Promise<Fact<K>[]> {
    const facts = await this.through(kind, Math.max(cutOff, effective));
    return facts.filter(({ day, announced }) => (announced ?? day) <= cutOff);
  }
}

/** Named columns, as `attributes` and `countries` have them. */
export class DatedFacts<K extends FactKind> {
  private readonly byField = new Map<string, Fact<K>[]>();
  private readonly histories = new Map<string, Map<string, Fact<K>[]>>();

  /** `facts` are oldest first. With `isExcerpt` they are those of a few subjects, so no column is known to be absent. */
  constructor(
    facts: readonly Fact<K>[],
    private readonly isExcerpt = false,
  ) {
    let column: Fact<K>[] = [];
    for (const fact of facts) {
      if (column[0]?.field !== fact.field) column = entryOf(this.byField, fact.field, () => []);
      column.push(fact);
    }
  }

  get fields(): string[] {
    return [...this.byField.keys()].sort();
  }

  has(field: string): boolean {
    return this.isExcerpt || this.byField.has(field);
  }

  /** Every value of a column, oldest first. */
  column(field: string): readonly Fact<K>[] {
    return this.byField.get(field) ?? [];
  }

  /** One subject's values, oldest first. */
  history(field: string, subject: string): readonly Fact<K>[] {
    return entryOf(this.histories, field, () => groupBy(this.column(field), (fact) => fact.subject)).get(subject) ?? [];
  }

  latest(field: string, subject: string): Fact<K>['value'] | undefined {
    return this.history(field, subject).at(-1)?.value;
  }
}
