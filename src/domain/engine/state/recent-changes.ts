import type { Day } from '../../base/calendar/day.js';
import type { CorporateAction } from '../../facts/corporate-action.js';

/** A new float from an old one: `times` it, plus `plus`, and no more than `atMost`. */
export interface FloatChange {
  readonly times: number;
  readonly plus: number;
  readonly atMost?: number;
}

export function changedFloat(float: number, { times, plus, atMost = Infinity }: FloatChange): number {
  return Math.min(atMost, times * float + plus);
}

/** What an action or an update did to a holder of one security, under the index's treatments. */
export type HolderEffect =
  | {
      readonly kind: 'price';
      /** The factors by which it multiplied the last close and a holder's shares. */
      readonly close: number;
      readonly shares: number;
      /** What came off the close, where it was paid in cash. */
      readonly cash?: number;
    }
  /** `shares` is the factor of a holder's shares, where weights do not offset it. */
  | ({ readonly kind: 'float'; readonly shares?: number } & FloatChange)
  | {
      readonly kind: 'spin-off';
      readonly action: CorporateAction;
      /** Whether the index held the parent and the child before it, and whether the child had no shares. */
      readonly heldParent: boolean;
      readonly heldChild: boolean;
      readonly isNewIssue: boolean;
    }
  | {
      readonly kind: 'succession';
      readonly other: string;
      readonly ratio: number;
      readonly heldHeir: boolean;
      /** Whether the heir is another company, and so is placed afresh. */
      readonly isNewCompany: boolean;
    }
  /** `worth` is the acquirer's shares that one of the target's was worth. */
  | { readonly kind: 'merger'; readonly other: string; readonly ratio: number; readonly worth: number };

/** `day` is the date of its fact, and `id` that of its action. */
export type RecentChange = HolderEffect & { readonly day: Day; readonly id?: string; readonly security: string };

/** What has happened to any security, member or not, after `since`. A review's outcome is brought up to date with it. */
export interface RecentChanges {
  readonly since: Day;
  /** In the order in which they were applied. */
  readonly changes: readonly RecentChange[];
}

/** No cut-off is expected to lie further back than this. */
const KEPT_DAYS = 400;

export function recentAfter(recent: RecentChanges, since: Day): RecentChanges {
  return since > recent.since ? { since, changes: recent.changes.filter(({ day }) => day > since) } : recent;
}

export function withChange(recent: RecentChanges, change: RecentChange): RecentChanges {
  const isStale = recent.changes.length > 0 && recent.changes[0].day < change.day - 2 * KEPT_DAYS;
  const { since, changes } = isStale ? recentAfter(recent, change.day - KEPT_DAYS) : recent;
  return { since, changes: [...changes, change] };
}
