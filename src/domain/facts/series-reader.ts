import { BEGINNING, type Day } from '../base/calendar/day.js';
import { partitionPoint } from '../base/ordering.js';
import { FactRegister } from './fact-register.js';
import { FactWindow } from './fact-window.js';
import type { Fact } from './fact.js';
import type { FactVisibility } from './knowledge.js';

/** Reads imported series backwards from a day. It keeps what it has loaded for the days that follow. */
export class SeriesReader {
  private loaded?: { readonly last: Day; readonly days: readonly Day[]; readonly window: FactWindow };

  constructor(private readonly facts: FactRegister) {}

  /** Loads every series through a day, unless they are loaded already. */
  async loadThrough(last: Day): Promise<this> {
    if (this.loaded && this.loaded.last >= last) return this;
    const days = this.facts.batches.days('series', BEGINNING, last);
    this.loaded = { last, days, window: await this.facts.window(['series'], BEGINNING, last) };
    return this;
  }

  /** Up to `count` of a series' values on or before a day that is loaded, latest first. */
  latest(series: string, day: Day, visibility: FactVisibility, count = 1): Fact<'series'>[] {
    const { days, window } = this.loaded!;
    const found: Fact<'series'>[] = [];
    for (let at = partitionPoint(days.length, (i) => days[i] <= day) - 1; at >= 0 && found.length < count; at--) {
      const fact = window.factsOn('series', days[at], visibility).find(({ subject }) => subject === series);
      if (fact) found.push(fact);
    }
    return found;
  }
}
