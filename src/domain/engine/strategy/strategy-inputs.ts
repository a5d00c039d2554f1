import { type Day, formatDay } from '../../base/calendar/day.js';
import { describeFault, Refusal } from '../../base/refusal.js';
import { FactRegister } from '../../facts/fact-register.js';
import type { Fact } from '../../facts/fact.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import { SeriesReader } from '../../facts/series-reader.js';
import type { FamilyRules } from '../settings/family-rules.js';
import { nameOfUnderlying, type Underlying } from '../settings/strategy.js';
import type { FlagCode } from '../state/flags.js';
import { Journal } from '../state/journal.js';
import { closeOn, type IndexClose, type Underlyings } from './index-close.js';

/** A strategy's calculation day, with all that it may read. */
export interface StrategyDay {
  readonly day: Day;
  readonly rules: FamilyRules;
  readonly knowledge: FactVisibility;
  readonly underlyings?: Underlyings;
}

/** An underlying's level at one of its own closes. */
export interface Reading {
  readonly level: number;
  readonly fact?: Fact<'series'>;
}

/** The levels and rates of one strategy's day. It flags what is carried, and refuses what is missing. */
export class StrategyInputs {
  constructor(
    private readonly facts: FactRegister,
    private readonly series: SeriesReader,
    private readonly today: StrategyDay,
    private readonly journal: Journal,
  ) {}

  /** An underlying's last `count` closes on or before a day, latest first. */
  async closes(underlying: Underlying, day: Day, count = 1): Promise<Reading[]> {
    const { index, variant = 'price', series } = underlying;
    const readings: Reading[] = [];
    for (const fact of series === undefined ? [] : this.series.latest(series, day, this.today.knowledge, count)) {
      if (!(fact.value > 0)) this.refuse(`the level of ${series} on ${formatDay(fact.day)} is not above zero`, fact);
      readings.push({ level: fact.value, fact });
    }
    let close = index === undefined ? undefined : this.closeOf(index, day);
    for (; close && readings.length < count; close = close.previous())
      readings.push({ level: (await close.levels())[variant] });
    if (readings.length === count) return readings;
    const [name, by] = [nameOfUnderlying(underlying), `on or before ${formatDay(day)}`];
    return this.refuse(
      count === 1
        ? `${name} has no level ${by}`
        : `it needs ${count} levels of ${name} ${by}, and has ${readings.length}`,
    );
  }

  /** An underlying's level today. An index's last close serves on its own holidays, with no flag. */
  async level(underlying: Underlying): Promise<Reading> {
    const [reading] = await this.closes(underlying, this.today.day);
    if (reading.fact) this.flagIfCarried('carried-level', reading.fact, this.today.day);
    return reading;
  }

  /** An index's last close on or before a day. */
  closeOf(index: string, day: Day): IndexClose | undefined {
    return closeOn(this.today.underlyings?.get(index), day);
  }

  rate(series: string, day: Day): Fact<'series'> {
    const fact =
      this.series.latest(series, day, this.today.knowledge).at(0) ??
      this.refuse(`series ${series} has no rate on or before ${formatDay(day)}`);
    this.flagIfCarried('carried-rate', fact, day);
    return fact;
  }

  private flagIfCarried(code: FlagCode, { subject, day, value }: Fact<'series'>, wanted: Day): void {
    const values = { wanted: formatDay(wanted), dated: formatDay(day), value };
    if (day < wanted) this.journal.flag({ code, subject, cause: { code: 'value-carried', values } });
  }

  private refuse(cause: string, fact?: Fact<'series'>): never {
    const fault = { ...(fact && this.facts.placeOf(fact)), cause };
    const heading = `${this.today.rules.id} cannot be calculated for ${formatDay(this.today.day)}:`;
    throw new Refusal('cannot-calculate', `${heading}\n  ${describeFault(fault)}`, [fault]);
  }
}
