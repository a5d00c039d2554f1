import type { Day } from '../../base/calendar/day.js';
import type { CorporateAction } from '../../facts/corporate-action.js';
import type { Fact } from '../../facts/fact.js';
import type { Flag } from './flags.js';
import type { Holding } from './holdings.js';
import type { LateBooking } from './late-points.js';
import type { StrategyWorking } from './strategy-state.js';

/** Cash that a member paid on its index shares, in the index's currency. */
export interface Distribution {
  readonly action: CorporateAction;
  readonly holding: Holding;
  /** At the day's closing rates. Negative when a payment is taken back. */
  readonly gross: number;
  /** At the previous day's rates. */
  readonly localGross: number;
  readonly taxRate: number;
  /** What each unit counts for, with tax credits and after purification. */
  readonly scale: number;
  /** Whether the close was lowered by it, so that the divisor has already kept it in the index. */
  readonly adjustedClose: boolean;
}

/** The close at which a deleted member was last valued. */
export interface Exit {
  readonly action: CorporateAction;
  readonly holding: Holding;
  readonly indexShares: number;
  readonly currency: string;
  readonly close: number;
  /** Whether an exit price set that close, and not the market. */
  readonly priced: boolean;
  /** The close that it would have had with no exit price. */
  readonly marketClose: number;
}

/** How an action changed a security's last close. */
export interface CloseAdjustment {
  readonly slot: number;
  readonly exDay: Day;
  readonly from: number;
  readonly adjust: (close: number) => number;
}

/** A member's new share count or float, which may yet have to wait, and the figure that it follows. */
export interface ReportedUpdate {
  readonly update: Fact<'shares'>;
  readonly before: number;
}

/** What happened in one day's calculation, beside the new state. */
export class Journal {
  readonly flags: Flag[] = [];
  readonly adjustments: CloseAdjustment[] = [];
  readonly distributions: Distribution[] = [];
  readonly exits: Exit[] = [];
  readonly updates: ReportedUpdate[] = [];
  lateBooking?: LateBooking;
  strategy?: StrategyWorking;
  /** In a hedged family, what the hedge added to each index's price, total and net return. */
  hedgeReturns?: readonly (readonly number[])[];

  /** A second flag with the same code and subject is dropped. */
  flag(flag: Flag): void {
    if (!this.flags.some(({ code, subject }) => code === flag.code && subject === flag.subject)) this.flags.push(flag);
  }
}
