import { sentenceOf, type Sentences, type StoredSentence } from '../../../base/wording.js';
import type { Cell } from '../../../facts/input-rows.js';
import { type Reason, REASON_SENTENCES } from './reasons.js';

export const EXCUSES = ['exempt', 'grandfathered'] as const;

/** What a step found about a security: the figure that it looked at, and what that was held against. */
export interface Finding {
  readonly step: string;
  readonly reason: Reason | StoredSentence;
  /** Why the step kept a security that it would have dropped. */
  readonly excuse?: (typeof EXCUSES)[number];
  /** The track that the security left, where the step would otherwise have dropped it. */
  readonly track?: string;
  readonly value?: Cell;
  readonly threshold?: Cell;
}

/** A finding as people and programs get it. One that was stored as a sentence has no code. */
export interface ShownDecision extends Omit<Finding, 'reason'> {
  readonly reason: string;
  readonly code?: string;
  readonly values?: object;
}

function shown(cell: Cell): string {
  return typeof cell === 'number' ? String(Number(cell.toPrecision(10))) : String(cell);
}

/** What a decision adds to its reason's sentence. */
export const DECISION_SENTENCES = {
  excused: ({ excuse, reason }: { excuse: string; reason: string }) => `it is ${excuse}, although ${reason}`,
  'off-track': ({ track, reason }: { track: string; reason: string }) => `it is not ${track}: ${reason}`,
  measured: ({ reason, value, threshold }: { reason: string; value: Cell; threshold?: Cell }) =>
    `${reason} (${shown(value)}${threshold === undefined ? '' : ` against ${shown(threshold)}`})`,
} satisfies Sentences;

function describeDecision({ reason: found, excuse, track, value, threshold }: Finding): string {
  let reason = sentenceOf(REASON_SENTENCES, found);
  if (excuse !== undefined) reason = DECISION_SENTENCES.excused({ excuse, reason });
  if (track !== undefined) reason = DECISION_SENTENCES['off-track']({ track, reason });
  return value === undefined ? reason : DECISION_SENTENCES.measured({ reason, value, threshold });
}

export function showDecision(decision: Finding): ShownDecision {
  return {
    ...decision,
    reason: describeDecision(decision),
    ...(typeof decision.reason !== 'string' && decision.reason),
  };
}
