import { type Day, formatDay } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { describeFault, type Fault, Refusal } from '../../base/refusal.js';
import type { Fact } from '../../facts/fact.js';
import type { Maintenance } from '../settings/maintenance.js';
import type { DayInputs } from './day-inputs.js';
import type { FamilyState } from './family-state.js';
import type { Holding } from './holdings.js';
import { Journal } from './journal.js';
import { maintenanceOf, statesInLine } from './parent.js';
import type { Rebalance } from './rebalance.js';

/** Watches a day open. */
export interface DayObserver {
  begins(state: FamilyState): void;
  /** After each change that is made before the open, with the securities that it may have touched. */
  changed(cause: Fact | Rebalance, slots: readonly number[], state: FamilyState): void;
}

/** A day whose calculation is under way. Until the closes are loaded, the state still has the previous day's. */
export class OpenDay {
  readonly journal = new Journal();
  /** For a derived family, its holdings at the previous close. */
  readonly before: readonly (Holding | undefined)[];

  constructor(
    readonly state: FamilyState,
    readonly inputs: DayInputs,
    readonly observer?: DayObserver,
  ) {
    this.before = inputs.parent ? state.holdings.present : [];
  }

  get maintenance(): Maintenance {
    return maintenanceOf(this.state, this.inputs.rules);
  }

  get calendar(): TradingCalendar {
    return this.inputs.calendars(this.inputs.rules.calendar);
  }

  get isLive(): boolean {
    return this.state.isLive;
  }

  /** Whether the timing rules apply to a security: the family holds it, or one that it follows does. */
  isTimed(slot: number): boolean {
    const { state, inputs } = this;
    if (state.holdings.get(slot)) return true;
    if (!inputs.parent) return false;
    // The parent's day is over, so until this one is too, its earlier holdings count.
    if (state.day < inputs.day) return inputs.parent.before.some((holdings) => holdings[slot]);
    return statesInLine(state.parent).some(({ holdings }) => holdings.get(slot));
  }

  adjustClose(slot: number, exDay: Day, adjust: (close: number) => number): void {
    const from = this.state.market.close[slot];
    this.state.market.close[slot] = adjust(from);
    this.journal.adjustments.push({ slot, exDay, from, adjust });
  }

  /** The refusal for a day that cannot be calculated, naming the rows to blame. */
  cannotCalculate(faults: readonly Fault[]): Refusal {
    const heading = `${this.inputs.rules.id} cannot be calculated for ${formatDay(this.inputs.day)}:`;
    return new Refusal('cannot-calculate', [heading, ...faults.map((f) => `  ${describeFault(f)}`)].join('\n'), faults);
  }
}
