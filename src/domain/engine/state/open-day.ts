import { type Day, formatDay } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { describeFault, type Fault, Refusal } from '../../base/refusal.js';
import type { Fact } from '../../facts/fact.js';
import type { Maintenance } from '../settings/maintenance.js';
import type { DayInputs } from './day-inputs.js';
import type { FamilyState } from './family-state.js';
import { Journal } from './journal.js';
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

  constructor(
    readonly state: FamilyState,
    readonly inputs: DayInputs,
    readonly observer?: DayObserver,
  ) {}

  get maintenance(): Maintenance {
    return this.inputs.rules.maintenance;
  }

  get calendar(): TradingCalendar {
    return this.inputs.calendars(this.inputs.rules.calendar);
  }

  /** Whether the base date is behind it. Until then no weight is kept, and no update waits. */
  get isLive(): boolean {
    return this.state.figures.length > 0;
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
