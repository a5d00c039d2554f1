import type { CalendarDefinition } from '../base/calendar/holiday-rules.js';
import { canonicalText } from '../base/canonical.js';
import type { NewEvent } from '../base/events/event.js';
import { Refusal } from '../base/refusal.js';
import type { FamilyRegister } from '../engine/methodology/family-register.js';
import type { Methodology } from '../engine/methodology/methodology.js';
import { calendarRecorded } from '../facts/calendar-definitions.js';
import { type CalendarRecorded } from '../facts/fact-events.js';
import type { FactRegister } from '../facts/fact-register.js';
import type { SecurityDescription } from '../facts/input-rows.js';
import { Knowledge } from '../facts/knowledge.js';

/** The parts of the record that can use a calendar. */
export interface CalendarUsers {
  readonly facts: FactRegister;
  readonly families: FamilyRegister;
}

export function isSameDefinition(a: CalendarDefinition | undefined, b: CalendarDefinition): boolean {
  return a !== undefined && canonicalText(a) === canonicalText(b);
}

/** The calendars that any security or `calendars` row has named through a position, even one withdrawn since. */
export async function calendarsInFacts(facts: FactRegister, position: number): Promise<Set<string>> {
  const batches = facts.batches
    .recorded(0, position)
    .filter(({ kind }) => kind === 'securities' || kind === 'calendars');
  const window = await facts.load(batches);
  return new Set(
    batches
      .flatMap((batch) => window.versions(batch))
      .flatMap(({ kind, subject, value }) =>
        kind === 'calendars' ? subject : ((value as SecurityDescription | null)?.exchange ?? []),
      ),
  );
}

/** The calendars that a fact or a methodology has named. A calculation may have read any of them. */
export async function usedCalendars({ facts, families }: CalendarUsers, position: number): Promise<Set<string>> {
  const versions = families.families(position).flatMap((family) => family.versions);
  return new Set([
    ...(await calendarsInFacts(facts, position)),
    ...versions.map(({ methodology }) => methodology.calendar),
  ]);
}

/** The catalog's calendars that the ledger lacks, or has in another form. */
export function newerCalendars(
  catalog: readonly CalendarDefinition[],
  facts: FactRegister,
  position: number,
): CalendarDefinition[] {
  const recorded = facts.calendarDefinitions.at(position);
  return catalog.filter((definition) => !isSameDefinition(recorded.get(definition.id), definition));
}

/** Copies in the catalog's definition of each needed calendar, unless the ledger has that one or uses the calendar already. */
export async function firstUseEvents(
  catalog: readonly CalendarDefinition[],
  record: CalendarUsers,
  position: number,
  needed: readonly string[],
): Promise<NewEvent<CalendarRecorded>[]> {
  const newer = newerCalendars(catalog, record.facts, position).filter(({ id }) => needed.includes(id));
  if (newer.length === 0) return [];
  const used = await usedCalendars(record, position);
  return newer.filter(({ id }) => !used.has(id)).map(calendarRecorded);
}

/** The calendars that the ledger has a definition or a row for. */
export async function definedCalendars(facts: FactRegister, position: number): Promise<string[]> {
  const rows = await facts.facts('calendars', Knowledge.at(position));
  return [...new Set([...facts.calendarDefinitions.at(position).keys(), ...rows.map(({ subject }) => subject)])];
}

/** Refuses to put an index on a catalog calendar that cannot be copied in, where it would run on plain weekdays. */
export async function requireCalendarOf(
  record: CalendarUsers,
  position: number,
  { id, calendar }: Methodology,
): Promise<void> {
  if (record.families.family(id, position)?.latest.methodology.calendar === calendar) return;
  if ((await definedCalendars(record.facts, position)).includes(calendar)) return;
  if (!(await usedCalendars(record, position)).has(calendar)) return;
  throw new Refusal(
    'bad-methodology',
    `${id} names the calendar ${calendar}, which this ledger uses with no definition, as open on every weekday. ` +
      `Take the catalog's definition first: calendars adopt ${calendar} --reason TEXT`,
  );
}
