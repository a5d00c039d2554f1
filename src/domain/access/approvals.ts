import type { IsoDate } from '../base/calendar/day.js';
import type { Instant } from '../base/calendar/instant.js';
import type { EventOf, NewEvent, Recorded } from '../base/events/event.js';
import type { Hash } from '../base/proofs/hash.js';
import { Refusal } from '../base/refusal.js';
import type { ImportedFile } from '../facts/fact-events.js';
import type { SecondPersonControl } from './controls.js';

export const APPROVALS_STREAM = 'approvals';

/** A fact as it is, and as it would be. A side is null where it has no value. */
export interface ProposedFact {
  readonly date: IsoDate | null;
  readonly subject: string;
  readonly field: string;
  readonly before: string | null;
  readonly after: string | null;
}

/** What a command would record, for the second person to see. */
export interface CommandPreview {
  readonly rows: number;
  /** The first of them, corrections before new facts. */
  readonly facts: readonly ProposedFact[];
  /** Whether it would change a published day, and so go to a case. */
  readonly isLate: boolean;
}

/** A command that a control has held back. Its confirmation runs it again, and is refused unless it would record the same. */
export interface HeldCommand {
  readonly id: string;
  readonly control: SecondPersonControl;
  readonly command: { readonly name: string; readonly content: unknown };
  readonly what: string;
  readonly preview: CommandPreview;
  readonly fingerprint: Hash;
  readonly files: readonly Omit<ImportedFile, 'rowOffset'>[];
  readonly bodies: { readonly files: readonly Hash[] };
}

export type ApprovalEvent =
  | EventOf<'ApprovalRequested', HeldCommand>
  /** In the batch of what it lets through. */
  | EventOf<'ApprovalConfirmed', { id: string }>
  | EventOf<'ApprovalDeclined', { id: string; reason: string }>;

export const APPROVAL_EVENT_TYPES: readonly ApprovalEvent['type'][] = [
  'ApprovalRequested',
  'ApprovalConfirmed',
  'ApprovalDeclined',
];

export interface Approval extends HeldCommand {
  readonly by: string;
  readonly recordedAt: Instant;
  readonly status: 'pending' | 'confirmed' | 'declined';
}

export class Approvals {
  readonly byId = new Map<string, Approval>();

  record({ type, data, actor: by, recordedAt }: Recorded<ApprovalEvent>): void {
    if (type === 'ApprovalRequested') this.byId.set(data.id, { ...data, by, recordedAt, status: 'pending' });
    else
      this.byId.set(data.id, {
        ...this.byId.get(data.id)!,
        status: type === 'ApprovalConfirmed' ? 'confirmed' : 'declined',
      });
  }

  nextId(): string {
    return `approval-${this.byId.size + 1}`;
  }

  pending(id: string): Approval {
    const found = this.byId.get(id);
    if (!found)
      throw new Refusal('not-found', `Nothing waits as "${id}". The command "approvals list" shows what does.`);
    if (found.status !== 'pending') throw new Refusal('out-of-order', `${id} has been ${found.status} already.`);
    return found;
  }
}

export function approvalEvent(event: ApprovalEvent): NewEvent<ApprovalEvent> {
  return { ...event, stream: APPROVALS_STREAM };
}
