import { type Day, formatDay, parseDay } from '../base/calendar/day.js';
import { Refusal } from '../base/refusal.js';
import { type DueReview, runDueReviews } from '../engine/methodology/due-reviews.js';
import type { Family, Version } from '../engine/methodology/family-register.js';
import { versionsTakenUp } from '../engine/methodology/flow-through.js';
import { indexesBeneath } from '../engine/methodology/lineage.js';
import type { Methodology } from '../engine/methodology/methodology.js';
import type { Parent } from '../engine/review/candidates/universe.js';
import type { Outcome } from '../engine/review/outcomes/outcome.js';
import type { Reviewer } from '../engine/review/reviewer.js';
import type { ScheduledReview } from '../engine/review/schedule/review-schedule.js';
import type { Calendars } from '../facts/fact-register.js';
import type { FamilyClose, Stop } from './close-family.js';
import type { IndexRecord } from './index-record.js';
import type { Manifest } from './publication.js';
import type { RecordedReview } from './review-register.js';

/** The families that one command has closed so far, whose events the ledger does not hold yet. */
export type ClosedFamilies = ReadonlyMap<string, FamilyClose>;

/** Some families and all that they derive from, each after its parents. */
export function withAncestors(record: IndexRecord, families: readonly Family[], position: number): Family[] {
  const seen = new Set<string>();
  const lineOf = (family: Family): Family[] => {
    if (seen.has(family.id)) return [];
    seen.add(family.id);
    const parents = family.versions.flatMap(({ methodology }) => indexesBeneath(methodology));
    return [...parents.flatMap((index) => lineOf(record.families.index(index, position).family)), family];
  };
  return families.flatMap(lineOf);
}

/** An index of a version, as the parent of a review. */
export function asParent({ methodology }: Pick<Version, 'methodology'>, index: string, plan: ParentPlan): Parent {
  const { id: family, indexes, dimensions, weighting } = methodology;
  const definition = indexes.find(({ id }) => id === index);
  if (!definition)
    throw new Refusal('cannot-calculate', `The parent index ${index} is no longer an index of ${family}.`);
  const { terms, outcomes, parent } = plan;
  return { family, index: definition, dimensions, priceWeighted: weighting === 'price', terms, outcomes, parent };
}

type ParentPlan = Pick<Parent, 'terms' | 'outcomes' | 'parent'>;

export interface ParentSources {
  readonly record: IndexRecord;
  readonly position: number;
  readonly reviewer: Reviewer;
  readonly outcomesOf: (family: string) => Promise<readonly Outcome[]>;
}

/**
 * A parent under those of its versions that a derived index takes up. From the first that it does not take up, the
 * parent's reviews are run again under the older rules; `recorded` lists the outcomes that were read as they stand.
 */
export async function parentOfReview(
  { record, position, reviewer, outcomesOf }: ParentSources,
  index: string,
  taken: readonly Version[],
  { cutOff, effective }: Pick<ScheduledReview, 'cutOff' | 'effective'>,
): Promise<{ parent: Parent; version: number; recorded: readonly Outcome[] }> {
  const { family } = record.families.index(index, position);
  const version = taken.findLast((each) => parseDay(each.effective) <= effective) ?? taken[0];
  const outcomes = await outcomesOf(family.id);
  const ancestor = async (above: string): Promise<Parent> => {
    const { family: older } = record.families.index(above, position);
    const inForce = older.on(effective);
    const [terms, parent] = [older.versions, await ancestorOf(inForce)];
    return asParent(inForce, above, { terms, outcomes: await outcomesOf(older.id), parent });
  };
  const ancestorOf = async ({ methodology }: Version): Promise<Parent | undefined> =>
    methodology.parent === undefined ? undefined : ancestor(methodology.parent);
  const plan = { terms: taken, outcomes, parent: await ancestorOf(version) };
  if (version === family.on(effective))
    return { parent: asParent(version, index, plan), version: version.version, recorded: outcomes };

  const parted = parseDay(family.versions[taken.length].effective);
  const calendar = (await reviewer.facts.calendars(reviewer.visibility))(version.methodology.calendar);
  const recorded = outcomes.filter((outcome) => calendar.onOrAfter(parseDay(outcome.effective)) < parted);
  const rerun = await runDueReviews(reviewer, {
    terms: taken,
    through: cutOff,
    settled: recorded,
    parent: ancestor,
  });
  return { parent: asParent(version, index, { ...plan, outcomes: rerun }), version: version.version, recorded };
}

