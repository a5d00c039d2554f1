import { BEGINNING, type Day, END_OF_TIME, type IsoDate } from '../../base/calendar/day.js';
import { type Fact, type FactVersion, keyInDay } from '../../facts/fact.js';
import { payloadDate } from '../../facts/fact-events.js';
import type { FactRegister } from '../../facts/fact-register.js';
import { FACT_KINDS, type FactKind } from '../../facts/input-rows.js';
import { describeValue } from '../cases/case-facts.js';
import { type Provenance, provenanceOf } from './provenance.js';

export interface HistoryRequest {
  /** A security, currency, country or calendar, or an action's id. A security's history has its actions too. */
  readonly subject: string;
  readonly kind?: FactKind;
  readonly field?: string;
  readonly first?: Day;
  readonly last?: Day;
}

/** One statement that was ever made about a key. */
export interface HistoryEntry extends Provenance {
  readonly kind: FactKind;
  readonly subject: string;
  readonly field: string;
  readonly date: IsoDate | null;
  readonly announced: IsoDate | null;
  readonly change: 'stated' | 'corrected' | 'withdrawn';
  /** Null where the key is withdrawn. */
  readonly value: string | null;
  /** Whether no later statement has replaced it. */
  readonly current: boolean;
}

const ABOUT_SECURITIES: readonly FactKind[] = ['securities', 'prices', 'shares', 'actions', 'members', 'attributes'];
const DAYS_AT_A_TIME = 64;

/** Every version of the facts about one subject, by date and then by position, as known at a position. */
export async function factHistory(
  facts: FactRegister,
  knownAt: number,
  request: HistoryRequest,
): Promise<HistoryEntry[]> {
  const { subject, field, first = BEGINNING, last = END_OF_TIME } = request;
  // "NA" may be a security and a country. With no kind, the subject is a security if there is one.
  const isSecurity = !request.kind && (await versionsOf(facts, knownAt, 'securities', { subject })).length > 0;
  const kinds = request.kind
    ? [request.kind]
    : isSecurity
      ? ABOUT_SECURITIES
      : FACT_KINDS.filter((kind) => kind !== 'prices');
  const versions: FactVersion[] = [];
  for (const kind of kinds) versions.push(...(await versionsOf(facts, knownAt, kind, { subject, field, first, last })));
  versions.sort((a, b) => a.day - b.day || a.position - b.position);

  const identity = (version: FactVersion): string => `${version.kind} ${version.day} ${keyInDay(version)}`;
  const latest = new Map(versions.map((version) => [identity(version), version]));
  const standing = new Set<string>();
  return versions.map((version) => {
    const { kind, value } = version;
    const change = value === null ? 'withdrawn' : standing.has(identity(version)) ? 'corrected' : 'stated';
    if (value === null) standing.delete(identity(version));
    else standing.add(identity(version));
    return {
      ...{ kind, subject: version.subject, field: version.field, date: payloadDate(version.day), change },
      announced: payloadDate(version.announced ?? BEGINNING),
      value: value === null ? null : describeValue(version as Fact),
      current: latest.get(identity(version)) === version,
      ...provenanceOf(facts, version),
    };
  });
}

async function versionsOf(
  facts: FactRegister,
  knownAt: number,
  kind: FactKind,
  request: HistoryRequest,
): Promise<FactVersion[]> {
  const { subject, field, first = BEGINNING, last = END_OF_TIME } = request;
  const days = facts.batches.days(kind, first, last);
  const ids = new Set([subject]);
  const found: FactVersion[] = [];
  for (let start = 0; start < days.length; start += DAYS_AT_A_TIME) {
    const batches = days.slice(start, start + DAYS_AT_A_TIME).flatMap((day) => facts.batches.on(kind, day));
    const window = await facts.load(batches, { details: true });
    for (const batch of batches.filter(({ position }) => position <= knownAt)) {
      for (const version of window.versions(batch, kind === 'prices' ? subject : undefined)) {
        const terms = kind === 'actions' ? (version.value as Fact<'actions'>['value'] | null) : null;
        if (terms?.security === subject || terms?.other === subject) ids.add(version.subject);
        if (ids.has(version.subject) && version.field === (field ?? version.field)) found.push(version);
      }
    }
  }
  return found;
}
