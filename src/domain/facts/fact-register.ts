import { BEGINNING, type Day, END_OF_TIME } from '../base/calendar/day.js';
import type { TradingCalendar } from '../base/calendar/trading-calendar.js';
import { type Body, type BodySource, type Recorded, withBodies } from '../base/events/event.js';
import { entryOf, groupBy } from '../base/grouping.js';
import type { Fault } from '../base/refusal.js';
import { BatchIndex } from './batch-index.js';
import { BatchReader } from './batch-reader.js';
import { CalendarDefinitions } from './calendar-definitions.js';
import { batchOf, type FactBatch } from './fact-batch.js';
import type { CalendarRecorded, ImportRecorded, MarketEvent, RetractionRecorded } from './fact-events.js';
import { FactWindow } from './fact-window.js';
import type { Fact, FactVersion } from './fact.js';
import type { FactKind } from './input-rows.js';
import type { FactVisibility } from './knowledge.js';
import { Numbering } from './numbering.js';

/** Gives the calendar with an id. One that the ledger does not define is open on weekdays. */
export type Calendars = (id: string) => TradingCalendar;

const UNRECORDED = { stream: '', streamVersion: 0, recordedAt: '', actor: '' };

const SUBJECTS = new WeakMap<FactBatch, ReadonlySet<string>>();

interface Entry {
  readonly event: Recorded<MarketEvent>;
  readonly batch?: FactBatch;
}

/**
 * Every input that the ledger holds, in every version. The register only grows, and each reading says which versions
 * it sees, so one register serves any number of points in time. Bodies stay in their source until a window needs them.
 */
export class FactRegister {
  readonly batches = new BatchIndex();
  readonly imports = new Map<string, Recorded<ImportRecorded>>();
  readonly retractions = new Map<string, Recorded<RetractionRecorded>>();
  readonly calendarDefinitions = new CalendarDefinitions();
  private readonly entries: Entry[] = [];

  constructor(
    readonly bodies: BodySource,
    private readonly reader = new BatchReader(new Numbering()),
  ) {}

  /** The slots under which every state calculated from this register keeps its securities. */
  get securities(): Numbering {
    return this.reader.securities;
  }

  record(event: Recorded<MarketEvent>): void {
    const isBatch = event.type === 'FactsRecorded' || event.type === 'PricesRecorded';
    this.enter({ event, batch: isBatch ? batchOf(event) : undefined });
  }

  private enter(entry: Entry): void {
    const { event } = entry;
    this.entries.push(entry);
    if (event.type === 'ImportRecorded') this.imports.set(event.data.id, event);
    else if (event.type === 'RetractionRecorded') this.retractions.set(event.data.id, event);
    else if (event.type === 'CalendarRecorded' || event.type === 'CalendarAdopted')
      this.calendarDefinitions.record(event);
    else this.batches.add(entry.batch!);
  }

  /** The register at `position`, followed by events that the ledger does not hold. They take the next positions. */
  supposing(position: number, events: readonly MarketEvent[], bodies: readonly Body[]): FactRegister {
    const facts = new FactRegister(withBodies(bodies, this.bodies), this.reader);
    for (const entry of this.entries) if (entry.event.position <= position) facts.enter(entry);
    const unrecorded = { ...UNRECORDED, batchEnd: position + events.length };
    events.forEach((event, i) => facts.record({ ...unrecorded, ...event, position: position + i + 1 }));
    return facts;
  }

  /** The register at `position` as if it had these calendars by then, for a preview of what would copy them in. */
  withCalendars(position: number, events: readonly CalendarRecorded[]): FactRegister {
    if (events.length === 0) return this;
    const facts = this.supposing(position, [], []);
    for (const event of events) facts.record({ ...UNRECORDED, ...event, position, batchEnd: position });
    return facts;
  }

  /** Loads some days of some kinds. Prices come without volumes and provenance unless `details` is set. */
  window(kinds: readonly FactKind[], first: Day, last: Day, { details = false } = {}): Promise<FactWindow> {
    const batches = kinds.flatMap((kind) =>
      this.batches.days(kind, first, last).flatMap((day) => this.batches.on(kind, day)),
    );
    return this.load(batches, { details });
  }

  /** Loads these batches. Reading a day needs all of that day's batches. */
  async load(batches: readonly FactBatch[], { details = false } = {}): Promise<FactWindow> {
    const hashes = [...new Set(batches.flatMap((batch) => this.reader.needs(batch, details)))];
    const contents = await this.bodies.read(hashes);
    const loaded = new Map(hashes.map((hash, i) => [hash, contents[i]]));
    return new FactWindow(this.batches, this.reader, loaded, new Set(batches));
  }

  /** The facts of one kind from `first` through `last`, by day, field and subject. */
  async facts<K extends FactKind>(
    kind: K,
    visibility: FactVisibility,
    first = BEGINNING,
    last = END_OF_TIME,
  ): Promise<Fact<K>[]> {
    return (await this.window([kind], first, last, { details: true })).factsIn(kind, first, last, visibility).slice();
  }

  /** The same for a few subjects. Only the days that mention one of them are read. */
  async factsAbout<K extends FactKind>(
    kind: K,
    subjects: ReadonlySet<string>,
    visibility: FactVisibility,
    last: Day,
  ): Promise<Fact<K>[]> {
    const all = this.batches.days(kind, BEGINNING, last).flatMap((day) => this.batches.on(kind, day));
    const unread = all.filter((batch) => !SUBJECTS.has(batch));
    const read = await this.load(unread);
    for (const batch of unread) SUBJECTS.set(batch, new Set(read.versions(batch).map(({ subject }) => subject)));
    const days = new Set(
      all.filter((batch) => [...subjects].some((one) => SUBJECTS.get(batch)!.has(one))).map(({ day }) => day),
    );
    const window = await this.load(all.filter(({ day }) => days.has(day)));
    return [...days].flatMap((day) =>
      window.factsOn(kind, day, visibility).filter(({ subject }) => subjects.has(subject)),
    );
  }

  /** The description in force on a day of each security, or of each that is wanted. */
  async descriptions(
    day: Day,
    visibility: FactVisibility,
    wanted?: ReadonlySet<string>,
  ): Promise<Map<string, Fact<'securities'>>> {
    const found = new Map<string, Fact<'securities'>>();
    for (const fact of await this.facts('securities', visibility, BEGINNING, day)) {
      if (!wanted || wanted.has(fact.subject)) found.set(fact.subject, fact);
    }
    return found;
  }

  async calendars(visibility: FactVisibility): Promise<Calendars> {
    const amendments = groupBy(await this.facts('calendars', visibility), ({ subject }) => subject);
    const made = new Map<string, TradingCalendar>();
    return (id) =>
      entryOf(made, id, () => {
        const days = (amendments.get(id) ?? []).map(({ day, value }) => [day, value] as const);
        return this.calendarDefinitions.calendar(id, visibility, days);
      });
  }

  /** The file and line that gave a fact, if a file did. */
  placeOf({ origin, row }: Pick<FactVersion, 'origin' | 'row'>): Pick<Fault, 'file' | 'row'> {
    const file = this.imports.get(origin)?.data.files.findLast(({ rowOffset }) => rowOffset < row);
    return file ? { file: file.name, row: row - file.rowOffset } : {};
  }
}
