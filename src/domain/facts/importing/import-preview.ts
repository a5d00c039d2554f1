import { type Day, formatDay, type IsoDate } from '../../base/calendar/day.js';
import { type ActionTerms, describeTerms } from '../corporate-action.js';
import { payloadDate } from '../fact-events.js';
import { DEFAULT_SOURCE, type Quote, type Statement } from '../fact.js';
import type { SecurityDescription } from '../input-rows.js';
import type { ImportCounts, RowPlace } from './staging.js';

const STATUSES = { corrected: 'corrected', added: 'new', unchanged: 'unchanged' } as const;

export interface PreviewedFact extends RowPlace {
  readonly status: (typeof STATUSES)[keyof ImportCounts];
  /** Whether the fact would change a day that has been published. */
  readonly late: boolean;
  readonly date: IsoDate | null;
  readonly subject: string;
  readonly field?: string;
  readonly before?: string | number | boolean;
  readonly after?: string | number | boolean;
}

/** Lists what an import would do: the first facts of each status, with late ones ahead of the rest. */
export class ImportPreview {
  /** How many rows are late. */
  late = 0;
  private lastLate?: Statement;
  private readonly listed = new Map(
    Object.keys(STATUSES).flatMap((outcome) =>
      [true, false].map((late) => [`${outcome} ${late}`, [] as PreviewedFact[]]),
    ),
  );

  /** `isKnown` says whether the ledger has heard of a security. Nothing published can depend on one that it has not. */
  constructor(
    private readonly lastPublished: Day,
    private readonly isKnown: (security: string) => boolean,
    private readonly limit: number,
  ) {}

  get facts(): PreviewedFact[] {
    return [...this.listed.values()].flat();
  }

  note(outcome: keyof ImportCounts, stated: Statement, before: Statement | undefined, place: RowPlace): void {
    const { day, subject, field, row } = stated;
    const late = outcome !== 'unchanged' && this.isLate(stated, before);
    if (late && !(this.lastLate?.row === row && this.lastLate.subject === subject && this.lastLate.day === day))
      this.late++;
    if (late) this.lastLate = stated;
    const list = this.listed.get(`${outcome} ${late}`)!;
    if (list.length >= this.limit) return;
    list.push({
      status: STATUSES[outcome],
      late,
      date: payloadDate(day),
      subject,
      field: field === '' || field === DEFAULT_SOURCE ? undefined : field,
      before: before && shown(before, stated),
      after: shown(stated, before),
      ...place,
    });
  }

  private isLate(stated: Statement, before?: Statement): boolean {
    if (Math.min(stated.day, before?.day ?? Infinity) > this.lastPublished) return false;
    if (stated.kind === 'securities') return this.isKnown(stated.subject);
    return stated.kind !== 'prices' || (stated.value as Quote).close !== (before?.value as Quote | undefined)?.close;
  }
}

/** A value in brief, with enough to tell it from the one that it is compared with. */
function shown({ kind, day, value }: Statement, other?: Statement): string | number | boolean {
  if (value === null) return 'cancelled';
  if (typeof value !== 'object') return value;
  if (kind === 'actions')
    return `${describeTerms(value as ActionTerms)} of ${(value as ActionTerms).security} on ${formatDay(day)}`;
  if (kind === 'prices') {
    const [{ close, volume }, compared] = [value as Quote, other?.value as Quote | undefined];
    return compared?.close === close && compared.volume !== volume ? `${close}, volume ${volume ?? 'unknown'}` : close;
  }
  if (kind === 'decisions') return JSON.stringify(value);
  const compared = other?.value as SecurityDescription | undefined;
  const changed = Object.entries(value).filter(
    ([part, text]) => compared && compared[part as keyof SecurityDescription] !== text,
  );
  return changed.map(([part, text]) => `${part} ${text ?? 'none'}`).join(', ') || (value as SecurityDescription).name;
}
