import { BEGINNING, type Day, formatDay, type IsoDate, parseDay } from '../base/calendar/day.js';
import type { CalendarDefinition } from '../base/calendar/holiday-rules.js';
import type { MarketStatus } from '../base/calendar/trading-calendar.js';
import type { Body, EventOf, NewEvent } from '../base/events/event.js';
import type { Hash } from '../base/proofs/hash.js';
import { FACT_KINDS, type FactKind } from './input-rows.js';

export const CALENDARS_STREAM = 'calendars';

export function factStream(kind: FactKind): string {
  return `facts:${kind}`;
}

export const FACT_STREAMS = FACT_KINDS.map(factStream);

/** A fact's date in a payload. Null stands for "from the start". */
export function payloadDate(day: Day): IsoDate | null {
  return day === BEGINNING ? null : formatDay(day);
}

export function payloadDay(date: IsoDate | null): Day {
  return date === null ? BEGINNING : parseDay(date);
}

export interface ImportedFile {
  readonly name: string;
  readonly sha256: Hash;
  readonly size: number;
  /** Statements number their rows through the whole import: this is added to a line of this file. */
  readonly rowOffset: number;
  /** How many of the import's `bodies.files`, taken in order, hold this file. */
  readonly parts: number;
}

/** Opens an import. The facts follow in the same batch, with its id as their origin. */
export interface ImportRecorded {
  readonly type: 'ImportRecorded';
  readonly data: {
    readonly id: string;
    readonly kind: FactKind;
    readonly files: readonly ImportedFile[];
    /** The options with which the files were read. */
    readonly options: object;
    readonly rows: number;
    readonly bodies: { readonly files: readonly Hash[] };
  };
}

/** Opens a retraction. The withdrawals, or the values that return, follow in the same batch. */
export interface RetractionRecorded {
  readonly type: 'RetractionRecorded';
  readonly data: {
    readonly id: string;
    readonly kind: FactKind;
    readonly reason: string;
    /** The import that is withdrawn whole. Without it, named facts are. */
    readonly import?: string;
    readonly facts: number;
  };
}

/** One day's statements of one kind other than prices. */
export interface FactsRecorded {
  readonly type: 'FactsRecorded';
  readonly data: {
    readonly kind: Exclude<FactKind, 'prices'>;
    readonly date: IsoDate | null;
    readonly origin: string;
    readonly facts: number;
    readonly bodies: { readonly facts: Hash };
  };
}

/** One day's prices from one source. The daily calculation never reads `details`. */
export interface PricesRecorded {
  readonly type: 'PricesRecorded';
  readonly data: {
    readonly date: IsoDate;
    readonly source: string;
    readonly origin: string;
    readonly facts: number;
    readonly bodies: { readonly securities: Hash; readonly closes: Hash; readonly details: Hash };
  };
}

/** A calendar that the ledger had never used was copied in from the catalog. */
export type CalendarRecorded = EventOf<'CalendarRecorded', CalendarDefinition>;

/**
 * Someone replaced a calendar's definition by the catalog's. By itself this changes no day that a publication may have
 * read: those keep their status, and change through `calendars` facts in the same batch, which can open a case.
 */
export interface CalendarAdopted {
  readonly type: 'CalendarAdopted';
  readonly data: {
    readonly id: string;
    readonly definition: CalendarDefinition;
    /** The days that keep their earlier status although the new definition gives another. */
    readonly kept: Readonly<Record<IsoDate, MarketStatus>>;
    readonly reason: string;
  };
}

export type MarketEvent =
  ImportRecorded | RetractionRecorded | FactsRecorded | PricesRecorded | CalendarRecorded | CalendarAdopted;

/** One import or retraction, decided and not yet appended. */
export interface MadeFacts {
  readonly events: readonly NewEvent<MarketEvent>[];
  readonly bodies: readonly Body[];
}

export const MARKET_EVENT_TYPES: readonly MarketEvent['type'][] = [
  'ImportRecorded',
  'RetractionRecorded',
  'FactsRecorded',
  'PricesRecorded',
  'CalendarRecorded',
  'CalendarAdopted',
];
