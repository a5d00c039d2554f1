import { type Day, END_OF_TIME, parseDay } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { groupBy } from '../../base/grouping.js';
import { type ErrorKind, errorKindOf } from '../../engine/error-kind.js';
import type { Family } from '../../engine/methodology/family-register.js';
import { seriesReadBy } from '../../engine/methodology/methodology.js';
import type { FamilyRules } from '../../engine/settings/family-rules.js';
import { isRateOnly } from '../../engine/settings/strategy.js';
import { rulesInLine } from '../../engine/state/course.js';
import { bearsOn } from '../../engine/state/day-inputs.js';
import { hasExitPrice } from '../../facts/corporate-action.js';
import type { FactBatch } from '../../facts/fact-batch.js';
import type { FactRegister } from '../../facts/fact-register.js';
import { type Fact, type FactKey, type FactVersion, keyInDay } from '../../facts/fact.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { IndexRecord } from '../../record/index-record.js';
import type { LateDelivery } from './case-register.js';

/** A fact that came too late for a family. An action is one such fact, on however many days it has stood. */
export interface LateKey extends FactKey {
  readonly family: string;
  readonly finding: LateDelivery;
  /** The first published day that it bears on. */
  readonly errorDay: Day;
  readonly errorKind: ErrorKind;
  readonly security?: string;
  /** Whether a fund that tracks the index would have had to trade on it. */
  readonly traded: boolean;
}

/** Tells late facts apart across findings. */
export function identityOf(key: FactKey): string {
  return `${key.kind}\0${key.kind === 'actions' ? '' : key.day}\0${keyInDay(key)}`;
}

/** How far a family had got when something was recorded. */
export interface PublishedExtent {
  readonly calendar: TradingCalendar;
  readonly firstDay: Day;
  readonly lastDay: Day;
  /** Reviews that had been run, and so had used what was announced by their cut-offs for days still to come. */
  readonly reviews: readonly { readonly cutOff: Day; readonly effective: Day }[];
  /** Whether any of its versions reads an imported series. */
  readonly readsSeries: boolean;
}

export async function extentOf(
  record: IndexRecord,
  family: Family,
  position: number,
): Promise<PublishedExtent | undefined> {
  const last = record.publications.last(family.id, position);
  if (!last) return undefined;
  const calendar = (await record.facts.calendars(Knowledge.at(last.manifest.inputs)))(
    family.on(last.day).methodology.calendar,
  );
  const reviews = record.reviews.standing(family.id, position).map(({ dates }) => {
    return { cutOff: parseDay(dates.cutOff), effective: calendar.next(parseDay(dates.afterClose)) };
  });
  const readsSeries = family.versions.some(({ methodology }) => seriesReadBy(methodology).length > 0);
  return { calendar, firstDay: record.publications.all(family.id)[0].day, lastDay: last.day, reviews, readsSeries };
}

/** The batches of an import or retraction that may hold facts which are late for a family. */
export function batchesBehind(
  facts: FactRegister,
  origin: string,
  { calendar, lastDay, reviews, readsSeries }: PublishedExtent,
): FactBatch[] {
  const opening = (facts.imports.get(origin) ?? facts.retractions.get(origin))!;
  const ahead = Math.max(calendar.next(lastDay), ...reviews.map(({ effective }) => effective));
  return facts.batches
    .recorded(opening.position, opening.batchEnd)
    .filter(({ kind }) => kind !== 'series' || readsSeries)
    .filter(
      (batch) =>
        batch.origin === origin && batch.day <= (batch.kind === 'prices' || batch.kind === 'fx' ? lastDay : ahead),
    );
}

function securityOf(version: FactVersion, replaced?: Fact): string | undefined {
  if (version.kind === 'actions')
    return ((version.value ?? replaced?.value) as Fact<'actions'>['value'] | undefined)?.security;
  return ['fx', 'countries', 'calendars', 'series'].includes(version.kind) ? undefined : version.subject;
}

/** The day on which a statement first bears on a close, which for an exit price is the one before its date. */
export function firstEffect(version: FactVersion, replaced: Fact | undefined, calendar: TradingCalendar): Day {
  const isExit = (action?: FactVersion): boolean =>
    action?.kind === 'actions' && action.value !== null && hasExitPrice(action as Fact<'actions'>);
  return isExit(version) || isExit(replaced) ? calendar.previous(version.day) : version.day;
}

/** The days from a series' date to the first close that it bears on, or Infinity. A day's rate is for the next day. */
function delayIn({ versions }: Family, series: string): number {
  const readers = versions.filter(({ methodology }) => seriesReadBy(methodology).includes(series));
  return Math.min(...readers.map(({ methodology }) => (isRateOnly(methodology.strategy, series) ? 1 : 0)));
}

/** The rules under which a family's last published day read facts: its own, and those of the families that it follows. */
export async function rulesReadBy(record: IndexRecord, { id }: Family, position: number): Promise<FamilyRules[]> {
  const last = record.publications.last(id, position);
  return last ? (await record.chainOf([last])).flatMap(rulesInLine) : [];
}

/** The facts of a finding that were late for a family. */
export async function lateKeysOf(record: IndexRecord, family: Family, finding: LateDelivery): Promise<LateKey[]> {
  const { facts } = record;
  const extent = await extentOf(record, family, finding.position);
  if (!extent) return [];
  const { calendar, firstDay, lastDay, reviews } = extent;
  const line = await rulesReadBy(record, family, finding.position);
  const keys: LateKey[] = [];
  for (const batch of batchesBehind(facts, finding.origin, extent)) {
    const { kind, day } = batch;
    const window = await facts.window([kind], day, day, { details: true });
    const earlier = kind === 'actions' ? window.factsOn(kind, day, Knowledge.at(batch.position - 1)) : [];
    const replacedById = new Map(earlier.map((action) => [action.subject, action]));
    for (const version of window.versions(batch)) {
      const { field, subject } = version;
      const replaced = replacedById.get(subject);
      const effect = kind === 'series' ? day + delayIn(family, subject) : firstEffect(version, replaced, calendar);
      const announced = Math.min(version.announced ?? END_OF_TIME, replaced?.announced ?? END_OF_TIME);
      const wasForeseen = reviews.some(({ cutOff, effective }) => announced <= cutOff && day <= effective);
      const isRead = line.some((rules) => bearsOn(rules, kind, field)) || (reviews.length > 0 && kind !== 'members');
      if (!isRead || effect === Infinity || (effect > lastDay && !wasForeseen)) continue;
      keys.push({
        ...{ kind, day, field, subject, family: family.id, finding },
        errorDay: Math.min(lastDay, effect <= firstDay ? firstDay : calendar.onOrAfter(effect)),
        errorKind: errorKindOf(version, replaced),
        security: securityOf(version, replaced),
        traded: kind === 'members' || kind === 'shares',
      });
    }
  }
  // Batches come in order of day, so an action that moved is left with the earlier of its two.
  return keys[0]?.kind === 'actions' ? [...groupBy(keys, identityOf).values()].map(([first]) => first) : keys;
}
