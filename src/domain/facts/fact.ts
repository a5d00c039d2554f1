import { BEGINNING, type Day, formatDay } from '../base/calendar/day.js';
import type { MarketStatus } from '../base/calendar/trading-calendar.js';
import type { DecisionTerms } from './committee-decision.js';
import type { ActionTerms } from './corporate-action.js';
import type { Cell, FactKind, SecurityDescription } from './input-rows.js';
import type { Shareholding } from './shareholding.js';

/** The source of a price or rate whose row names none. */
export const DEFAULT_SOURCE = 'default';

/** The source that outranks every other, until its value is retracted. */
export const OVERRIDE_SOURCE = 'override';

export interface Quote {
  readonly close: number;
  readonly volume?: number;
}

export interface FactValues {
  securities: SecurityDescription;
  countries: Cell;
  calendars: MarketStatus;
  fx: number;
  prices: Quote;
  shares: number;
  actions: ActionTerms;
  /** A number adds it with those index shares. */
  members: 'add' | 'delete' | number;
  attributes: Cell;
  holdings: Shareholding;
  decisions: DecisionTerms;
  series: number;
}

/**
 * What a fact is about. A later value under the same key is a correction.
 *
 * | Kind                  | Subject             | Field               |
 * |-----------------------|---------------------|---------------------|
 * | securities            | security            | empty               |
 * | prices, fx            | security, currency  | source              |
 * | shares                | security            | `shares` or `float` |
 * | members               | security            | index               |
 * | attributes, countries | security, country   | the named column    |
 * | holdings              | security            | holder              |
 * | decisions             | what it concerns    | the decision        |
 * | calendars             | calendar            | empty               |
 * | series                | series              | empty               |
 * | actions               | the action's id     | empty               |
 *
 * An action whose ex-date is corrected is withdrawn from the old day and stated on the new one, so every key
 * belongs to one day, and a day can be read without reading any other.
 */
export interface FactKey<K extends FactKind = FactKind> {
  readonly kind: K;
  readonly day: Day;
  readonly field: string;
  readonly subject: string;
}

/** A value given for a key. Null withdraws the key. */
export interface Statement<K extends FactKind = FactKind> extends FactKey<K> {
  readonly value: FactValues[K] | null;
  readonly announced?: Day;
  /** The line of the import that gave it, counted through all of its files. Zero if it came from no file. */
  readonly row: number;
}

/** A statement in the ledger. */
export interface FactVersion<K extends FactKind = FactKind> extends Statement<K> {
  readonly position: number;
  /** The id of the import or retraction that recorded it. */
  readonly origin: string;
}

/** The version of a key that is in force. */
export interface Fact<K extends FactKind = FactKind> extends FactVersion<K> {
  readonly value: FactValues[K];
}

/** Tells apart the keys of one kind and day. Text with U+0000 is never stored, so the join is unambiguous. */
export function keyInDay({ field, subject }: Pick<FactKey, 'field' | 'subject'>): string {
  return `${field}\0${subject}`;
}

/** Compares two values of one kind. They are scalars or flat records. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const [left, right] = [a as Record<string, unknown>, b as Record<string, unknown>];
  return Object.keys({ ...left, ...right }).every((name) => left[name] === right[name]);
}

export function describeKey({ kind, day, field, subject }: FactKey): string {
  const date = day === BEGINNING ? '' : ` on ${formatDay(day)}`;
  const detail = field === '' || field === DEFAULT_SOURCE ? '' : ` (${field})`;
  return `${kind}: ${subject}${detail}${date}`;
}
