import {
  BEGINNING,
  civilDate,
  type Day,
  dayOf,
  END_OF_TIME,
  formatDay,
  type IsoDate,
} from '../../base/calendar/day.js';
import type { CalendarDefinition } from '../../base/calendar/holiday-rules.js';
import { type MarketStatus, TradingCalendar } from '../../base/calendar/trading-calendar.js';
import type { NewEvent } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import { suggestion } from '../../base/suggestion.js';
import { EARLIEST_MOVE_DAYS } from '../../engine/actions/share-updates.js';
import { type CalendarAdopted, CALENDARS_STREAM } from '../../facts/fact-events.js';
import { decideImport, type ImportDecision, stagingFor } from '../../facts/importing/decide-import.js';
import { Knowledge } from '../../facts/knowledge.js';
import { definedCalendars, isSameDefinition, usedCalendars } from '../../record/calendar-use.js';
import type { IndexRecord } from '../../record/index-record.js';

export const CALENDAR_STATUSES = ['same', 'differs', 'unused', 'not-in-catalog'] as const;

/** A day on which the ledger's calendar and the catalog's disagree. */
export interface DifferingDay {
  readonly date: IsoDate;
  readonly ledger: MarketStatus;
  readonly catalog: MarketStatus;
  /** Whether an imported row or a disruption gives the ledger's status. An adoption leaves such a day as it is. */
  readonly ownRow: boolean;
}

export interface CalendarComparison {
  readonly calendar: string;
  readonly status: (typeof CALENDAR_STATUSES)[number];
  readonly days: readonly DifferingDay[];
}

interface DayRange {
  readonly first: Day;
  readonly last: Day;
}

/** A close looks ahead to the next business day and to update dates that a closure moves, and back over a closure. */
const MARGIN_DAYS = EARLIEST_MOVE_DAYS + 31;

function daysOf(period?: DayRange): Day[] {
  return period ? Array.from({ length: Math.max(0, period.last - period.first + 1) }, (_, i) => period.first + i) : [];
}

/** The days whose status a publication may have read. */
function publishedPeriod({ facts, families, publications }: IndexRecord, position: number): DayRange | undefined {
  const ends = families.families(position).flatMap(({ id }) => {
    const last = publications.last(id, position);
    return last ? [publications.all(id)[0].day, last.day] : [];
  });
  if (ends.length === 0) return undefined;
  const firstPriced = facts.batches
    .days('prices', BEGINNING, END_OF_TIME)
    .find((day) => facts.batches.on('prices', day).some((batch) => batch.position <= position));
  return { first: Math.min(...ends, firstPriced ?? END_OF_TIME) - MARGIN_DAYS, last: Math.max(...ends) + MARGIN_DAYS };
}

async function differingDays(
  { facts }: IndexRecord,
  position: number,
  definition: CalendarDefinition,
  days: readonly Day[],
): Promise<(DifferingDay & { day: Day })[]> {
  const knowledge = Knowledge.at(position);
  const adoptions = new Set(facts.calendarDefinitions.adoptions(position).map(({ data }) => data.id));
  const isAdopted = (origin: string): boolean =>
    adoptions.has((facts.imports.get(origin)?.data.options as { cause?: string } | undefined)?.cause ?? '');
  const rows = (await facts.facts('calendars', knowledge)).filter(({ subject }) => subject === definition.id);
  const own = new Set(rows.filter(({ origin }) => !isAdopted(origin)).map(({ day }) => day));
  const [ours, theirs] = [(await facts.calendars(knowledge))(definition.id), new TradingCalendar(definition)];
  return days.flatMap((day) => {
    const [ledger, catalog] = [ours.statusOn(day), theirs.statusOn(day)];
    return ledger === catalog ? [] : { day, date: formatDay(day), ledger, catalog, ownRow: own.has(day) };
  });
}

/** Every calendar of the ledger or the catalog. By default, the days run from the first that was read through next year. */
export async function compareCalendars(
  catalog: readonly CalendarDefinition[],
  record: IndexRecord,
  position: number,
  { today, from, to }: { today: Day; from?: Day; to?: Day },
): Promise<CalendarComparison[]> {
  const [published, { year }] = [publishedPeriod(record, position), civilDate(today)];
  const first = from ?? published?.first ?? dayOf(year, 1, 1);
  const last = to ?? Math.max(published?.last ?? BEGINNING, dayOf(year + 1, 12, 31));
  if (first > last) throw new Refusal('bad-request', `The period ends before it starts, on ${formatDay(first)}.`);
  const [used, recorded] = [await usedCalendars(record, position), record.facts.calendarDefinitions.at(position)];
  const ids = new Set([...used, ...(await definedCalendars(record.facts, position)), ...catalog.map(({ id }) => id)]);
  const comparisons: CalendarComparison[] = [];
  for (const calendar of [...ids].sort()) {
    const definition = catalog.find(({ id }) => id === calendar);
    if (!definition || !used.has(calendar)) {
      comparisons.push({ calendar, status: definition ? 'unused' : 'not-in-catalog', days: [] });
      continue;
    }
    const past = await differingDays(record, position, definition, daysOf(published));
    const isSame = isSameDefinition(recorded.get(calendar), definition) && past.every(({ ownRow }) => ownRow);
    const days = await differingDays(record, position, definition, daysOf({ first, last }));
    comparisons.push({
      calendar,
      status: isSame ? 'same' : 'differs',
      days: days.map(({ date, ledger, catalog: theirs, ownRow }) => ({ date, ledger, catalog: theirs, ownRow })),
    });
  }
  return comparisons;
}

/** The catalog's definition replaces the ledger's. Published days change only through rows, as late facts. */
export async function decideCalendarAdoption(
  catalog: readonly CalendarDefinition[],
  record: IndexRecord,
  head: number,
  { calendar, reason }: { calendar: string; reason: string },
): Promise<{ event: NewEvent<CalendarAdopted>; facts: ImportDecision }> {
  const definition = catalog.find(({ id }) => id === calendar);
  if (!definition) {
    const hint = suggestion(
      calendar,
      catalog.map(({ id }) => id),
    );
    throw new Refusal('not-found', `The catalog has no calendar "${calendar}". ${hint}`);
  }
  const { facts } = record;
  const isUsed = (await usedCalendars(record, head)).has(calendar);
  const days = isUsed ? daysOf(publishedPeriod(record, head)) : [];
  const changed = (await differingDays(record, head, definition, days)).filter(({ ownRow }) => !ownRow);
  if (changed.length === 0 && isSameDefinition(facts.calendarDefinitions.at(head).get(calendar), definition)) {
    throw new Refusal('already-exists', `The ledger has the catalog's definition of ${calendar} already.`);
  }

  const [before, after] = [
    facts.calendarDefinitions.calendar(calendar, Knowledge.at(head)),
    new TradingCalendar(definition),
  ];
  const kept = Object.fromEntries(
    days
      .filter((day) => before.statusOn(day) !== after.statusOn(day))
      .map((day) => [formatDay(day), before.statusOn(day)]),
  );
  const id = `calendar-adoption-${facts.calendarDefinitions.adoptions(head).length + 1}`;
  const staging = stagingFor('calendars');
  for (const { day, catalog: status } of changed) staging.add({ date: day, calendar, status }, 0);
  const rows = { kind: 'calendars', staging, files: [], fileParts: [], options: { cause: id } } as const;
  return {
    event: { type: 'CalendarAdopted', stream: CALENDARS_STREAM, data: { id, definition, kept, reason } },
    facts: await decideImport(facts, head, rows, END_OF_TIME),
  };
}
