import type { Branch } from '../calculation/corrected-chain.js';
import type { IndexDefinition } from '../calculation/family-rules.js';
import { FIGURES_PER_INDEX, levelOffset, type Variant, VARIANTS } from '../calculation/figures.js';
import { figuresOf } from '../calculation/publication.js';
import type { Link, ReplayedDay } from '../calculation/replay.js';
import { formatDay, type IsoDate } from '../calendar/day.js';
import { Refusal } from '../refusal.js';
import { basisPoints, haveRunTheirCourse } from './comparison.js';
import type { LateKey } from './late-keys.js';
import type { Rework, Reworked } from './rework.js';
import { NOISE_BP } from './verdict.js';

/** One level that would be other than published. `bp` is 10,000 x (corrected / published - 1). */
export interface LevelChange {
  readonly index: string;
  readonly variant: Variant;
  readonly date: IsoDate;
  readonly published: number;
  readonly corrected: number;
  readonly bp: number;
}

export interface LevelImpact {
  /** By day, then index, then variant. */
  readonly changes: readonly LevelChange[];
  /** What remains between the two once the future has taken the facts up, if the past is left to stand. */
  readonly lasting: readonly LevelChange[];
}

function changesBetween(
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

/** Replays a branch, from the last snapshot before it forks, and gives each day with the levels that it changes. */
export async function* changedDays(
  { work, family, published, replay }: Rework,
  { chain, shared }: Branch,
): AsyncGenerator<{ day: ReplayedDay; changes: LevelChange[] }> {
  const publications = published.slice(shared).map((link) => work.record.publicationOf(link)!);
  const bodies = await work.record.book.bodies.read(publications.map(({ bodies }) => bodies.figures));
  const figuresOn = new Map(publications.map(({ day }, i) => [day, figuresOf(bodies[i])]));
  for await (const day of replay.days(chain, shared)) {
    const { rules, figures, day: date } = day.state;
    const before = figuresOn.get(date);
    work.progress(`Replaying ${family.id}`, day.index - shared + 1, chain.length - shared);
    yield { day, changes: before ? changesBetween(rules.indexes, formatDay(date), before, figures) : [] };
  }
}

export async function levelImpact(rework: Rework, reworked: Reworked, late: readonly LateKey[]): Promise<LevelImpact> {
  const changes: LevelChange[] = [];
  let lasting: LevelChange[] = [];
  let isSpent = false;
  for await (const { day, changes: onDay } of changedDays(rework, reworked)) {
    for (const change of onDay) changes.push(change);
    lasting = onDay;
    if (day.index === reworked.chain.length - 1) isSpent = haveRunTheirCourse(late, day.state);
  }
  const { position } = rework.published[rework.published.length - 1].knowledge;
  const isTakenUp = late.every(({ finding }) => finding.position <= position);
  return { changes, lasting: isSpent || isTakenUp ? lasting : ((await gapAfterTakeUp(rework, reworked)) ?? lasting) };
}

/** Calculates one more day on both sides, on which the published one takes the facts up. */
async function gapAfterTakeUp(
  { published, replay, calendar }: Rework,
  { chain, backdating }: Reworked,
): Promise<LevelChange[] | undefined> {
  const last = published[published.length - 1];
  const next: Link = {
    ...last,
    day: calendar.next(last.day),
    knowledge: last.knowledge.with(backdating),
    rebalances: [],
  };
  try {
    const after = (await replay.calculate([...chain, next], chain.length)).state.figures;
    const before = (await replay.calculate([...published, { ...next }], published.length)).state.figures;
    return changesBetween(last.rules.indexes, formatDay(next.day), before, after);
  } catch (error) {
    if (error instanceof Refusal && error.code === 'cannot-calculate') return undefined;
    throw error;
  }
}
