import { civilDate, type Day } from '../../base/calendar/day.js';
import type { CalendarDefinition } from '../../base/calendar/holiday-rules.js';
import { beyondKnown } from '../../base/calendar/unusual-days.js';
import { entryOf } from '../../base/grouping.js';
import type { ReplayedDay } from '../../engine/replay/replay.js';
import { FactRegister } from '../../facts/fact-register.js';
import { Knowledge } from '../../facts/knowledge.js';

/** Warns, once for each, of the calendars that a close has read on days for which they are not known. */
export class CalendarCoverage {
  private readonly found = new Map<string, string>();
  private seen?: { columns: object; exchanges: ReadonlySet<string> };

  private constructor(
    private readonly definitions: ReadonlyMap<string, CalendarDefinition>,
    /** For each calendar, the years in which the ledger has rows for it. Such a year counts as known. */
    private readonly amended: ReadonlyMap<string, ReadonlySet<number>>,
  ) {}

  static async at(facts: FactRegister, position: number): Promise<CalendarCoverage> {
    const amended = new Map<string, Set<number>>();
    for (const { subject, day, value } of await facts.facts('calendars', Knowledge.at(position))) {
      if (value !== 'disrupted') entryOf(amended, subject, () => new Set()).add(civilDate(day).year);
    }
    return new CalendarCoverage(facts.calendarDefinitions.at(position), amended);
  }

  get warnings(): string[] {
    return [...this.found.values()];
  }

  add(calculated: ReplayedDay): void {
    const { day, rules } = calculated.state;
    const { year } = civilDate(day);
    for (const id of [rules.calendar, ...this.exchangesOn(calculated)]) {
      if (this.found.has(id) || this.amended.get(id)?.has(year)) continue;
      const gap = this.gapIn(id, day);
      if (gap) this.found.set(id, gap);
    }
  }

  private gapIn(id: string, day: Day): string | undefined {
    const definition = this.definitions.get(id);
    if (definition) {
      const gap = beyondKnown(definition, day, day);
      return gap && `${gap}; record them with: import calendars`;
    }
    if (id === 'weekdays') return undefined;
    // Rows that define a calendar need not fall in its first year, which may be one day long.
    const years = this.amended.get(id);
    if (years && civilDate(day).year <= Math.max(...years)) return undefined;
    const lack = years ? `no calendar after ${Math.max(...years)}` : 'no calendar';
    return `the exchange ${id} has ${lack}, so it counts as open on every weekday; record its holidays with import calendars, or with calendars adopt if the catalog has it`;
  }

  private exchangesOn({ state: { holdings, market }, inputs }: ReplayedDay): ReadonlySet<string> {
    const { columns } = holdings;
    if (this.seen?.columns !== columns || inputs.descriptions.length > 0) {
      const exchanges = new Set<string>();
      for (const slot of columns.slots) {
        const exchange = market.listings[slot]?.exchange;
        if (exchange !== undefined) exchanges.add(exchange);
      }
      this.seen = { columns, exchanges };
    }
    return this.seen.exchanges;
  }
}
