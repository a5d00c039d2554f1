import { formatDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import type { Link } from '../../engine/replay/replay.js';
import { changesBetween, type LevelChange } from '../../record/level-changes.js';
import { hasRunItsCourse } from './comparison.js';
import type { Correction, RecalculatedRecord, Recalculation } from './recalculation.js';

export interface LevelImpact {
  /** By day, then index, then variant. */
  readonly changes: readonly LevelChange[];
  /** What remains between the two once the future has taken the facts up, if the past is left to stand. */
  readonly lasting: readonly LevelChange[];
}

export async function levelImpact(
  recalculation: Recalculation,
  recalculated: RecalculatedRecord,
  correction: Correction,
): Promise<LevelImpact> {
  const changes: LevelChange[] = [];
  let lasting: LevelChange[] = [];
  let isSpent = false;
  for await (const { day, changes: onDay } of recalculation.changedDays(recalculated)) {
    for (const change of onDay) changes.push(change);
    lasting = onDay;
    if (day.index === recalculated.chain.length - 1) isSpent = hasRunItsCourse(correction, day.state);
  }
  const { position } = recalculation.published[recalculation.published.length - 1].knowledge;
  const isTakenUp = correction.keys.every(({ finding }) => finding.position <= position);
  return {
    changes,
    lasting: isSpent || isTakenUp ? lasting : ((await gapAfterAdjustment(recalculation, recalculated)) ?? lasting),
  };
}

/** Calculates one more day on both sides, on which the published one takes the facts up. */
async function gapAfterAdjustment(
  { context, family, published, replay, calendar }: Recalculation,
  { chain, backdating }: RecalculatedRecord,
): Promise<LevelChange[] | undefined> {
  const last = published[published.length - 1];
  const day = calendar.next(last.day);
  const next: Link = {
    day,
    engine: context.record.engines.at(context.head).on(day, family),
    rules: last.rules,
    knowledge: last.knowledge.with(backdating),
    rebalances: [],
    parentCourse: last.parentCourse,
    underlyings: last.underlyings,
  };
  try {
    const { parentCourse, underlyings } = chain.at(-1) ?? {};
    const after = (await replay.calculate([...chain, { ...next, parentCourse, underlyings }], chain.length)).state
      .figures;
    const before = (await replay.calculate([...published, next], published.length)).state.figures;
    return changesBetween(last.rules.indexes, formatDay(next.day), before, after);
  } catch (error) {
    if (error instanceof Refusal && error.code === 'cannot-calculate') return undefined;
    throw error;
  }
}
