import { BEGINNING, type Day, END_OF_TIME, formatDay, parseDay } from '../base/calendar/day.js';
import { entryOf } from '../base/grouping.js';
import type { Methodology } from '../engine/methodology/methodology.js';
import type { FamilyRules } from '../engine/settings/family-rules.js';
import { underlyingIndexes, underlyingSeries, underlyingsOf } from '../engine/settings/strategy.js';
import type { Underlyings } from '../engine/strategy/index-close.js';
import { type Calendars, FactRegister } from '../facts/fact-register.js';
import { Knowledge } from '../facts/knowledge.js';
import { SeriesReader } from '../facts/series-reader.js';
import type { Stop } from './close-family.js';
import { IndexRecord } from './index-record.js';
import { type ClosedFamilies, ParentPublications } from './parentage.js';
import { UnrecordedCloses } from './unrecorded-closes.js';

/** The date of a series' last value. */
async function lastValueDay(facts: FactRegister, series: string, position: number): Promise<Day> {
  const reader = await new SeriesReader(facts).loadThrough(END_OF_TIME);
  return reader.latest(series, END_OF_TIME, Knowledge.at(position)).at(0)?.day ?? BEGINNING;
}

/** The last day for which any of an index's inputs has come: prices, or for a strategy those of an underlying. */
export async function lastInputDay(
  record: IndexRecord,
  position: number,
  { strategy, base }: Methodology,
): Promise<Day> {
  if (!strategy) return record.facts.batches.days('prices', BEGINNING, END_OF_TIME).at(-1) ?? BEGINNING;
  let last = parseDay(base.date);
  for (const { index, series } of underlyingsOf(strategy)) {
    const own = await (index === undefined
      ? lastValueDay(record.facts, series!, position)
      : lastInputDay(record, position, record.families.index(index, position).family.latest.methodology));
    last = Math.max(last, own);
  }
  return last;
}

/** Finds what each day of a strategy rests on, while it is closed. */
export class StrategyReadiness {
  private readonly lastValues = new Map<string, Promise<Day>>();
  private closes?: UnrecordedCloses;

  constructor(
    private readonly record: IndexRecord,
    private readonly head: number,
    private readonly calendars: Calendars,
    private readonly closed: ClosedFamilies,
    private readonly parents: ParentPublications,
  ) {}

  /** The closes that the day reads, or why it must wait. A rate is never waited for, and nor is a gap in a series. */
  async on(rules: FamilyRules, day: Day): Promise<{ underlyings?: Underlyings; stop?: Stop }> {
    const { record, head } = this;
    if (!rules.strategy) return {};
    const stops = underlyingIndexes(rules.strategy).flatMap(
      (index) => this.parents.on(index, day, 'underlying').stop ?? [],
    );
    if (stops.length > 0) return { stop: stops.find(({ status }) => status === 'held') ?? stops[0] };
    const isDue = this.calendars(rules.calendar).statusOn(day) === 'open';
    for (const series of isDue ? underlyingSeries(rules.strategy) : []) {
      if ((await entryOf(this.lastValues, series, () => lastValueDay(record.facts, series, head))) < day)
        return { stop: { status: 'waiting', reason: `no value of the series ${series} for ${formatDay(day)}` } };
    }

    if (!this.closes) {
      this.closes = new UnrecordedCloses(record, head);
      for (const [id, { days }] of this.closed) this.closes.addDays(record.families.family(id, head)!, days);
    }
    return { underlyings: this.closes.readBy(rules, day) };
  }
}