/** The parent of a document, which may be a draft, as the ledger has it on a day. */
export async function recordedParent(
  sources: Omit<ParentSources, 'outcomesOf'> & Partial<ParentSources>,
  methodology: Methodology,
  cutOff: Day,
  effective = cutOff,
): Promise<Parent | undefined> {
  const { record, position } = sources;
  if (methodology.parent === undefined) return undefined;
  const own = [...(record.families.family(methodology.id, position)?.versions ?? []), { methodology, position }];
  const taken = versionsTakenUp(own, record.families.index(methodology.parent, position).family.versions);
  const outcomesOf = (family: string): Promise<Outcome[]> => record.reviews.standingOutcomes(family, position);
  return (await parentOfReview({ outcomesOf, ...sources }, methodology.parent, taken, { cutOff, effective })).parent;
}

/** The parent of a recorded review, to run it again. `outcomes` stand for those that its manifest names, and `standIn` for any other ancestor's. */
export function parentInManifest(
  { record, reviewer }: Pick<ParentSources, 'record' | 'reviewer'>,
  { family, manifest, position }: RecordedReview,
  { term, methodology, scheduled }: DueReview<Version>,
  outcomes: readonly Outcome[],
  standIn: (outcome: Outcome) => Outcome = (outcome) => outcome,
): ReturnType<typeof parentOfReview> {
  const own = record.families
    .family(family, manifest.inputs)!
    .versions.filter(({ version }) => version <= term.version);
  const taken = versionsTakenUp(own, record.families.index(methodology.parent!, manifest.inputs).family.versions);
  const outcomesOf = async (other: string): Promise<readonly Outcome[]> =>
    other === manifest.parent?.family
      ? outcomes
      : (await record.reviews.standingOutcomes(other, position)).map(standIn);
  return parentOfReview(
    { record, position: manifest.inputs, reviewer, outcomesOf },
    methodology.parent!,
    taken,
    scheduled,
  );
}

/** Finds the parent's publication on which each day of a derived family rests. */
export class ParentPublications {
  private readonly digests = new Map<string, Map<string, string>>();

  constructor(
    private readonly record: IndexRecord,
    private readonly head: number,
    private readonly calendars: Calendars,
    private readonly closed: ClosedFamilies,
  ) {}

  /** The parent's last day on or before this one, or why the derived family must wait for it. */
  on(index: string | undefined, day: Day, role = 'parent'): { parent?: Manifest['parent']; stop?: Stop } {
    if (index === undefined) return {};
    const { family } = this.record.families.index(index, this.head);
    const date = formatDay(this.calendars(family.on(day).methodology.calendar).onOrBefore(day));
    const close = this.closed.get(family.id);
    if (!this.digests.has(family.id)) {
      const days = [
        ...this.record.publications.official(family.id, this.head),
        ...(close?.days ?? []).map(({ event }) => event.data),
      ];
      this.digests.set(family.id, new Map(days.map(({ date, digest }) => [date, digest])));
    }
    const digest = this.digests.get(family.id)!.get(date);
    if (digest !== undefined) return { parent: { family: family.id, date, digest } };
    const status = close?.stop && close.stop.status !== 'waiting' ? 'held' : 'waiting';
    return {
      stop: {
        status,
        reason: `its ${role}, ${family.id}, has not closed ${date}`,
        cause: { kind: 'parent', id: family.id },
      },
    };
  }
}
