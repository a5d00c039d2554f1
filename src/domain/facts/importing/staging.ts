import type { Day } from '../../base/calendar/day.js';
import { type Fault, Faults } from '../../base/refusal.js';
import type { Statement } from '../fact.js';
import type { FactRegister } from '../fact-register.js';
import type { FactKind, InputRows } from '../input-rows.js';
import type { Knowledge } from '../knowledge.js';
import type { BatchWriter } from './batch-writer.js';
import type { PriceBlock } from './price-block.js';

/** How many rows of an import were new, changed a known fact, or said what was known already. */
export interface ImportCounts {
  added: number;
  corrected: number;
  unchanged: number;
}

export type RowPlace = Pick<Fault, 'file' | 'row'>;

/** What staged rows are checked against, and where their outcome goes. */
export class Reconciliation {
  readonly faults = new Faults();
  readonly warnings: string[] = [];
  readonly tally: ImportCounts = { added: 0, corrected: 0, unchanged: 0 };
  /** Set only for a dry run. */
  onFact?: (outcome: keyof ImportCounts, stated: Statement, before?: Statement) => void;

  constructor(
    readonly facts: FactRegister,
    readonly knowledge: Knowledge,
    readonly writer: BatchWriter,
    private readonly placeOf: (row: number) => RowPlace,
    /** Prices dated after this day are refused. */
    readonly lastPriceDay: Day,
  ) {}

  fault(row: number, fault: Omit<Fault, 'file' | 'row'>): void {
    this.faults.add({ ...this.placeOf(row), ...fault });
  }

  unknownSecurity(row: number, value: string, column = 'security'): void {
    const skip = column === 'security' ? ', or skip such rows with --skip unknown-security' : '';
    this.fault(row, { column, value, cause: `unknown security "${value}"; import it under securities first${skip}` });
  }

  conflict(row: number, earlierRow: number, what: string, values: readonly [string, string], advice = ''): void {
    const [here, there] = [this.placeOf(row), this.placeOf(earlierRow)];
    const other = `${here.file === there.file ? '' : `${there.file}, `}row ${there.row}`;
    this.fault(row, { cause: `conflicts with ${other}: ${what} is ${values[0]} here and ${values[1]} there${advice}` });
  }
}

/** An import's rows, read but not yet compared with the ledger. `row` counts through all of its files. */
export interface Staging<K extends FactKind = FactKind> {
  add(input: InputRows[K], row: number): void;
  /** The same as `add` for each of its rows. */
  addBlock?(block: PriceBlock, firstRow: number): void;
  /** For prices, the days that its rows are dated. */
  days?(): Day[];
  /** Writes whatever the ledger does not know yet. It leaves the staged rows as they are, so it can be repeated. */
  reconcile(against: Reconciliation): Promise<void>;
}
