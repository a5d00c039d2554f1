import { type Day, formatDay, type IsoDate } from '../../base/calendar/day.js';
import type { Recorded } from '../../base/events/event.js';
import type { Intervention, InterventionCommand } from './intervention.js';

export const JUDGEMENTS_STREAM = 'judgements';

/** An exception that a rulebook leaves to discretion. */
export interface JudgementTerms {
  /** The kind of exception, such as `remove-halted`. The calculation obeys those in `DECISIONS`. */
  readonly kind: string;
  /** The security, country, index or action that it concerns. */
  readonly subject: string;
  readonly what: string;
  readonly why: string;
  /** The first and last days that it covers. No exception is open-ended. */
  readonly from: IsoDate;
  readonly until: IsoDate;
  readonly other?: string;
  readonly ratio?: number;
}

export type JudgementEvent =
  | { readonly type: 'JudgementRecorded'; readonly data: JudgementTerms & { readonly id: string } }
  | { readonly type: 'JudgementConfirmed'; readonly data: { readonly id: string } }
  | { readonly type: 'JudgementWithdrawn'; readonly data: { readonly id: string; readonly reason: string } };

export const JUDGEMENT_EVENT_TYPES = ['JudgementRecorded', 'JudgementConfirmed', 'JudgementWithdrawn'] as const;

export type Judgement = JudgementTerms & Intervention;

export const JUDGEMENT_STATUSES = ['unconfirmed', 'confirmed', 'expired', 'withdrawn'] as const;

export function judgementStatus(judgement: Judgement, day: Day): (typeof JUDGEMENT_STATUSES)[number] {
  if (judgement.withdrawnBy) return 'withdrawn';
  if (!judgement.confirmedBy) return 'unconfirmed';
  return judgement.until < formatDay(day) ? 'expired' : 'confirmed';
}

export class Judgements {
  readonly byId = new Map<string, Judgement>();

  /** The position of each one's confirmation. */
  readonly confirmedAt = new Map<string, number>();

  record({ type, data, actor, recordedAt, position }: Recorded<JudgementEvent>): void {
    if (type === 'JudgementConfirmed') this.confirmedAt.set(data.id, position);
    const earlier = this.byId.get(data.id)!;
    if (type === 'JudgementRecorded') this.byId.set(data.id, { ...data, by: actor, recordedAt });
    else if (type === 'JudgementConfirmed') this.byId.set(data.id, { ...earlier, confirmedBy: actor });
    else this.byId.set(data.id, { ...earlier, withdrawnBy: actor, withdrawnBecause: data.reason });
  }

  /** The latest confirmed judgement that covers a day. */
  inForce(kind: string, subject: string, day: Day): Judgement | undefined {
    return [...this.byId.values()].findLast(
      (each) =>
        each.kind === kind &&
        each.subject === subject &&
        each.from <= formatDay(day) &&
        judgementStatus(each, day) === 'confirmed',
    );
  }
}

export type JudgementCommand = InterventionCommand<JudgementTerms>;
