import type { Manifest } from '../calculation/publication.js';
import { type Day, formatDay } from '../calendar/day.js';
import type { Calendars } from '../market/fact-book.js';
import type { Family, Version } from '../methodology/family-register.js';
import { Refusal } from '../refusal.js';
import type { Outcome } from '../review/outcome.js';
import type { Parent } from '../review/universe.js';
import type { FamilyClose, Stop } from './close-family.js';
import type { IndexRecord } from './index-record.js';

/** The families that one command has closed so far, whose events the ledger does not hold yet. */
export type ClosedFamilies = ReadonlyMap<string, FamilyClose>;

/** Some families and all that they derive from, each after its parents. */
export function withAncestors(record: IndexRecord, families: readonly Family[], position: number): Family[] {
  const seen = new Set<string>();
  const lineOf = (family: Family): Family[] => {
    if (seen.has(family.id)) return [];
    seen.add(family.id);
    const parents = family.versions.flatMap(({ methodology }) => methodology.parent ?? []);
    return [...parents.flatMap((index) => lineOf(record.families.index(index, position).family)), family];
  };
  return families.flatMap(lineOf);
}

/** An index of a version, as the parent of a review. */
export function asParent(
  { methodology }: Pick<Version, 'methodology'>,
  index: string,
  outcomes: readonly Outcome[],
): Parent {
  const { id: family, indexes, dimensions, weighting } = methodology;
  const definition = indexes.find(({ id }) => id === index);
  if (!definition)
    throw new Refusal('cannot-calculate', `The parent index ${index} is no longer an index of ${family}.`);
  return { family, index: definition, dimensions, priceWeighted: weighting === 'price', outcomes };
}

/** A parent with its recorded outcomes, under the version in force on a day. */
export async function recordedParent(record: IndexRecord, index: string, day: Day, position: number): Promise<Parent> {
  const { family } = record.families.index(index, position);
  return asParent(family.on(day), index, await record.reviews.standingOutcomes(family.id, position));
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
  on(index: string | undefined, day: Day): { parent?: Manifest['parent']; stop?: Stop } {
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
    return { stop: { status, reason: `its parent, ${family.id}, has not closed ${date}` } };
  }
}
