import { formatDay, type IsoDate, parseDay } from '../../../base/calendar/day.js';
import { jsonOf, textColumn } from '../../../base/columns/column-pack.js';
import { type Body, bodyOf, type NewEvent } from '../../../base/events/event.js';
import { entryOf } from '../../../base/grouping.js';
import type { Hash } from '../../../base/proofs/hash.js';
import type { StoredSentence } from '../../../base/wording.js';
import type { Finding } from '../findings/finding.js';
import { describeWarning, headingOf, type StoredWarning } from '../findings/warnings.js';
import type { ExplainedOutcome, Outcome } from './outcome.js';

export function reviewStream(family: string): string {
  return `reviews:${family}`;
}

/** Everything from which a review can be run again. */
export interface ReviewManifest {
  /** The facts used are those that the ledger held at this position. */
  readonly inputs: number;
  /** The ids of the restatements whose late facts count as if they had come on time. */
  readonly backdated: readonly string[];
  readonly methodology: { readonly version: number; readonly hash: Hash };
  /** The ids of the family's earlier outcomes, and of the parent's, from which it started. */
  readonly earlier: readonly string[];
  readonly parent: { readonly family: string; readonly version: number; readonly reviews: readonly string[] } | null;
  readonly engine: number;
}

/** What a review gave. `verify` works it out again and compares. */
export interface ReviewResult extends Pick<Outcome, 'id' | 'family' | 'key' | 'kind' | 'scope' | 'dates' | 'turnover'> {
  /** The first day whose close it affects, in any market. */
  readonly firstEffect: IsoDate;
  /** The first close at which it looked at the market. A price that had been replaced by then played no part. */
  readonly marketFrom?: IsoDate;
  readonly members: number;
  readonly adds: number;
  readonly deletes: number;
  /** As they were worded when it ran. They are for programs that read the event, and are never compared. */
  readonly warnings: readonly StoredSentence[];
  /** The same warnings as codes and values. The first release stored none. */
  readonly codedWarnings?: readonly StoredWarning[];
  readonly bodies: { readonly outcome: Hash; readonly decisions: Hash };
}

export function warningsOf({ warnings, codedWarnings }: ReviewResult): readonly StoredWarning[] {
  return codedWarnings ?? warnings;
}

/** The warnings that someone must answer before the review takes effect in a governed ledger. */
export function referralsOf(review: ReviewResult): StoredWarning[] {
  return warningsOf(review).filter((warning) => headingOf(warning).referred);
}

/** A review was run. Its outcome takes effect only once it is signed off. */
export interface ReviewCompleted {
  readonly type: 'ReviewCompleted';
  readonly data: ReviewResult & {
    readonly manifest: ReviewManifest;
    /** An earlier run of the same review, and why it was run again. Only a restatement replaces one that took effect. */
    readonly supersedes: {
      readonly id: string;
      readonly reason: string;
      readonly restatement?: string;
      /** Set where the earlier run was locked down, so that this one is an exception. */
      readonly afterLockDown?: true;
    } | null;
    /** Set where a back-tested review ran before its cut-off was closed. */
    readonly ahead?: true;
  };
}

export interface ReviewSignedOff {
  readonly type: 'ReviewSignedOff';
  readonly data: {
    readonly id: string;
    readonly family: string;
    /** What was signed. */
    readonly outcome: Hash;
    /** Whether a sandbox signed it by itself. */
    readonly automatic: boolean;
    readonly comment: string | null;
  };
}

/** Its adds and deletes were made public, by a notice in the same batch. */
export interface ReviewAnnounced {
  readonly type: 'ReviewAnnounced';
  readonly data: { readonly id: string; readonly family: string };
}

/** A run that has not taken effect no longer stands: it was declined, or its review has left the calendar. */
export interface ReviewWithdrawn {
  readonly type: 'ReviewWithdrawn';
  readonly data: { readonly id: string; readonly family: string; readonly reason: string };
}

