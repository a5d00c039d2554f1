import { BEGINNING, type Day } from '../base/calendar/day.js';
import { type BodySource, isOneOf, type Recorded } from '../base/events/event.js';
import type { LedgerStarted } from '../base/events/ledger-events.js';
import { entryOf } from '../base/grouping.js';
import { invariant } from '../base/invariant.js';
import { Family, FamilyRegister } from '../engine/methodology/family-register.js';
import { courseTakenUp } from '../engine/methodology/flow-through.js';
import { METHODOLOGY_EVENT_TYPES, type MethodologyEvent } from '../engine/methodology/methodology-events.js';
import type { Link } from '../engine/replay/replay.js';
import { outcomeIdOf, rebalancesOf } from '../engine/review/outcomes/rebalances.js';
import { REVIEW_EVENT_TYPES, type ReviewEvent } from '../engine/review/outcomes/review-events.js';
import { courseOf } from '../engine/state/course.js';
import type { Course } from '../engine/state/day-inputs.js';
import { type Engine, engineOf } from '../engine/versions.js';
import { MARKET_EVENT_TYPES, type MarketEvent } from '../facts/fact-events.js';
import { FactRegister } from '../facts/fact-register.js';
import { Knowledge } from '../facts/knowledge.js';
import { ENGINE_EVENT_TYPES, type EngineEvent, EngineRegister } from './engine-register.js';
import { type Publication, PublicationRegister } from './publication-register.js';
import type { DayPublished, Manifest } from './publication.js';
import { PublishedCloses } from './published-closes.js';
import { type RestatementRecorded, RestatementRegister } from './restatement-register.js';
import { type RecordedReview, ReviewRegister } from './review-register.js';

export type RecordEvent =
  EngineEvent | MarketEvent | MethodologyEvent | DayPublished | ReviewEvent | RestatementRecorded;

export const RECORD_EVENT_TYPES: readonly RecordEvent['type'][] = [
  'DayPublished',
  'RestatementRecorded',
  ...ENGINE_EVENT_TYPES,
  ...MARKET_EVENT_TYPES,
  ...METHODOLOGY_EVENT_TYPES,
  ...REVIEW_EVENT_TYPES,
];

/**
 * Everything in a ledger that bears on a level: facts, methodologies, reviews and publications. It is built from events alone,
 * so the running service, `verify` and an evidence file all calculate from the same thing.
 */
export class IndexRecord {
  readonly facts: FactRegister;
  readonly families = new FamilyRegister();
  readonly engines = new EngineRegister();
  readonly publications = new PublicationRegister();
  readonly closes: PublishedCloses;
  readonly reviews: ReviewRegister;
  readonly restatements: RestatementRegister;
  private started?: LedgerStarted['data'];
  private readonly links = new WeakMap<Publication, Link>();
  private readonly sources = new WeakMap<Link, Publication>();
  /** Most chains that are asked for share nearly all of their days with the one before. */
  private readonly lastChains = new Map<string, readonly Link[]>();
  private readonly courses = new WeakMap<Publication, Course>();
  private readonly knowledge = new Map<string, Knowledge>();

  constructor(bodies: BodySource) {
    this.facts = new FactRegister(bodies);
    this.closes = new PublishedCloses(this.families, this.publications, bodies);
    this.reviews = new ReviewRegister(bodies);
    this.restatements = new RestatementRegister(bodies);
  }

  /** This record with other facts in place of its own, for a scenario. All else is shared. */
  over(facts: FactRegister): IndexRecord {
    return Object.assign(Object.create(this) as IndexRecord, { facts });
  }

  get ledger(): LedgerStarted['data'] {
    invariant(this.started, 'a ledger begins with LedgerStarted');
    return this.started;
  }

  record(event: Recorded<RecordEvent>): void {
    if (event.type === 'LedgerStarted') this.started = event.data;
    if (isOneOf<EngineEvent>(ENGINE_EVENT_TYPES, event)) this.engines.record(event);
    else if (event.type === 'DayPublished') this.publications.record(event);
    else if (event.type === 'RestatementRecorded') this.restatements.record(event);
    else if (isOneOf<MethodologyEvent>(METHODOLOGY_EVENT_TYPES, event)) this.families.record(event);
    else if (isOneOf<ReviewEvent>(REVIEW_EVENT_TYPES, event)) this.reviews.record(event);
    else this.facts.record(event);
  }

