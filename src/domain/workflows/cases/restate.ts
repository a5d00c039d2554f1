import { formatDay } from '../../base/calendar/day.js';
import type { Body, NewEvent } from '../../base/events/event.js';
import type { Branch } from '../../engine/replay/corrected-chain.js';
import type { Link } from '../../engine/replay/replay.js';
import { type ReviewEvent, reviewStream, signOffEvent } from '../../engine/review/outcomes/review-events.js';
import { courseOf } from '../../engine/state/course.js';
import type { Course } from '../../engine/state/day-inputs.js';
import { officialLevel } from '../../engine/state/figures.js';
import { encodeSnapshot } from '../../engine/state/snapshot.js';
import type { Knowledge } from '../../facts/knowledge.js';
import { type ClosedDay, publish } from '../../record/close-family.js';
import type { LevelChange } from '../../record/level-changes.js';
import type { RerunReview, Reruns } from '../../record/rerun-reviews.js';
import { keysBody, type RestatementRecorded, RESTATEMENTS_STREAM } from '../../record/restatement-register.js';
import { UnrecordedCloses } from '../../record/unrecorded-closes.js';
import { correctionInScope, recalculationsFor, type RestatementScope } from './assess-case.js';
import type { CaseContext } from './case-context.js';
import type { CasePart } from './case-parts.js';
import { differsFromRecord } from './find-late-facts.js';
import type { RecalculatedRecord, Recalculation } from './recalculation.js';

/** An official figure, rounded as it is quoted, that a restatement replaces. */
export interface FigureChange extends Pick<LevelChange, 'index' | 'variant' | 'date'> {
  readonly was: string;
  readonly now: string;
}

/** All that a restatement appends. `events` go first, then the days in order, as one batch. */
export interface Restatement {
  readonly ids: string[];
  readonly events: NewEvent<RestatementRecorded | ReviewEvent>[];
  readonly days: ClosedDay[];
  readonly bodies: Body[];
  readonly figures: FigureChange[];
}

/** Publishes again every day of every family that these parts of a case change. It refuses if any cannot be calculated. */
export async function restate(
  context: CaseContext,
  caseId: string,
  parts: readonly CasePart[],
  scope: RestatementScope,
): Promise<Restatement> {
  const { record, head } = context;
  const restatement: Restatement = { ids: [], events: [], days: [], bodies: [], figures: [] };
  const recorded = [...record.restatements.all.values()].filter(({ position }) => position <= head).length;
  const reruns: Reruns = new Map();
  const restated = new Map<string, Course>();
  const closes = new UnrecordedCloses(record, head);
  for await (const recalculation of recalculationsFor(context, parts, reruns, closes)) {
    const family = recalculation.family.id;
    const assumed = await recalculation.with(
      correctionInScope(parts, family, scope),
      scope.rerunReviews ? reruns : undefined,
      closes,
    );
    const recalculated = { ...assumed, chain: await asItWillStand(context, assumed, restated, closes) };
    if (recalculated.reviews.length === 0 && !(await differsFromRecord(recalculation, recalculated))) continue;

    const id = `restatement-${recorded + restatement.ids.length + 1}`;
    const backdated = ({ backdatings }: Knowledge): string[] =>
      backdatings.map((one) => record.restatements.idOf(one) ?? id);
    const days = await republish(recalculation, recalculated, backdated, restatement);
    const keys = keysBody(recalculated.backdating.keys);
    const [from = null, through = null] = [days.at(0), days.at(-1)].map((day) => day?.event.data.date);
    restatement.ids.push(id);
    restated.set(family, courseOf(recalculated.chain));
    closes.addDays(recalculation.family, days);
    restatement.events.push(
      {
        type: 'RestatementRecorded',
        stream: RESTATEMENTS_STREAM,
        visibility: 'public',
        data: { id, case: caseId, family, known: head, from, through, bodies: { keys: keys.hash } },
      },
      ...recalculated.reviews.flatMap((rerun) => reviewEvents(rerun, id, backdated(rerun.knowledge))),
    );
    restatement.bodies.push(keys, ...recalculated.reviews.flatMap(({ bodies }) => bodies));
    for (const day of days) {
      restatement.days.push(day);
      restatement.bodies.push(day.figures);
    }
  }
  return restatement;
}

/** The decision to restate is the sign-off: whoever makes it did not supply the facts. */
/** A branch whose new days follow the parent's record as this restatement leaves it, which is what `verify` will read. */
async function asItWillStand(
  { record, head }: CaseContext,
  { chain, shared }: Branch,
  restated: ReadonlyMap<string, Course>,
  closes: UnrecordedCloses,
): Promise<Link[]> {
  const links = chain.slice(0, shared);
  for (const link of chain.slice(shared)) {
    const parentCourse = await record.parentCourse(link.rules.id, link.day, head, ({ id }) => restated.get(id));
    links.push({ ...link, parentCourse, underlyings: closes.readBy(link.rules, link.day) });
  }
  return links;
}

function reviewEvents(
  { original, engine, result, basis }: RerunReview,
  id: string,
  backdated: string[],
): NewEvent<ReviewEvent>[] {
  const manifest = { ...original.manifest, ...basis, backdated, engine: engine.version };
  const data = {
    ...result,
    manifest,
    supersedes: { id: original.id, reason: `it was run again for ${id}`, restatement: id },
  };
  return [{ type: 'ReviewCompleted', stream: reviewStream(result.family), data }, signOffEvent(result, false, id)];
}

async function republish(
  recalculation: Recalculation,
  recalculated: RecalculatedRecord,
  backdated: (knowledge: Knowledge) => string[],
  restatement: Restatement,
): Promise<ClosedDay[]> {
  const { record } = recalculation.context;
  const { chain } = recalculated;
  const originals = recalculation.published.map((link) => record.publicationOf(link)!);
  const restated = new Map(restatement.days.map(({ event: { data } }) => [`${data.family} ${data.date}`, data.digest]));
  const days: ClosedDay[] = [];
  let place = recalculated.shared;
  for await (const { day, changes } of recalculation.changedDays(recalculated)) {
    while (originals[place].day < day.link.day) place++;
    const { manifest, position, date } = originals[place];
    const parent = manifest.parent && {
      ...manifest.parent,
      digest: restated.get(`${manifest.parent.family} ${manifest.parent.date}`) ?? manifest.parent.digest,
    };
    const version = record.families.version(recalculation.family.id, manifest.methodology.version)!;
    const supersedes = date === formatDay(day.link.day) ? position : null;
    const closed = publish(day, chain, version, {
      backdated: backdated(day.link.knowledge),
      supersedes,
      parent,
    });
    const isLast = day.index === chain.length - 1;
    days.push(
      isLast && !closed.snapshot
        ? { ...closed, snapshot: { state: encodeSnapshot(day.state), provisional: true } }
        : closed,
    );

    for (const { index, variant, date: changed, published, corrected } of changes) {
      const [was, now] = [published, corrected].map((level) => officialLevel(level, version.methodology.decimals));
      if (was !== now) restatement.figures.push({ index, variant, date: changed, was, now });
    }
  }
  return days;
}