export type ReviewEvent = ReviewCompleted | ReviewSignedOff | ReviewAnnounced | ReviewWithdrawn;

export const REVIEW_EVENT_TYPES: readonly ReviewEvent['type'][] = [
  'ReviewCompleted',
  'ReviewSignedOff',
  'ReviewAnnounced',
  'ReviewWithdrawn',
];

export function withdrawalEvent({ id, family }: ReviewResult, reason: string): NewEvent<ReviewWithdrawn> {
  return { type: 'ReviewWithdrawn', stream: reviewStream(family), data: { id, family, reason } };
}

export function signOffEvent(
  { id, family, bodies }: ReviewResult,
  automatic: boolean,
  comment: string | null = null,
): NewEvent<ReviewSignedOff> {
  return {
    type: 'ReviewSignedOff',
    stream: reviewStream(family),
    data: { id, family, outcome: bodies.outcome, automatic, comment },
  };
}

/** Thousands of securities share a few rulings, so each finding is a ruling's number and a value. */
interface DecisionTable {
  readonly rulings: readonly Omit<Finding, 'value'>[];
  readonly securities: readonly string[];
  /** For each security, where its findings end in the two columns below. */
  readonly ends: readonly number[];
  readonly numbers: readonly number[];
  readonly values: readonly (Finding['value'] | null)[];
}

function decisionTable(decisions: ExplainedOutcome['decisions']): DecisionTable {
  const rulings: Omit<Finding, 'value'>[] = [];
  const byReason = new Map<string, number[]>();
  // Most steps give one object to all the securities of which they find the same.
  const byObject = new Map<Finding['reason'], number[]>();
  const [ends, numbers, values] = [[] as number[], [] as number[], [] as Finding['value'][]];
  for (const findings of decisions.values()) {
    for (const { step, reason, excuse, track, value, threshold } of findings) {
      const alike = entryOf(byObject, reason, () => entryOf(byReason, JSON.stringify(reason), () => []));
      const known = alike.findLast((number) => {
        const ruling = rulings[number];
        return (
          ruling.threshold === threshold && ruling.step === step && ruling.excuse === excuse && ruling.track === track
        );
      });
      if (known === undefined) alike.push(rulings.push({ step, reason, excuse, track, threshold }) - 1);
      numbers.push(known ?? rulings.length - 1);
      values.push(value);
    }
    ends.push(numbers.length);
  }
  return { rulings, securities: [...decisions.keys()], ends, numbers, values };
}

function jsonBody(value: object): Body {
  return bodyOf(textColumn(JSON.stringify(value)), { compress: true });
}

export function resultOfReview({ decisions, marketFrom, ...outcome }: ExplainedOutcome): {
  result: ReviewResult;
  bodies: Body[];
} {
  const { id, family, key, kind, scope, dates, turnover, warnings, early, effective } = outcome;
  const bodies = [jsonBody(outcome), jsonBody(decisionTable(decisions))];
  const result = {
    ...{ id, family, key, kind, scope, dates, turnover, marketFrom },
    warnings: warnings.map(describeWarning),
    codedWarnings: warnings,
    firstEffect: early.length > 0 ? formatDay(parseDay(early[0].afterClose) + 1) : effective,
    members: outcome.members.length,
    adds: outcome.adds.length,
    deletes: outcome.deletes.length,
    bodies: { outcome: bodies[0].hash, decisions: bodies[1].hash },
  };
  return { result, bodies };
}

export function readOutcome(body: Uint8Array): Outcome {
  return jsonOf<Outcome>(body);
}

export function readDecisions(body: Uint8Array): ExplainedOutcome['decisions'] {
  const { rulings, securities, ends, numbers, values } = jsonOf<DecisionTable>(body);
  const findings = numbers.map((number, i) => ({ ...rulings[number], value: values[i] ?? undefined }));
  return new Map(securities.map((security, i) => [security, findings.slice(ends[i - 1] ?? 0, ends[i])]));
}