  /** The engine for a preview or a back-test: that of a day, or of the next day to be published if that is later. */
  engineAhead(position: number, day: Day = BEGINNING): Engine {
    const published = this.families
      .families(position)
      .map(({ id }) => this.publications.last(id, position)?.day ?? BEGINNING);
    return this.engines.at(position).on(Math.max(day, 0, ...published.map((last) => last + 1)));
  }

  /** Why a publication or a review may not name its engine, if it may not. A restated one may have any approved since. */
  flawInEngine(
    family: string,
    day: Day,
    { manifest, position }: Pick<Publication | RecordedReview, 'manifest' | 'position'>,
  ): string | undefined {
    const due = this.engines.at(manifest.inputs).on(day, this.families.family(family, manifest.inputs)).version;
    const newest = manifest.backdated.length > 0 ? Math.max(due, this.engines.at(position).newest) : due;
    const isApproved = manifest.engine >= due && manifest.engine <= newest;
    return isApproved ? undefined : `it names engine ${manifest.engine}, but engine ${due} was in force`;
  }

  /** What these publications' manifests say, in the form that a replay takes. */
  async chainOf(publications: readonly Publication[]): Promise<Link[]> {
    const chain: Link[] = [];
    for (const publication of publications) chain.push(this.links.get(publication) ?? (await this.link(publication)));
    return chain;
  }

  /** The official record of a family as it stood at a position. */
  async chain(family: string, position: number): Promise<Link[]> {
    const known = this.lastChains.get(family) ?? [];
    const rest: Publication[] = [];
    let shared = this.publications.last(family, position);
    for (; shared && this.sources.get(known[shared.depth]) !== shared; shared = shared.follows) rest.push(shared);
    const chain = known.slice(0, shared ? shared.depth + 1 : 0).concat(await this.chainOf(rest.reverse()));
    if (rest.length > 0) this.lastChains.set(family, chain.slice());
    return chain;
  }

  /** The course of a family's official record as it stood at a position. */
  async course(family: string, position: number): Promise<Course> {
    const rest: Publication[] = [];
    let known = this.publications.last(family, position);
    for (; known && !this.courses.has(known); known = known.follows) rest.push(known);
    let course = known ? this.courses.get(known)! : [];
    for (const publication of rest.reverse()) {
      course = courseOf(await this.chainOf([publication]), course);
      this.courses.set(publication, course);
    }
    return course;
  }

  /** The course that a family follows on a day. `unrecorded` gives one that stands in for a parent's official record. */
  async parentCourse(
    id: string,
    day: Day,
    position: number,
    unrecorded?: (parent: Family) => Course | undefined | Promise<Course>,
  ): Promise<Course | undefined> {
    const family = this.families.family(id, position);
    const index = family?.on(day).methodology.parent;
    if (index === undefined) return undefined;
    const parent = this.families.index(index, position).family;
    return courseTakenUp(
      family!,
      parent,
      day,
      (await unrecorded?.(parent)) ?? (await this.course(parent.id, position)),
    );
  }

  /** The publication that a link stands for, unless it is a hypothetical one. */
  publicationOf(link: Link): Publication | undefined {
    return this.sources.get(link);
  }

  /** What a publication or a review saw. Always the same object for the same manifest. */
  async knowledgeOf({ inputs, backdated }: Pick<Manifest, 'inputs' | 'backdated'>): Promise<Knowledge> {
    const backdatings = await Promise.all(backdated.map((id) => this.restatements.backdating(id)));
    return entryOf(this.knowledge, [inputs, ...backdated].join(), () => Knowledge.at(inputs, backdatings));
  }

  private async link(publication: Publication): Promise<Link> {
    const { family, day, manifest, bodies } = publication;
    const engine = engineOf(manifest.engine);
    const version = this.families.version(family, manifest.methodology.version);
    invariant(version, 'a manifest names a methodology version that was adopted');
    const knowledge = await this.knowledgeOf(manifest);
    const outcomes = await this.reviews.outcomesOf([...new Set(manifest.reviews.map(outcomeIdOf))]);
    const rebalances = outcomes.flatMap(rebalancesOf).filter(({ id }) => manifest.reviews.includes(id));
    const parentCourse = await this.parentCourse(family, day, publication.position);
    const link = this.links.get(publication) ?? {
      day,
      engine,
      rules: version.methodology,
      knowledge,
      rebalances,
      parentCourse,
      underlyings: this.closes.readBy(version.methodology, day, publication.position),
      figures: bodies.figures,
    };
    this.links.set(publication, link);
    this.sources.set(link, publication);
    return link;
  }
}
