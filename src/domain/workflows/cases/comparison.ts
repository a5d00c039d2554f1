import { type Day, formatDay, type IsoDate } from '../../base/calendar/day.js';
import { Replay, type ReplayedDay } from '../../engine/replay/replay.js';
import type { RecalculationPolicy } from '../../engine/settings/recalculation.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import { levelOffset, type Variant, VARIANTS } from '../../engine/state/figures.js';
import { basisPoints, NOISE_BP } from '../../record/level-changes.js';
import { returnsOf, type Slices, slicesAt, slicesByCountry } from './daily-returns.js';
import type { Correction, Recalculation } from './recalculation.js';

/** A difference in basis points, and where it is. */
export interface ReturnDifference {
  readonly bp: number;
  readonly date: IsoDate;
  readonly variant: Variant;
}

/** How the record would differ with some late facts on time. */
export interface Comparison {
  /** The largest difference in a daily return, for each country and for each slice that the policy measures. */
  readonly byCountry: ReadonlyMap<string, ReturnDifference>;
  readonly bySlice: ReadonlyMap<string, ReturnDifference>;
  /** The headline level's gap in each variant, in basis points. After the last day listed it stays as it is. */
  readonly gaps: readonly { readonly day: Day; readonly bp: readonly number[] }[];
}

interface DayFigures {
  readonly byCountry: Slices;
  readonly bySlice: Slices;
  readonly levels: readonly number[];
}

/** Whether it corrects only prices and rates that newer ones have replaced, so that nothing more can come of it. */
export function hasRunItsCourse({ keys, upgrade }: Correction, { market }: FamilyState): boolean {
  return (
    !upgrade &&
    keys.every(({ kind, subject, day }) => {
      if (kind === 'fx') return (market.ratedOn.get(subject) ?? day) > day;
      return kind === 'prices' && market.tradedOn[market.securities.slotOf(subject)] > day;
    })
  );
}

function noteDifferences(largest: Map<string, ReturnDifference>, day: Day, corrected: Slices, published: Slices): void {
  for (const name of new Set([...corrected.keys(), ...published.keys()])) {
    const [after, before] = [returnsOf(corrected.get(name)), returnsOf(published.get(name))];
    VARIANTS.forEach((variant, i) => {
      const bp = 10_000 * (after[i] - before[i]);
      // Total and net return repeat the price's difference, give or take rounding; the price is the one to name.
      if (Math.abs(bp) > Math.abs(largest.get(name)?.bp ?? 0) + NOISE_BP)
        largest.set(name, { bp, date: formatDay(day), variant });
    });
  }
}

function areLevel(a: Slices, b: Slices): boolean {
  return (
    a.size === b.size &&
    [...a].every(([name, { opening, value }]) => b.get(name)?.opening === opening && b.get(name)?.value === value)
  );
}

/** Compares a family's published days with what they would be, for one correction after another. */
export class ImpactCalculator {
  private readonly baseline = new Map<Day, DayFigures>();
  private readonly places: Map<Day, number>;
  private replay?: Replay;

  constructor(
    private readonly recalculation: Recalculation,
    private readonly level: RecalculationPolicy['level'],
  ) {
    this.places = new Map(recalculation.published.map(({ day }, place) => [day, place]));
  }

  async compare(correction: Correction): Promise<Comparison> {
    const { chain, shared } = await this.recalculation.with(correction);
    const [byCountry, bySlice] = [new Map<string, ReturnDifference>(), new Map<string, ReturnDifference>()];
    const gaps: Comparison['gaps'][number][] = [];
    let isSpent = false;
    for await (const day of this.recalculation.replay.days(chain, shared)) {
      const corrected = this.figuresOf(day);
      const published = await this.publishedOn(day.link.day);
      if (!published) continue;
      noteDifferences(byCountry, day.link.day, corrected.byCountry, published.byCountry);
      noteDifferences(bySlice, day.link.day, corrected.bySlice, published.bySlice);
      gaps.push({ day: day.link.day, bp: corrected.levels.map((level, i) => basisPoints(level, published.levels[i])) });
      if (isSpent && areLevel(corrected.byCountry, published.byCountry)) break;
      isSpent ||= hasRunItsCourse(correction, day.state);
    }
    return { byCountry, bySlice, gaps };
  }

  private figuresOf(day: ReplayedDay): DayFigures {
    const byCountry = slicesByCountry(day);
    const levels = VARIANTS.map((variant) => day.state.figures[levelOffset(variant)]);
    return { byCountry, bySlice: slicesAt(this.level, day, byCountry), levels };
  }

  private async publishedOn(day: Day): Promise<DayFigures | undefined> {
    const place = this.places.get(day);
    if (place === undefined || this.baseline.has(day)) return this.baseline.get(day);
    const { context, family, published } = this.recalculation;
    this.replay ??= new Replay(context.record.facts, await context.saved(family.id));
    this.replay.lookAheadTo(day + 14);
    this.baseline.set(day, this.figuresOf(await this.replay.calculate(published, place)));
    return this.baseline.get(day);
  }
}
