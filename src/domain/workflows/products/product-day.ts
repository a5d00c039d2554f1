import { type Day, formatDay } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import type { Family } from '../../engine/methodology/family-register.js';
import { type Link, Replay, type SavedStates } from '../../engine/replay/replay.js';
import type { Outcome } from '../../engine/review/outcomes/outcome.js';
import type { IndexDefinition } from '../../engine/settings/family-rules.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { FactVersion, Statement } from '../../facts/fact.js';
import { BatchWriter, SecurityList } from '../../facts/importing/batch-writer.js';
import { outcomeOf, supersede } from '../../facts/importing/statements.js';
import { Knowledge } from '../../facts/knowledge.js';
import { daysAhead } from '../../record/days-ahead.js';
import type { IndexRecord } from '../../record/index-record.js';
import type { RecordedReview } from '../../record/review-register.js';
import { identityOf } from '../cases/late-keys.js';

/** The kinds of fact that can be dated ahead, and be news to the market. */
const FORESEEN = ['securities', 'actions', 'shares', 'members', 'decisions'] as const;

export interface ProductDayRequest {
  readonly record: IndexRecord;
  readonly knownAt: number;
  readonly index: string;
  readonly family: Family;
  /** The family's published days, and the place among them of the day asked for. */
  readonly chain: readonly Link[];
  readonly place: number;
  /** Whether to see what had not been announced by that day. */
  readonly unannounced: boolean;
  readonly saved: SavedStates;
}

/** The statements that take a fact back to its last version that was public on a day, or that withdraw it if none was. */
function backToPublic(history: readonly FactVersion[], day: Day): Statement[] {
  const secret = new Set(history.filter(({ announced = day }) => announced > day).map(({ origin }) => origin));
  if (!secret.has(history[history.length - 1].origin)) return [];
  return supersede(outcomeOf(history), outcomeOf(history.filter(({ origin }) => !secret.has(origin))), { row: 0 });
}

/** The register with its facts for days after `published` as they had been announced by `day`. */
async function withoutSecrets(
  register: FactRegister,
  knownAt: number,
  published: Day,
  day: Day,
): Promise<[FactRegister, Knowledge]> {
  const [events, bodies] = [[] as BatchWriter['events'], [] as BatchWriter['bodies']];
  for (const kind of FORESEEN) {
    const batches = register.batches
      .recorded(0, knownAt)
      .filter((batch) => batch.kind === kind && batch.day > published);
    const window = await register.load(batches);
    const writer = new BatchWriter(kind, 'unannounced', new SecurityList([]));
    const versions = batches.flatMap((batch) => window.versions(batch));
    writer.write([...groupBy(versions, identityOf).values()].flatMap((history) => backToPublic(history, day)));
    events.push(...writer.events);
    bodies.push(...writer.bodies);
  }
  return [
    events.length > 0 ? register.supposing(knownAt, events, bodies) : register,
    Knowledge.at(knownAt + events.length),
  ];
}

/** One index after one published close, as known at a position, looking back and ahead. It reads no clock. */
export class ProductDay {
  readonly replay: Replay;

  private constructor(
    readonly request: ProductDayRequest,
    readonly family: Family,
    readonly published: readonly Link[],
    /** Where the day stands in `published`. */
    readonly place: number,
    readonly facts: FactRegister,
    readonly knowledge: Knowledge,
    saved: SavedStates,
  ) {
    this.replay = new Replay(facts, saved);
  }

  static async of(request: ProductDayRequest): Promise<ProductDay> {
    const { record, knownAt, family, chain: published, place } = request;
    const [facts, knowledge] = request.unannounced
      ? [record.facts, Knowledge.at(knownAt)]
      : await withoutSecrets(record.facts, knownAt, published[published.length - 1].day, published[place].day);
    return new ProductDay(request, family, published, place, facts, knowledge, request.saved);
  }

  get day(): Day {
    return this.published[this.place].day;
  }

  /** The index as a day's rules define it. */
  indexIn({ rules, day }: Link): IndexDefinition {
    const found = rules.indexes.find(({ id }) => id === this.request.index);
    if (found) return found;
    throw new Refusal('not-found', `${this.request.index} is not an index of ${rules.id} on ${formatDay(day)}.`);
  }

  isPublic({ announced = this.day }: { readonly announced?: Day }): boolean {
    return this.request.unannounced || announced <= this.day;
  }

  /** The reviews that were cut off by the day and had yet to take effect. One is public once signed off and announced. */
  async comingReviews(family = this.family.id): Promise<Outcome[]> {
    const { record, knownAt, unannounced } = this.request;
    const date = formatDay(this.day);
    const { reviews } = record;
    // A run that has been announced stays public until the run that replaces it is signed off.
    const publicRunOf = (run: RecordedReview): RecordedReview[] =>
      reviews
        .all(family, knownAt)
        .filter(({ id, key }) => key === run.key && reviews.signOff(id, knownAt) && !reviews.isWithdrawn(id, knownAt))
        .slice(-1)
        .filter(({ dates }) => (dates.announcement ?? date) <= date);
    const coming = reviews
      .standing(family, knownAt)
      .flatMap((run) => (unannounced ? run : publicRunOf(run)))
      .filter(({ dates }) => dates.cutOff <= date && date <= dates.afterClose);
    const outcomes = await record.reviews.outcomesOf(coming.map(({ id }) => id));
    return outcomes.filter(({ effective }) => effective > date);
  }

  /** The published days through `last`, and after those the days as they will be if nothing new is learnt. */
  async chainThrough(last: Day): Promise<Link[]> {
    const { family, knowledge, published } = this;
    const { record, knownAt: position } = this.request;
    const calendars = await this.facts.calendars(knowledge);
    const ahead = await daysAhead(
      { record, position, calendars, outcomesOf: (id) => this.comingReviews(id) },
      family,
      last,
    );
    return [
      ...published.filter(({ day }) => day <= last),
      ...ahead.map((day) => ({ ...day, knowledge, underlyings: record.closes.readBy(day.rules, day.day, position) })),
    ];
  }
}
