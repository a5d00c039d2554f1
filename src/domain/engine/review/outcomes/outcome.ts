import type { IsoDate } from '../../../base/calendar/day.js';
import type { Cell } from '../../../facts/input-rows.js';
import type { MonitoredConstraint } from '../../state/constraints.js';
import { type Finding, showDecision, type ShownDecision } from '../findings/finding.js';
import type { StoredWarning } from '../findings/warnings.js';
import type { ReviewDates, ReviewRule } from '../schedule/review-schedule.js';

/** How a security is shared out in some dimensions: `{ style: { value: 0.2, growth: 0.8 } }`. */
export type Splits = Record<string, Readonly<Record<string, number>>>;

export interface Member {
  readonly security: string;
  /** At the cut-off's closes, or the target where steps set weights. */
  readonly weight: number;
  /** The weighting factor, where it is not 1. */
  readonly factor?: number;
  /** Where the weight is fixed at the cut-off: the index shares that give it, and the close if dividends adjust that. */
  readonly indexShares?: number;
  readonly close?: number;
  /** Where the review set it. */
  readonly float?: number;
  readonly fields: Readonly<Record<string, Cell | undefined>>;
  readonly splits: Readonly<Splits>;
}

/** Securities whose market is shut on the day that a review takes effect, and so change after an earlier close. */
export interface EarlyMove {
  readonly afterClose: IsoDate;
  readonly securities: readonly string[];
}

/** What a review decided. Everything that the daily calculation and later reviews need is here. */
export interface Outcome {
  readonly id: string;
  readonly family: string;
  readonly key: string;
  readonly kind: string;
  readonly scope: ReviewRule['scope'];
  readonly dates: ReviewDates<IsoDate>;
  /** The first day whose close it affects, early moves aside. */
  readonly effective: IsoDate;
  /** Whether the members' weights are to hold at the fixing date, or else at the close after which it takes effect. */
  readonly targetsWeights: boolean;
  readonly dimensions: readonly string[];
  /** The members' field that gives the share of their income to be purified. */
  readonly purifiedBy?: string;
  /** In order of security. A review of additions lists only those. */
  readonly members: readonly Member[];
  /** The securities that may not stay. Any other holding, such as a company spun off since the cut-off, does. */
  readonly passedOver: readonly string[];
  /** The ids of the actions after the cut-off that the review has allowed for. */
  readonly foreseen?: readonly string[];
  /** In a review of additions, the floats that it worked out for the present members. */
  readonly floats?: readonly (readonly [string, number])[];
  /** The securities that only the wider index holds. */
  readonly outsiders?: readonly string[];
  /** The limits that are watched until the next full review. */
  readonly monitored?: readonly MonitoredConstraint[];
  readonly early: readonly EarlyMove[];
  readonly adds: readonly string[];
  readonly deletes: readonly string[];
  /** Weight bought plus weight sold, at the cut-off's closes. */
  readonly turnover: number;
  /** The thresholds that steps worked out, such as a median, by step and name. A name is a key: it is never reworded. */
  readonly figures: Readonly<Record<string, number | undefined>>;
  readonly warnings: readonly StoredWarning[];
}

/** An outcome with every step's findings, which only people read. */
export interface ExplainedOutcome extends Outcome {
  /** For a review that has just run, the first close at which it looked at the market. */
  readonly marketFrom?: IsoDate;
  /** For each security that the review saw. */
  readonly decisions: ReadonlyMap<string, readonly Finding[]>;
}

/** The securities that were left out, each with the finding that put it out. */
export function exclusionsOf({ members, decisions }: ExplainedOutcome): (ShownDecision & { security: string })[] {
  const chosen = new Set(members.map(({ security }) => security));
  return [...decisions]
    .filter(([security]) => !chosen.has(security))
    .map(([security, findings]) => ({ security, ...showDecision(findings.at(-1)!) }));
}
