/** Every reason for which a request is refused. The code is part of the API; the message is for people. */
export const REFUSAL_CODES = [
  'bad-request',
  'bad-input',
  'bad-methodology',
  'not-found',
  'no-ledger',
  'ledger-exists',
  'sandbox-only',
  'unauthenticated',
  'forbidden',
  'too-many-attempts',
  'too-many-requests',
  'too-large',
  'unavailable',
  'second-person',
  'not-independent',
  'out-of-order',
  'stale',
  'short-notice',
  'published-day',
  'level-would-jump',
  'consultation-closed',
  'no-quorum',
  'needs-approval',
  'clock-behind',
  'future-day',
  'cannot-calculate',
  'stream-conflict',
  'idempotency-conflict',
  'already-exists',
  'case-closed',
  'stale-impact',
  'no-signing-key',
  'newer-format',
  'damaged-ledger',
] as const;

export type RefusalCode = (typeof REFUSAL_CODES)[number];

/** One thing wrong with an input, and where it is. */
export interface Fault {
  readonly file?: string;
  /** The line in the file, counted from 1 with the header included, as an editor or spreadsheet shows it. */
  readonly row?: number;
  readonly column?: string;
  readonly value?: string;
  readonly cause: string;
}

/** A refusal lists this many faults and counts the rest. */
export const FAULTS_SHOWN = 20;

/** A request that the rules do not allow. Nothing has been recorded. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly faults: readonly Fault[] = [],
  ) {
    super(message);
    this.name = 'Refusal';
  }
}

/** The message with which `check` refuses, if it does. A view uses it to say why a step cannot be taken. */
export function whyRefused(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

export function describeFault({ file, row, column, cause }: Fault): string {
  const place = [file, row === undefined ? '' : `row ${row}`, column === undefined ? '' : `column ${column}`];
  const where = place.filter(Boolean).join(', ');
  return where === '' ? cause : `${where}: ${cause}`;
}

/** Gathers faults, so that one refusal can show several. */
export class Faults {
  private readonly shown: Fault[] = [];
  private total = 0;

  constructor(private readonly describe = describeFault) {}

  get count(): number {
    return this.total;
  }

  add(fault: Fault): void {
    if (this.total++ < FAULTS_SHOWN) this.shown.push(fault);
  }

  /** Throws if any fault was added. */
  refuse(code: RefusalCode, summary: string): void {
    if (this.total > 0) throw this.refusal(code, summary);
  }

  refusal(code: RefusalCode, summary: string): Refusal {
    const lines = this.shown.map((fault) => `  ${this.describe(fault)}`);
    if (this.total > FAULTS_SHOWN) lines.push(`  and ${this.total - FAULTS_SHOWN} more`);
    return new Refusal(code, [summary, ...lines].join('\n'), this.shown);
  }
}
