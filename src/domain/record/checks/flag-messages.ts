import type { CheckFlag } from './check-flag.js';

const SHOWN = 10;

export function describeHold(flags: readonly CheckFlag[]): string {
  const count = flags.length === 1 ? 'a serious flag' : `${flags.length} serious flags`;
  return [
    `${flags[0].date} has ${count}. Accept each, override its value or mend the input:`,
    ...flags.slice(0, SHOWN).map(({ id, message }) => `  ${id}  ${message}`),
    ...(flags.length > SHOWN ? ['  The checks command lists the rest.'] : []),
  ].join('\n');
}

/** The open flags of the days that a close publishes, as warnings. Years of days may have more than anyone reads. */
export class FlagWarnings {
  private readonly kept: Record<'serious' | 'others', string[]> = { serious: [], others: [] };
  private unshown = 0;
  private firstDate?: string;

  add(flags: readonly CheckFlag[]): void {
    for (const { date, check, subject, serious, message } of flags) {
      // The calculation itself warns of what it sets aside.
      if (check === 'set-aside') continue;
      this.firstDate ??= date;
      const kept = this.kept[serious ? 'serious' : 'others'];
      if (kept.length < (serious ? SHOWN : SHOWN / 2)) kept.push(`${date}, ${subject}: ${check}: ${message}`);
      else this.unshown++;
    }
  }

  get serious(): readonly string[] {
    return this.kept.serious;
  }

  get others(): readonly string[] {
    const rest = this.unshown > 0 ? [`${this.unshown} more flags: checks --from ${this.firstDate} lists them`] : [];
    return [...this.kept.others, ...rest];
  }
}
