import { textColumn } from '../../base/columns/column-pack.js';
import { type Body, bodyOf, type NewEvent, type Recorded } from '../../base/events/event.js';
import type { Hash } from '../../base/proofs/hash.js';
import { Refusal } from '../../base/refusal.js';
import type { Change } from '../governance/changes/change.js';

export const ANALYSIS_KINDS = ['turnover', 'sweep', 'nationality'] as const;
export type AnalysisKind = (typeof ANALYSIS_KINDS)[number];

/** An analysis was put before those who decide a change. Its figures stay as they were. */
export interface AnalysisAttached {
  readonly type: 'AnalysisAttached';
  readonly data: {
    readonly change: string;
    readonly kind: AnalysisKind;
    readonly title: string;
    /** The ledger position from which it was worked out, and the proposed document at that time. */
    readonly inputs: number;
    readonly hash: Hash;
    readonly bodies: { readonly result: Hash };
  };
}

export class AnalysisRegister {
  readonly all: Recorded<AnalysisAttached>[] = [];

  record(event: Recorded<AnalysisAttached>): void {
    this.all.push(event);
  }
}

export function requireOpen({ id, status }: Change): void {
  if (status !== 'open')
    throw new Refusal('out-of-order', `${id} is ${status}, so nothing more can be attached to it.`);
}

export function decideAttachment(
  change: Change,
  { result, ...about }: Pick<AnalysisAttached['data'], 'kind' | 'title' | 'inputs'> & { readonly result: object },
): { events: NewEvent<AnalysisAttached>[]; bodies: Body[] } {
  requireOpen(change);
  const body = bodyOf(textColumn(JSON.stringify(result)), { compress: true });
  const data = { change: change.id, ...about, hash: change.hash, bodies: { result: body.hash } };
  return { events: [{ type: 'AnalysisAttached', stream: `analyses:${change.id}`, data }], bodies: [body] };
}
