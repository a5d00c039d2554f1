import type { Day } from '../../base/calendar/day.js';
import { type Fault, Faults } from '../../base/refusal.js';
import type { Identifier } from '../identifiers.js';
import type { FactKind, InputRows } from '../input-rows.js';
import { Numbering } from '../numbering.js';
import type { SecurityResolver } from './security-resolver.js';

/** The parts of a row, of any kind, that bear on which security it is about. */
interface RowIdentifiers {
  readonly date?: Day;
  readonly ex_date?: Day;
  readonly type?: string;
  readonly security?: string;
  readonly other?: string;
  readonly currency?: string;
}

/** Puts permanent keys in place of the names that rows give their securities. */
export class RowIdentifier {
  readonly faults = new Faults();
  /** The names that have turned out to be keys. */
  private readonly keys = new Numbering();
  private readonly leadingKeys = new WeakMap<readonly string[], number>();
  private readonly faulted = new Set<string>();

  constructor(
    private readonly kind: FactKind,
    private readonly directory: SecurityResolver,
  ) {}

  identify<Row extends InputRows[FactKind]>(row: Row, by: Identifier, file: string, line: number): Row {
    const { security: name, other: otherName, date, ex_date, type, currency } = row as RowIdentifiers;
    const day = date ?? ex_date;
    if (this.kind === 'securities' || name === undefined || day === undefined || type === 'cancel') return row;
    const security = this.keyOf(name, by, day, 'security', file, line);
    if (this.kind === 'prices' && currency !== undefined) {
      const quoted = this.directory.describe(security, day)?.currency ?? currency;
      const cause = `the close is in ${currency}, but ${security} is quoted in ${quoted}`;
      if (quoted !== currency) this.fault({ file, row: line, column: 'currency', value: currency, cause }, security);
    }
    if (otherName !== undefined)
      return { ...row, security, other: this.keyOf(otherName, by, day, 'other', file, line) };
    return security === name ? row : { ...row, security };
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
    const found = this.directory.resolve(name, by, day);
    if (found === name && this.directory.isKey(name)) this.keys.slotOf(name);
    if (typeof found === 'string') return found;
    this.fault({ file, row, column, value: name, ...found }, name);
    return name;
  }

  /** A security at fault is usually so on every day, and once is enough to say it. */
  private fault(fault: Fault, security: string): void {
    if (!this.faulted.has(security)) this.faults.add(fault);
    this.faulted.add(security);
  }
}
