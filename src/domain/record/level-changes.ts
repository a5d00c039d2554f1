import { formatDay, type IsoDate } from '../base/calendar/day.js';
import type { Branch } from '../engine/replay/corrected-chain.js';
import type { Link, Replay, ReplayedDay } from '../engine/replay/replay.js';
import type { IndexDefinition } from '../engine/settings/family-rules.js';
import { FIGURES_PER_INDEX, figuresOf, levelOffset, type Variant, VARIANTS } from '../engine/state/figures.js';
import { IndexRecord } from './index-record.js';

/** A difference smaller than this is rounding in the arithmetic, and no error. */
export const NOISE_BP = 1e-8;

/** A level that was published as zero, and should not have been, is wholly wrong: 10,000 bp. */
export function basisPoints(corrected: number, published: number): number {
  if (corrected === published) return 0;
  return published === 0 ? 10_000 : 10_000 * (corrected / published - 1);
}

export function largestOf<D extends { readonly bp: number }>(differences: Iterable<D>): D | undefined {
  let largest: D | undefined;
  for (const one of differences) if (Math.abs(one.bp) > Math.abs(largest?.bp ?? NOISE_BP)) largest = one;
  return largest;
}

/** One level that would be other than published. `bp` is 10,000 x (corrected / published - 1). */
export interface LevelChange {
  readonly index: string;
  readonly variant: Variant;
  readonly date: IsoDate;
  readonly published: number;
  readonly corrected: number;
  readonly bp: number;
}

export function changesBetween(
  indexes: readonly IndexDefinition[],
  date: IsoDate,
  before: Float64Array,
  after: Float64Array,
): LevelChange[] {
  const changes: LevelChange[] = [];
  for (let i = 0; i < indexes.length; i++) {
    for (const variant of VARIANTS) {
      const at = i * FIGURES_PER_INDEX + levelOffset(variant);
      const bp = basisPoints(after[at], before[at]);
      if (Math.abs(bp) > NOISE_BP)
        changes.push({ index: indexes[i].id, variant, date, published: before[at], corrected: after[at], bp });
    }
  }
  return changes;
}

/** A replayed day, with the figures that were published for its date, if any, and the levels that differ from them. */
export interface ChangedDay {
  readonly day: ReplayedDay;
  readonly published?: Float64Array;
  readonly changes: LevelChange[];
}

/** Replays a branch of the published chain, from the last snapshot before it forks. */
export async function* changedDays(
  record: IndexRecord,
  replay: Replay,
  published: readonly Link[],
  { chain, shared }: Branch,
): AsyncGenerator<ChangedDay> {
  const publications = published.slice(shared).map((link) => record.publicationOf(link)!);
  const bodies = await record.facts.bodies.read(publications.map(({ bodies }) => bodies.figures));
  const figuresOn = new Map(publications.map(({ day }, i) => [day, figuresOf(bodies[i])]));
  for await (const day of replay.days(chain, shared)) {
    const { rules, figures, day: date } = day.state;
    const before = figuresOn.get(date);
    yield {
      day,
      published: before,
      changes: before ? changesBetween(rules.indexes, formatDay(date), before, figures) : [],
    };
  }
}
