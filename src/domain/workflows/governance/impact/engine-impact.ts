import { BEGINNING, type Day } from '../../../base/calendar/day.js';
import { Refusal } from '../../../base/refusal.js';
import { NO_SAVED_STATES } from '../../../engine/replay/replay.js';
import type { FamilyRules } from '../../../engine/settings/family-rules.js';
import { constituentsOf } from '../../../engine/state/constituents.js';
import { FIGURE, FIGURES_PER_INDEX, type Variant } from '../../../engine/state/figures.js';
import { engineOf } from '../../../engine/versions.js';
import { type EngineTrial, publishedFamilies, trialOf } from '../../../record/engine-trial.js';
import { changedDays, largestOf, type LevelChange } from '../../../record/level-changes.js';
import type { Reruns } from '../../../record/rerun-reviews.js';
import { type BackTestSummary, compare } from './comparison.js';
import { type FamilyImpact, type Impact, noFigures } from './impact.js';
import { type ImpactRequest, labellerOn } from './side-tests.js';

const VARIANT_NAMES: Readonly<Record<Variant, string>> = {
  price: 'price level',
  total: 'total return',
  net: 'net return',
};

/** Compares a family's published days with the trial's, in the level that differs most. */
async function familyImpact(request: ImpactRequest, trial: EngineTrial): Promise<FamilyImpact> {
  const { record, onDay } = request;
  const { family, published, branch, reviews, replay } = trial;
  const days: { day: Day; rules: FamilyRules; sides: readonly Float64Array[] }[] = [];
  const largestEachDay: LevelChange[] = [];
  for await (const { day, published: figures, changes } of changedDays(record, replay, published, branch)) {
    onDay?.(family.id, day.index + 1, published.length);
    days.push({ day: day.link.day, rules: day.link.rules, sides: [figures!, day.state.figures] });
    if (changes.length > 0) largestEachDay.push(largestOf(changes)!);
  }
  const largest = largestOf(largestEachDay);
  if (!largest && reviews.length === 0) return noFigures(family.id, 'No published level would have been different.');

  const { index, variant } = largest ?? { index: family.latest.methodology.indexes[0].id, variant: 'price' };
  const last = days[days.length - 1];
  const labelsOf = await labellerOn(request, last.day);
  const findingsOf = async (side: 0 | 1): Promise<BackTestSummary> => {
    const levelAt = (figures: Float64Array, place: number): number =>
      figures[place * FIGURES_PER_INDEX + FIGURE[variant]];
    const state = (await replay.stateAfter(side === 0 ? published : branch.chain, published.length - 1)).copy();
    // A security that is held for one day to bear its exit price is no member.
    state.departures = [];
    return {
      levels: days.flatMap(({ day, rules, sides }) => {
        const place = rules.indexes.findIndex(({ id }) => id === index);
        return place < 0 ? [] : [[day, levelAt(sides[side], place)] as const];
      }),
      members: constituentsOf(state, last.rules.indexes[0]).map(({ security, weight }) => ({
        security,
        weight,
        ...labelsOf(security),
      })),
      turnovers: reviews.map(({ before, after }) => [before.key, [before, after][side].turnover]),
      lastLevels: last.rules.indexes.map(({ id }, place) => [id, levelAt(last.sides[side], place)]),
    };
  };
  const note = [
    largest &&
      `Levels would have differed on ${largestEachDay.length} of ${published.length} published days, from ${largestEachDay[0].date}. The largest gap is ${largest.bp.toFixed(2)} bp, in the ${VARIANT_NAMES[variant]} of ${index} on ${largest.date}.`,
    reviews.length > 0 &&
      `These reviews would have chosen otherwise: ${reviews.map(({ before }) => before.key).join(', ')}.`,
  ];
  const compared = compare(index, await findingsOf(0), await findingsOf(1));
  return { ...compared, index: family.id, series: { index, variant }, note: note.filter(Boolean).join(' ') };
}

/** The published record against what an engine would have made of it, on the facts that each day knew. */
export async function engineImpact(request: ImpactRequest, version: number): Promise<Impact> {
  const { record, head } = request;
  const families = publishedFamilies(record, head);
  const reruns: Reruns = new Map();
  const derived: FamilyImpact[] = [];
  for (const family of families) {
    try {
      const terms = { record, head, engine: engineOf(version), saved: () => Promise.resolve(NO_SAVED_STATES) };
      derived.push(await familyImpact(request, await trialOf(terms, family, BEGINNING, reruns)));
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== 'cannot-calculate') throw error;
      derived.push(noFigures(family.id, `Engine ${version} cannot calculate its published days. ${error.message}`));
    }
  }
  const dates = families.flatMap(({ id }) => record.publications.official(id, head).map(({ date }) => date)).sort();
  const note =
    families.length === 0
      ? 'No day has been published, so there is nothing to compare.'
      : `Every published day is calculated again with engine ${version}. Approval changes none of them: where a level differs, a case opens to decide on restating it.`;
  return {
    ...noFigures('', note),
    from: dates.at(0) ?? null,
    through: dates.at(-1) ?? null,
    inputs: head,
    derived,
    notReached: [],
  };
}
