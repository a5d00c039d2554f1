import { BEGINNING, type Day, formatDay, parseDay } from '../../base/calendar/day.js';
import type { NewEvent } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import type { Family } from '../../engine/methodology/family-register.js';
import { type Engine, engineOf } from '../../engine/versions.js';
import { payloadDate } from '../../facts/fact-events.js';
import type { EngineAdoption } from '../../record/engine-register.js';
import { type EngineTrial, publishedFamilies, trialOf } from '../../record/engine-trial.js';
import { changedDays, changesBetween } from '../../record/level-changes.js';
import type { Publication } from '../../record/publication-register.js';
import type { Reruns } from '../../record/rerun-reviews.js';
import type { CaseContext } from './case-context.js';
import type { CaseEvent, CaseOpened, EngineCompared } from './case-events.js';
import { caseEvent } from './decide-case.js';

type FamilyDifference = EngineCompared['data']['families'][number];

/** For each family, the day after which it has published days that no comparison with the adopted engine has covered. */
function uncompared(
  { record, head, cases }: CaseContext,
  { engine, proposal }: Pick<EngineAdoption, 'engine' | 'proposal'>,
): Map<Family, Day> {
  const compared = cases.comparisons.findLast((comparison) => comparison.proposal === proposal)?.position ?? 0;
  const starts = new Map<Family, Day>();
  for (const family of publishedFamilies(record, head)) {
    // A restated day keeps its inputs, so it is not compared a second time.
    let day: Publication | undefined = record.publications.last(family.id, head);
    for (; day && day.manifest.inputs >= compared; day = day.follows) {
      if (day.manifest.engine < engine) starts.set(family, day.follows ? day.follows.day + 1 : BEGINNING);
    }
  }
  return starts;
}

/** The place of the first day that differs, or -1, and the figures of the last day. */
async function outcomeOf({ record }: CaseContext, trial: EngineTrial): Promise<{ first: number; last?: Float64Array }> {
  const { replay, published, branch, reviews } = trial;
  const reviewed = Math.min(...reviews.map(({ original }) => parseDay(original.firstEffect)));
  let [first, last] = [-1, undefined as Float64Array | undefined];
  for await (const { day, changes } of changedDays(record, replay, published, branch)) {
    if (first < 0 && (changes.length > 0 || day.link.day >= reviewed)) first = day.index;
    last = day.state.figures;
  }
  return { first, last };
}

async function differenceIn(
  context: CaseContext,
  engine: Engine,
  family: Family,
  since: Day,
  reruns: Reruns,
): Promise<FamilyDifference | undefined> {
  const parents: Reruns = new Map(reruns);
  try {
    const trial = await trialOf({ ...context, engine }, family, since, reruns);
    const { first, last } = await outcomeOf(context, trial);
    if (first < 0) return undefined;
    // A restatement starts on the first day that differs, unless what an earlier day kept to itself is the cause.
    const { published } = trial;
    const latest = first > 0 ? published[first - 1].day + 1 : BEGINNING;
    const short = await outcomeOf(context, await trialOf({ ...context, engine }, family, latest, parents));
    const { indexes } = published[published.length - 1].rules;
    const isEnough = short.last !== undefined && changesBetween(indexes, '', last!, short.last).length === 0;
    return { family: family.id, date: formatDay(published[first].day), since: payloadDate(isEnough ? latest : since) };
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'cannot-calculate') throw error;
    // Days that the engine could not have calculated are for a person to look into.
    const { date } = context.record.publications.official(family.id, context.head).find(({ day }) => day >= since)!;
    return { family: family.id, date, since: payloadDate(since) };
  }
}

/**
 * Calculates with an approved engine the days that an earlier one has published, and gives those that differ a case.
 * It is asked at the approval, and again after each close until the engine's date, about the days since it last looked.
 */
export async function compareEngines(
  context: CaseContext,
  adoption: Pick<EngineAdoption, 'engine' | 'proposal'>,
  { actor, today }: { readonly actor: string; readonly today: Day },
): Promise<{ events: NewEvent<CaseEvent>[]; case: string | null }> {
  const { engine, proposal } = adoption;
  const starts = uncompared(context, adoption);
  if (starts.size === 0) return { events: [], case: null };
  const families: FamilyDifference[] = [];
  const reruns: Reruns = new Map();
  for (const [family, since] of starts) {
    context.progress(`Calculating with engine ${engine}`, [...starts.keys()].indexOf(family), starts.size);
    const difference = await differenceIn(context, engineOf(engine), family, since, reruns);
    if (difference) families.push(difference);
  }
  const undecided = [...context.cases.cases.values()].find(
    ({ status, decisions, comparisons }) =>
      status === 'open' &&
      decisions.length === 0 &&
      comparisons.some(({ comparison }) => comparison.proposal === proposal),
  );
  const id = families.length > 0 ? (undecided?.id ?? context.cases.nextId()) : null;
  const compared = caseEvent<EngineCompared>('EngineCompared', { engine, proposal, families, case: id });
  if (id === null || undecided) return { events: [compared], case: id };
  const opened = caseEvent<CaseOpened>('CaseOpened', {
    ...{ id, origin: 'engine', kind: 'rule', reporter: actor, reported: formatDay(today) },
    description: `Engine ${engine}, approved in ${proposal}, would have given other levels`,
    ...{ index: null, date: null, attachments: [] },
  });
  return { events: [opened, compared], case: id };
}
