import { formatDay, type IsoDate } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { describeTerms } from '../../facts/corporate-action.js';
import { payloadDate } from '../../facts/fact-events.js';
import { type Fact, type FactKey, keyInDay } from '../../facts/fact.js';
import type { FactKind } from '../../facts/input-rows.js';
import { type FactVisibility, Knowledge } from '../../facts/knowledge.js';
import { keysOnTime } from './backdating.js';
import { identityOf, type LateKey } from './late-keys.js';
import type { Recalculation } from './recalculation.js';

/** A late fact with the value that the published day used, and the latest. Either may be missing. */
export interface CaseFact {
  readonly key: LateKey;
  readonly used?: Fact;
  readonly latest?: Fact;
}

export interface DescribedFact {
  readonly kind: FactKind;
  readonly subject: string;
  readonly field: string;
  readonly date: IsoDate | null;
  readonly used: string | null;
  readonly latest: string | null;
  readonly origin: string;
  readonly file?: string;
  readonly row?: number;
}

export function describeValue(fact: Pick<Fact, 'kind' | 'value' | 'day'>): string {
  const { kind, value } = fact;
  if (kind === 'prices') return String((value as Fact<'prices'>['value']).close);
  if (kind === 'actions') {
    const terms = value as Fact<'actions'>['value'];
    return `${terms.security} ${describeTerms(terms)}, ex ${formatDay(fact.day)}`;
  }
  return typeof value === 'object' ? Object.values(value).join(', ') : String(value);
}

/** Each distinct late fact once, with its values. */
export async function caseFacts(recalculation: Recalculation, late: readonly LateKey[]): Promise<CaseFact[]> {
  const { record, head } = recalculation.context;
  const distinct = [...groupBy(late, identityOf).values()].map(([first]) => first);
  const { keys } = await keysOnTime(record.facts, head, late, recalculation.calendar);
  const errorDays = new Map(distinct.map((key) => [identityOf(key), key.errorDay]));
  const [used, latest] = [new Map<string, Fact>(), new Map<string, Fact>()];
  for (const onDay of groupBy(keys, ({ kind, day }) => `${kind} ${day}`).values()) {
    const [{ kind, day }] = onDay;
    const window = await record.facts.window([kind], day, day, { details: true });
    const collect = (into: Map<string, Fact>, visibility: FactVisibility, wanted: readonly FactKey[]): void => {
      const names = new Set(wanted.map(keyInDay));
      for (const fact of window.factsOn(kind, day, visibility))
        if (names.has(keyInDay(fact))) into.set(identityOf(fact), fact);
    };
    collect(latest, Knowledge.at(head), onDay);
    for (const [errorDay, wanted] of groupBy(onDay, (key) => errorDays.get(identityOf(key))!)) {
      const link =
        recalculation.published.find((one) => one.day >= errorDay) ??
        recalculation.published[recalculation.published.length - 1];
      collect(used, link.knowledge, wanted);
    }
  }
  return distinct.map((key) => ({ key, used: used.get(identityOf(key)), latest: latest.get(identityOf(key)) }));
}

export function describeFact({ context }: Recalculation, { key, used, latest }: CaseFact): DescribedFact {
  const { kind, subject, field, day, finding } = key;
  return {
    ...{ kind, subject, field, date: payloadDate(day) },
    used: used ? describeValue(used) : null,
    latest: latest ? describeValue(latest) : null,
    origin: latest?.origin ?? finding.origin,
    ...(latest && context.record.facts.placeOf(latest)),
  };
}
