import type { Day } from '../../base/calendar/day.js';
import { type Fault, Faults } from '../../base/refusal.js';
import { scaled } from '../../base/scaling.js';
import { madeActionId } from '../action-id.js';
import { majorCurrency, signFits, unitsPerMajor } from '../currency.js';
import type { Identifier } from '../identifiers.js';
import type { FactKind, InputRows } from '../input-rows.js';
import { Numbering } from '../numbering.js';
import type { SecurityResolver, Unresolved } from './security-resolver.js';
import type { RowPlace } from './staging.js';

/** The parts of a row, of any kind, that bear on which security it is about. */
interface RowIdentifiers {
  readonly date?: Day;
  readonly ex_date?: Day;
  readonly type?: string;
  readonly security?: string;
  readonly other?: string;
  readonly id?: string;
  readonly close?: number;
  readonly currency?: string;
  /** A sign such as `$`, where the file gives no more. */
  readonly sign?: string;
}

/** A terminal's name for a share: `VOD LN Equity`. */
const TERMINAL_NAME = /^((\S+)(?: [A-Z]{2})?) Equity$/i;

/** Puts permanent keys in place of the names that rows give their securities. */
export class RowIdentifier {
  readonly faults = new Faults();
  /** The names that have turned out to be keys. */
  private readonly keys = new Numbering();
  private readonly leadingKeys = new WeakMap<readonly string[], number>();
  private readonly faulted = new Set<string>();

  private readonly cautions = new Map<string, string>();
  private readonly unknown = new Set<string>();
  private skipped = 0;

  constructor(
    private readonly kind: FactKind,
    private readonly directory: SecurityResolver,
    private readonly skipsUnknown = false,
  ) {}

  get warnings(): string[] {
    const names = [...this.unknown].slice(0, 8).join(', ') + (this.unknown.size > 8 ? ', ...' : '');
    const rows = `${this.skipped} ${this.skipped === 1 ? 'row' : 'rows'}`;
    const securities = `${this.unknown.size} unknown ${this.unknown.size === 1 ? 'security' : 'securities'}`;
    return [...this.cautions.values(), ...(this.skipped > 0 ? [`Skipped ${rows} of ${securities}: ${names}.`] : [])];
  }

  /** Undefined for a row that is skipped. */
  identify<Row extends InputRows[FactKind]>(row: Row, by: Identifier, file: string, line: number): Row | undefined {
    const { security: name, other: otherName, date, ex_date, type, id, currency, sign } = row as RowIdentifiers;
    const day = date ?? ex_date;
    if (this.kind === 'securities' || name === undefined || day === undefined || type === 'cancel') return row;
    const security = this.keyOf(name, by, day, 'security', file, line);
    if (this.skipsUnknown && !this.directory.isKey(security) && !this.faulted.has(name)) {
      this.skipped++;
      this.unknown.add(name);
      return undefined;
    }
    let known = security === name ? row : { ...row, security };
    if (security !== name && id === madeActionId(name, type ?? '', day))
      known = { ...known, id: madeActionId(security, type!, day) };
    if (otherName !== undefined) known = { ...known, other: this.keyOf(otherName, by, day, 'other', file, line) };
    const hasUnit = sign !== undefined || (this.kind === 'prices' && currency !== undefined);
    if (!hasUnit) return known;
    const fact: Row & { sign?: string } = { ...this.inQuotedUnit(known, day, { file, row: line }) };
    delete fact.sign;
    return fact;
  }

  /** Pence are converted for a security in pounds. The other way is refused, since vendors often label pence as GBP. */
  private inQuotedUnit<Row>(row: Row, day: Day, place: RowPlace): Row {
    const { security = '', close, currency, sign } = row as RowIdentifiers;
    const quoted = this.directory.describe(security, day)?.currency;
    const written = currency ?? sign!;
    if (quoted === undefined || (currency ? currency === quoted : signFits(written, quoted))) return row;
    if (currency && majorCurrency(currency) === quoted) {
      this.cautions.set(
        currency,
        `Closes in ${currency} were divided by ${unitsPerMajor(currency)} for securities that are quoted in ${quoted}.`,
      );
      return { ...row, close: scaled(close!, 1 / unitsPerMajor(currency)), currency: quoted };
    }
    const figure = close === undefined ? 'amount' : 'close';
    const advice = !currency
      ? '. Give its currency with --set currency=CODE'
      : majorCurrency(quoted) === currency
        ? `. If the figures are in ${quoted}, give --set currency=${quoted}; if they are in ${currency}, add --set multiplier=${unitsPerMajor(quoted)}`
        : '';
    const cause = `the ${figure} is in ${written}, but ${security} is quoted in ${quoted}${advice}`;
    this.fault({ ...place, column: 'currency', value: written, cause }, security);
    return row;
  }

  /** Whether all the names of a growing list are permanent keys, so that their rows need no `identify`. */
  areKeys(names: readonly string[], by: Identifier): boolean {
    let count = this.leadingKeys.get(names) ?? 0;
    while (count < names.length && this.directory.isKey(names[count])) count++;
    this.leadingKeys.set(names, count);
    return by === 'security' && count === names.length;
  }

  private keyOf(name: string, by: Identifier, day: Day, column: string, file: string, row: number): string {
    if (by === 'security' && this.keys.findNext(name) !== undefined) return name;
    const found = this.resolve(name, by, day);
    if (found === name && this.directory.isKey(name)) this.keys.slotOf(name);
    if (typeof found === 'string') return found;
    this.fault({ file, row, column, value: name, ...found }, name);
    return name;
  }

  private resolve(name: string, by: Identifier, day: Day): string | Unresolved {
    const found = this.directory.resolve(name, by, day);
    const shorter = found === name && !this.directory.isKey(name) ? TERMINAL_NAME.exec(name)?.slice(1) : undefined;
    for (const ticker of shorter ?? []) {
      const key = this.directory.resolve(ticker, 'security', day);
      if (typeof key === 'string' && !this.directory.isKey(key)) continue;
      if (typeof key === 'string' && !this.cautions.has('terminal'))
        this.cautions.set('terminal', `A terminal's names were matched by their tickers, as "${name}" is ${key}.`);
      return key;
    }
    return found;
  }

  /** A security at fault is usually so on every day, and once is enough to say it. */
  private fault(fault: Fault, security: string): void {
    if (!this.faulted.has(security)) this.faults.add(fault);
    this.faulted.add(security);
  }
}
