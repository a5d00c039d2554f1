import type { Day } from '../../base/calendar/day.js';
import { hasExitPrice, isEffective } from '../../facts/corporate-action.js';
import { type FactChange, factChanges } from '../../facts/fact-changes.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { Fact } from '../../facts/fact.js';
import type { Knowledge } from '../../facts/knowledge.js';
import { EARLIEST_MOVE_DAYS } from '../actions/share-updates.js';
import { firstScreeningOf, screensActions } from '../review/screener.js';
import type { Maintenance } from '../settings/maintenance.js';
import { rulesInLine } from '../state/course.js';
import { bearsOn, type CalculationDay } from '../state/day-inputs.js';

/** How later knowledge differs from earlier knowledge about the days up to a family's close. */
export interface LateFacts {
  /** The first day that is affected, or Infinity if none is. */
  readonly since: Day;
  /** Whether a price or rate is among them, and whether anything else is. */
  readonly quotes: boolean;
  readonly positions: boolean;
  /** The ids of the actions among them. */
  readonly actions: ReadonlySet<string>;
  /**
   * First descriptions of securities that the ledger had never heard of. Nothing can have happened to those, so
   * these do not count as late, although they usually hold from the start: a state just takes them in.
   */
  readonly newcomers: readonly Fact<'securities'>[];
}

const NOTHING_LATE: LateFacts = { since: Infinity, quotes: false, positions: false, actions: new Set(), newcomers: [] };

async function namesKnownTo(facts: FactRegister, knowledge: Knowledge): Promise<Set<string>> {
  const batches = facts.batches.recorded(0, knowledge.position).filter(({ kind }) => kind === 'securities');
  const window = await facts.load(batches);
  const everStated = batches.flatMap((batch) => window.versions(batch));
  const backdated = knowledge.backdatings.length > 0 ? await facts.facts('securities', knowledge) : [];
  return new Set([...everStated, ...backdated].map(({ subject }) => subject));
}

/** Any series counts, since an earlier version may have read another than today's does. */
async function lateForStrategy(
  facts: FactRegister,
  { day, rules }: CalculationDay,
  earlier: Knowledge,
  later: Knowledge,
): Promise<LateFacts> {
  let since = Infinity;
  for (const kind of ['series', 'calendars'] as const) {
    for await (const changes of factChanges(facts, kind, earlier, later, day)) {
      if (kind === 'calendars' && !changes.some(({ subject }) => subject === rules.calendar)) continue;
      since = Math.min(since, changes[0].day);
      break;
    }
  }
  return { ...NOTHING_LATE, since, quotes: since < Infinity };
}

export async function lateFacts(
  facts: FactRegister,
  published: CalculationDay,
  earlier: Knowledge,
  later: Knowledge,
): Promise<LateFacts> {
  if (earlier.equals(later)) return NOTHING_LATE;
  if (published.rules.strategy) return lateForStrategy(facts, published, earlier, later);
  const lastDay = published.day;
  const line = rulesInLine(published);
  const markets = [await facts.calendars(earlier), await facts.calendars(later)];
  const calendars = markets.flatMap((calendarOf) => line.map((rules) => calendarOf(rules.calendar)));
  const nextDay = Math.max(...calendars.map((calendar) => calendar.next(lastDay)));
  const dayBefore = (day: Day): Day => Math.min(...calendars.map((calendar) => calendar.previous(day)));

  const late = { ...NOTHING_LATE, actions: new Set<string>(), newcomers: [] as Fact<'securities'>[] };
  const note = (day: Day, what: 'quotes' | 'positions'): boolean => {
    if (day > lastDay) return false;
    late.since = Math.min(late.since, day);
    return (late[what] = true);
  };

  for (const kind of ['fx', 'prices', 'countries', 'shares', 'members'] as const) {
    for await (const changes of factChanges(facts, kind, earlier, later, lastDay)) {
      if (!changes.some(({ field }) => line.some((rules) => bearsOn(rules, kind, field)))) continue;
      note(changes[0].day, kind === 'fx' || kind === 'prices' ? 'quotes' : 'positions');
      break;
    }
  }
  // An exit price falls on the calculation day before its ex-date, and a calendar decides which day that is.
  for await (const changes of factChanges(facts, 'actions', earlier, later, nextDay)) {
    for (const change of changes) {
      if (![change.before, change.after].some((action) => action && isEffective(action))) continue;
      if (note(touchesExitPrice(change) ? dayBefore(change.day) : change.day, 'positions')) {
        late.actions.add(change.subject);
      }
    }
  }
  for await (const changes of factChanges(facts, 'decisions', earlier, later, lastDay)) {
    note(changes[0].day, 'positions');
    for (const { field, subject } of changes) if (field === 'regular-dividend') late.actions.add(subject);
  }
  // A closure still to come can move an update date back to a day that is published.
  const lookAhead = line.some(({ maintenance }) => maintenance.updates.dates.length > 0) ? EARLIEST_MOVE_DAYS : 0;
  for await (const changes of factChanges(facts, 'calendars', earlier, later, nextDay + lookAhead)) {
    for (const { subject, day } of changes) {
      if (line.some(({ calendar }) => calendar === subject)) note(dayBefore(day) - lookAhead, 'positions');
      else if (line.some(({ maintenance }) => readsExchanges(maintenance))) {
        note(Math.min(...markets.map((calendarOf) => calendarOf(subject).previous(day))) + 1, 'positions');
      }
    }
  }
  const screening = line.filter(screensActions);
  const screened: FactChange[] = [];
  for (const kind of screening.length > 0 ? (['attributes', 'holdings', 'countries'] as const) : []) {
    for await (const changes of factChanges(facts, kind, earlier, later, lastDay))
      for (const one of changes) screened.push(one);
  }
  note(
    await firstScreeningOf(
      facts,
      later,
      screening,
      screened.sort((a, b) => a.day - b.day),
      lastDay,
    ),
    'positions',
  );

  let known: Set<string> | undefined;
  for await (const changes of factChanges(facts, 'securities', earlier, later, lastDay)) {
    known ??= await namesKnownTo(facts, earlier);
    for (const { subject, day, before, after } of changes) {
      if (after && !known.has(subject)) late.newcomers.push(after);
      else if (!before || !after || !sameListing(before, after)) note(day, 'positions');
      else if (screening.length > 0 && !sameIdentity(before, after)) note(day, 'positions');
    }
  }
  return late;
}

function readsExchanges({ closedMarket, updates, halts }: Maintenance): boolean {
  return closedMarket === 'next-open-day' || updates.dates.length > 0 || halts.removeAfterTradingDays !== null;
}

export function touchesExitPrice({ before, after }: FactChange<'actions'>): boolean {
  return [before, after].some((action) => action && hasExitPrice(action));
}

/** A new name or ticker changes no figure. */
export function sameListing({ value: a }: Fact<'securities'>, { value: b }: Fact<'securities'>): boolean {
  return (['currency', 'country', 'incorporation', 'type', 'exchange'] as const).every((part) => a[part] === b[part]);
}

/** What steps read of a description, besides the listing. */
function sameIdentity({ value: a }: Fact<'securities'>, { value: b }: Fact<'securities'>): boolean {
  return a.company === b.company && a.isin === b.isin;
}
