import { BEGINNING, type Day, END_OF_TIME } from '../base/calendar/day.js';
import type { TradingCalendar } from '../base/calendar/trading-calendar.js';
import { type Body, type BodySource, type Recorded, withBodies } from '../base/events/event.js';
import { entryOf, groupBy } from '../base/grouping.js';
import type { Fault } from '../base/refusal.js';
import { SheetIndex } from './batch-index.js';
import { SheetReader } from './batch-reader.js';
import { CalendarDefinitions } from './calendar-definitions.js';
import type { Fact, FactVersion } from './fact.js';
import { type Sheet, sheetOf } from './fact-batch.js';
import type { CalendarRecorded, ImportRecorded, MarketEvent, RetractionRecorded } from './fact-events.js';
import { FactWindow } from './fact-window.js';
import type { FactKind } from './input-rows.js';
import type { Sight } from './knowledge.js';
import { Numbering } from './numbering.js';

/** Gives the calendar with an id. One that the ledger does not define is open on weekdays. */
export type Calendars = (id: string) => TradingCalendar;

const UNRECORDED = { stream: '', streamVersion: 0, recordedAt: '', actor: '' };

interface Entry {
  readonly event: Recorded<MarketEvent>;
  readonly sheet?: Sheet;
}

/**
 * Every input that the ledger holds, in every version. The book only grows, and each reading says which versions
 * it sees, so one book serves any number of points in time. Bodies stay in their source until a window needs them.
 */
export class FactBook {
  readonly sheets = new SheetIndex();
  readonly imports = new Map<string, Recorded<ImportRecorded>>();
  readonly retractions = new Map<string, Recorded<RetractionRecorded>>();
  readonly calendarDefinitions = new CalendarDefinitions();
  private readonly entries: Entry[] = [];

  constructor(
    readonly bodies: BodySource,
    private readonly reader = new SheetReader(new Numbering()),
  ) {}

  /** The slots under which every state calculated from this book keeps its securities. */
  get securities(): Numbering {
    return this.reader.securities;
  }

  record(event: Recorded<MarketEvent>): void {
    const isSheet = event.type === 'FactsRecorded' || event.type === 'PricesRecorded';
    this.enter({ event, sheet: isSheet ? sheetOf(event) : undefined });
  }

  private enter(entry: Entry): void {
    const { event } = entry;
    this.entries.push(entry);
    if (event.type === 'ImportRecorded') this.imports.set(event.data.id, event);
    else if (event.type === 'RetractionRecorded') this.retractions.set(event.data.id, event);
    else if (event.type === 'CalendarRecorded' || event.type === 'CalendarAdopted')
      this.calendarDefinitions.record(event);
    else this.sheets.add(entry.sheet!);
  }

  /** The book at `position`, followed by events that the ledger does not hold. They take the next positions. */
  supposing(position: number, events: readonly MarketEvent[], bodies: readonly Body[]): FactBook {
    const book = new FactBook(withBodies(bodies, this.bodies), this.reader);
    for (const entry of this.entries) if (entry.event.position <= position) book.enter(entry);
    const unrecorded = { ...UNRECORDED, batchEnd: position + events.length };
    events.forEach((event, i) => book.record({ ...unrecorded, ...event, position: position + i + 1 }));
    return book;
  }

  /** The book at `position` as if it had these calendars by then, for a preview of what would copy them in. */
  withCalendars(position: number, events: readonly CalendarRecorded[]): FactBook {
    if (events.length === 0) return this;
    const book = this.supposing(position, [], []);
    for (const event of events) book.record({ ...UNRECORDED, ...event, position, batchEnd: position });
    return book;
  }

  /** Loads some days of some kinds. Prices come without volumes and provenance unless `details` is set. */
  window(kinds: readonly FactKind[], first: Day, last: Day, { details = false } = {}): Promise<FactWindow> {
    const sheets = kinds.flatMap((kind) =>
      this.sheets.days(kind, first, last).flatMap((day) => this.sheets.on(kind, day)),
    );
    return this.load(sheets, { details });
  }

  /** Loads these sheets. Reading a day needs all of that day's sheets. */
  async load(sheets: readonly Sheet[], { details = false } = {}): Promise<FactWindow> {
    const hashes = [...new Set(sheets.flatMap((sheet) => this.reader.needs(sheet, details)))];
    const contents = await this.bodies.read(hashes);
    const loaded = new Map(hashes.map((hash, i) => [hash, contents[i]]));
    return new FactWindow(this.sheets, this.reader, loaded, new Set(sheets));
  }

  /** The facts of one kind from `first` through `last`, by day, field and subject. */
  async facts<K extends FactKind>(kind: K, sight: Sight, first = BEGINNING, last = END_OF_TIME): Promise<Fact<K>[]> {
    return (await this.window([kind], first, last, { details: true })).factsIn(kind, first, last, sight).slice();
  }

  /** The description in force on a day of each security, or of each that is wanted. */
  async descriptions(day: Day, sight: Sight, wanted?: ReadonlySet<string>): Promise<Map<string, Fact<'securities'>>> {
    const found = new Map<string, Fact<'securities'>>();
    for (const fact of await this.facts('securities', sight, BEGINNING, day)) {
      if (!wanted || wanted.has(fact.subject)) found.set(fact.subject, fact);
    }
    return found;
  }

  async calendars(sight: Sight): Promise<Calendars> {
    const amendments = groupBy(await this.facts('calendars', sight), ({ subject }) => subject);
    const made = new Map<string, TradingCalendar>();
    return (id) =>
      entryOf(made, id, () => {
        const days = (amendments.get(id) ?? []).map(({ day, value }) => [day, value] as const);
        return this.calendarDefinitions.calendar(id, sight, days);
      });
  }

  /** The file and line that gave a fact, if a file did. */
  placeOf({ origin, row }: Pick<FactVersion, 'origin' | 'row'>): Pick<Fault, 'file' | 'row'> {
    const file = this.imports.get(origin)?.data.files.findLast(({ rowOffset }) => rowOffset < row);
    return file ? { file: file.name, row: row - file.rowOffset } : {};
  }
}
