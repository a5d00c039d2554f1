import { type IsoDate, parseDay } from '../../base/calendar/day.js';
import { partitionPoint } from '../../base/ordering.js';
import { Refusal } from '../../base/refusal.js';
import { type Link, Replay, type SavedStates } from '../../engine/replay/replay.js';
import { CALCULATION_KINDS } from '../../engine/state/day-inputs.js';
import { digestOf } from '../../engine/state/digest.js';
import { FIGURE, FIGURES_PER_INDEX } from '../../engine/state/figures.js';
import { decodeSnapshot } from '../../engine/state/snapshot.js';
import type { FactKind } from '../../facts/input-rows.js';
import { differenceFrom, flawInManifest, problemWith } from '../../record/check-publications.js';
import type { IndexRecord } from '../../record/index-record.js';
import type { Publication } from '../../record/publication-register.js';
import type { Claim, Evidence } from './evidence-file.js';

export interface ProvenLevel {
  readonly date: IsoDate;
  readonly price: number;
  readonly total: number;
  readonly net: number;
  readonly digest: string;
}

export interface Period {
  readonly family: string;
  readonly official: readonly Publication[];
  /** The places in `official` of the period's first and last days. */
  readonly first: number;
  readonly last: number;
}

export function periodOf(
  record: IndexRecord,
  { index, from, to }: Pick<Claim, 'index' | 'from' | 'to'>,
  size: number,
): Period {
  const family = record.families.index(index, size).family.id;
  const official = record.publications.official(family, size);
  const first = partitionPoint(official.length, (i) => official[i].date < from);
  const last = partitionPoint(official.length, (i) => official[i].date <= to) - 1;
  if (first > last) throw new Refusal('not-found', `${index} has no published day from ${from} to ${to}.`);
  return { family, official, first, last };
}

function statesOf(record: IndexRecord, states: Evidence['states'], firstDay: number): SavedStates {
  const positionOf = (link: Link): number => record.publicationOf(link)!.position;
  return {
    has: (link) => link.day < firstDay && states.has(positionOf(link)),
    load: (link) => {
      const state = decodeSnapshot(
        states.get(positionOf(link))!,
        link.rules,
        record.facts.securities,
        link.parentCourse,
      );
      if (digestOf(state) === record.publicationOf(link)!.digest) return Promise.resolve(state);
      throw new Refusal(
        'damaged-ledger',
        problemWith(record.publicationOf(link)!, 'the opening state does not match its digest').message,
      );
    },
  };
}

export interface Recalculated {
  readonly levels: ProvenLevel[];
  /** The imports and retractions that stated something about a day of the period after it was published. */
  readonly lateOrigins: string[];
}

/**
 * Calculates a period's publications again, from opening states and bodies alone, and refuses any that differs.
 * The exporter runs this too, and puts in the file whatever it reads.
 */
export async function recalculatePeriod(
  record: IndexRecord,
  claim: Claim,
  size: number,
  states: Evidence['states'],
): Promise<Recalculated> {
  const { official, first, last } = periodOf(record, claim, size);
  const chain = await record.chainOf(official.slice(0, last + 1));
  const replay = new Replay(record.facts, statesOf(record, states, official[first].day));
  const levels: ProvenLevel[] = [];
  for await (const day of replay.days(chain, first, last)) {
    const publication = official[day.index];
    const flaw = (await flawInManifest(record, publication, day.link)) ?? differenceFrom(publication, day);
    if (flaw) throw new Refusal('damaged-ledger', problemWith(publication, flaw).message);
    const at = day.link.rules.indexes.findIndex(({ id }) => id === claim.index) * FIGURES_PER_INDEX;
    const [price, total, net] = [FIGURE.price, FIGURE.total, FIGURE.net].map(
      (offset) => day.state.figures[at + offset],
    );
    if (at >= 0) levels.push({ date: publication.date, price, total, net, digest: publication.digest });
  }

  // Every statement about these days must be here, whether or not a publication used it.
  const late = new Set<string>();
  for (let place = first; place <= last; place++) {
    const { day, manifest, follows } = official[place];
    const after = follows?.day ?? parseDay(chain[0].rules.base.date) - 1;
    const kinds: readonly FactKind[] = chain[0].rules.strategy ? ['series'] : CALCULATION_KINDS;
    const batches = kinds.flatMap((kind) =>
      record.facts.batches.days(kind, after + 1, day).flatMap((dated) => record.facts.batches.on(kind, dated)),
    );
    await record.facts.load(batches);
    for (const { position, origin } of batches) if (position > manifest.inputs) late.add(origin);
  }
  return { levels, lateOrigins: [...late] };
}
