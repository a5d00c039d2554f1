import { BEGINNING, type Day, formatDay, parseDay } from '../base/calendar/day.js';
import { canonicalText } from '../base/canonical.js';
import type { Body, NewEvent } from '../base/events/event.js';
import { Refusal } from '../base/refusal.js';
import {
  bindingReview,
  callFor,
  type DueReview,
  firstDayOf,
  reviewsCutOffBy,
} from '../engine/methodology/due-reviews.js';
import type { Family, Version } from '../engine/methodology/family-register.js';
import { versionsTakenUp } from '../engine/methodology/flow-through.js';
import { cappingKindOf } from '../engine/methodology/methodology.js';
import type { Link, ReplayedDay } from '../engine/replay/replay.js';
import type { Parent } from '../engine/review/candidates/universe.js';
import type { Outcome } from '../engine/review/outcomes/outcome.js';
import { outcomeIdOf, rebalancesOf } from '../engine/review/outcomes/rebalances.js';
import {
  readOutcome,
  resultOfReview,
  type ReviewEvent,
  type ReviewManifest,
  reviewStream,
  signOffEvent,
} from '../engine/review/outcomes/review-events.js';
import { knowableAt, Reviewer } from '../engine/review/reviewer.js';
import { type EntryDays, entryDaysOf } from '../engine/review/schedule/fast-entry.js';
import { LAUNCH, mapDates } from '../engine/review/schedule/review-schedule.js';
import { hasBreach } from '../engine/state/flags.js';
import type { Rebalance } from '../engine/state/rebalance.js';
import type { Calendars } from '../facts/fact-register.js';
import { Knowledge } from '../facts/knowledge.js';
import type { IndexRecord } from './index-record.js';
import { type ClosedFamilies, parentOfReview } from './parentage.js';
import type { RecordedReview } from './review-register.js';

/** A review that was run, ready to be appended. */
export interface RunReview {
  readonly outcome: Outcome;
  readonly supersedes: RecordedReview['supersedes'];
  readonly events: readonly NewEvent<ReviewEvent>[];
  readonly bodies: readonly Body[];
}

export interface SchedulerRequest {
  readonly record: IndexRecord;
  readonly head: number;
  readonly family: Family;
  /** The days that are published. */
  readonly chain: readonly Link[];
  /** The last cut-off that the scheduler may be asked to reach. */
  readonly through: Day;
  readonly today: Day;
  readonly calendars: Calendars;
  readonly closed?: ClosedFamilies;
  /** A review to run again although nothing that it rests on has changed. */
  readonly again?: { readonly id: string; readonly reason: string };
}

/** Whether a review took effect, or is to, before its index was launched. */
export function isBackTested(family: Family, { dates }: Pick<Outcome, 'dates'>): boolean {
  return dates.afterClose < family.versions[0].launched;
}

/** A back-tested review is locked down by the closes alone, and any other by the clock too. */
export function isLockedDown(family: Family, review: RecordedReview, lastClosed: Day, today: Day): boolean {
  const { lockDown } = review.dates;
  return (
    lockDown !== undefined &&
    parseDay(lockDown) <= Math.max(lastClosed, isBackTested(family, review) ? lastClosed : today)
  );
}

/** The families that one command closes see the same facts, so they share what has been read of the market. */
const reviewers = new WeakMap<ClosedFamilies, Reviewer>();

/**
 * Keeps a family's reviews up with its closes. A review runs once its cut-off is closed. Until it takes effect, it
 * runs again if its methodology, its engine, its dates or an outcome that it rests on is replaced; after that it never does.
 */
export class ReviewScheduler {
  /** The outcomes that stand, in the order in which they take effect. */
  readonly outcomes: Outcome[] = [];
  readonly run: RunReview[] = [];
  /** The runs of reviews that have left the calendar. */
  cancelled: RecordedReview[] = [];
  private readonly reviewer: Reviewer;
  private readonly applied: Set<string>;
  private due: DueReview<Version>[] = [];
  private pending: Rebalance[] = [];
  private entryDays: EntryDays = () => [];
  /** The closes that have called a capping review, or may. */
  private breachDays: Day[] = [];

  private constructor(private readonly request: SchedulerRequest) {
    const { record, head, closed } = request;
    this.reviewer =
      (closed && reviewers.get(closed)) ?? new Reviewer(record.facts, Knowledge.at(head), record.engineAhead(head));
    if (closed) reviewers.set(closed, this.reviewer);
    this.applied = new Set(request.chain.flatMap(({ rebalances }) => rebalances.map(({ id }) => id)));
  }

  static async open(request: SchedulerRequest): Promise<ReviewScheduler> {
    const { record, head, family, through, calendars } = request;
    const scheduler = new ReviewScheduler(request);
    for (const outcome of await record.reviews.outcomesOf([...new Set([...scheduler.applied].map(outcomeIdOf))]))
      scheduler.accept(outcome);
    const inEffect = new Set(scheduler.outcomes.map(({ key }) => key));
    const entryDays = await entryDaysOf(record.facts, scheduler.reviewer.visibility, family.versions, through);
    // An offering that is reported after its fast entry would have been published waits for the next review.
    const open = request.chain.at(-1)?.day ?? BEGINNING;
    scheduler.entryDays = (rule) => entryDays(rule).filter((day) => day >= open);
    // So does a breach that only a restatement shows.
    const kinds = new Set(family.versions.flatMap(({ methodology }) => cappingKindOf(methodology) ?? []));
    const called = record.reviews.all(family.id, head).filter(({ kind }) => kinds.has(kind));
    const isBreached = kinds.size > 0 && hasBreach(record.publications.last(family.id, head)?.flags ?? []);
    scheduler.breachDays = [
      ...new Set([...called.map(({ dates }) => parseDay(dates.cutOff)), ...(isBreached ? [open] : [])]),
    ];
    scheduler.plan();
    scheduler.cancelled = record.reviews
      .all(family.id, head)
      .filter(({ id, key }) => !inEffect.has(key) && !record.reviews.isWithdrawn(id, head))
      .filter((review) => !callFor(family.versions, review, calendars));
    return scheduler;
  }

  /** Is told of each day that is to be published, since a breach of a limit may call a review. */
  noteClose({ link, journal }: ReplayedDay): void {
    const mayCall = this.request.family.versions.some(({ methodology }) => cappingKindOf(methodology));
    if (!mayCall || !hasBreach(journal.flags)) return;
    this.breachDays.push(link.day);
    this.plan();
  }

  /** Runs those that are cut off by a day. */
  async reviewThrough(day: Day): Promise<void> {
    while (this.due.length > 0 && this.due[0].scheduled.cutOff <= day) {
      this.accept(await this.settle(this.due[0]));
      this.due.shift();
    }
  }

  /** Runs the back-tested reviews that are cut off by a day, ahead of the closes, so that they are signed off together. */
  async backTestThrough(day: Day): Promise<void> {
    const isNext = ({ scheduled }: DueReview): boolean =>
      scheduled.cutOff <= day && isBackTested(this.request.family, { dates: mapDates(scheduled, formatDay) });
    try {
      while (this.due.length > 0 && isNext(this.due[0])) await this.reviewThrough(this.due[0].scheduled.cutOff);
    } catch (error) {
      // The close that reaches this review reports its fault.
      if (!(error instanceof Refusal)) throw error;
    }
  }

  /** What takes effect on the next day to be calculated. */
  async rebalancesOn(day: Day): Promise<Rebalance[]> {
    await this.reviewThrough(this.due.at(0)?.scheduled.key === LAUNCH ? this.due[0].scheduled.cutOff : day - 1);
    const today = this.pending.filter((rebalance) => rebalance.day <= day);
    this.pending = this.pending.filter((rebalance) => rebalance.day > day);
    return today;
  }

  /** The id of the first of these outcomes that nobody has signed off. */
  unsigned(rebalances: readonly Rebalance[]): string | undefined {
    const { record, head } = this.request;
    const ids = rebalances.map(({ id }) => outcomeIdOf(id));
    return record.ledger.mode === 'sandbox' ? undefined : ids.find((id) => !record.reviews.signOff(id, head));
  }

  get unsignedOutcomes(): Outcome[] {
    const { record, head } = this.request;
    return this.outcomes.filter(({ id }) => !record.reviews.signOff(id, head));
  }

  private plan(): void {
    const { family, through, calendars } = this.request;
    const ceases = family.ceases ? parseDay(family.ceases) : Infinity;
    const settled = new Set(this.outcomes.map(({ key }) => key));
    this.due = reviewsCutOffBy(family.versions, through, calendars, this.entryDays, this.breachDays).filter(
      (due) => !settled.has(due.scheduled.key) && firstDayOf(due, calendars) < ceases,
    );
  }

  private accept(outcome: Outcome): void {
    this.outcomes.push(outcome);
    this.pending.push(...rebalancesOf(outcome).filter(({ id }) => !this.applied.has(id)));
  }

  private async settle(due: DueReview<Version>): Promise<Outcome> {
    const { record, head, family, calendars, chain, today } = this.request;
    const { term, methodology, scheduled } = due;
    const reviewer = this.reviewer.under(record.engines.at(head).on(firstDayOf(due, calendars), family));
    const parent = await this.parentOf(due, reviewer);
    const manifest: ReviewManifest = {
      inputs: head,
      backdated: [],
      methodology: { version: term.version, hash: term.hash },
      earlier: this.outcomes.map(({ id }) => id),
      parent: parent ? { family: parent.family, version: parent.version, reviews: parent.reviews } : null,
      engine: reviewer.engine.version,
    };
    const runs = record.reviews.all(family.id, head).filter(({ key }) => key === scheduled.key);
    const last = runs.findLast(({ id }) => !record.reviews.isWithdrawn(id, head));
    const request = { methodology, terms: family.versions, scheduled, earlier: this.outcomes, parent };
    const run = async (id: string): Promise<ReturnType<typeof resultOfReview>> =>
      resultOfReview(await bindingReview(reviewer, { ...request, id }));
    let reason = last && this.whyAgain(last, manifest, due);
    if (
      last &&
      !reason &&
      this.hasNewerInputs(last) &&
      (await run(last.id)).result.bodies.outcome !== last.bodies.outcome
    ) {
      reason = 'its inputs changed before its cut-off was closed';
    }
    if (last && !reason) return record.reviews.outcome(last.id);

    const { result, bodies } = await run(
      `${family.id}.${scheduled.key}${runs.length > 0 ? `.${runs.length + 1}` : ''}`,
    );
    const lastClosed = chain.at(-1)?.day ?? BEGINNING;
    const exception = last && isLockedDown(family, last, lastClosed, today) && ({ afterLockDown: true } as const);
    const supersedes = last ? { id: last.id, reason: reason!, ...exception } : null;
    const ahead = scheduled.key !== LAUNCH && scheduled.cutOff > lastClosed && ({ ahead: true } as const);
    const data = { ...result, manifest, supersedes, ...ahead };
    const completed = { type: 'ReviewCompleted', stream: reviewStream(family.id), data } as const;
    const events = record.ledger.mode === 'sandbox' ? [completed, signOffEvent(result, true)] : [completed];
    // What follows reads the outcome as the ledger will hold it.
    const outcome = readOutcome(bodies[0].content);
    this.run.push({ outcome, supersedes, events, bodies });
    return outcome;
  }

  /** A fact for a day that is not closed is not late, so no case would catch one that a review which ran ahead has missed. */
  private hasNewerInputs({ ahead, dates, manifest }: RecordedReview): boolean {
    const { record, head, family } = this.request;
    const cutOff = parseDay(dates.cutOff);
    const isOpen = ahead === true && (record.publications.last(family.id, head)?.day ?? BEGINNING) < cutOff;
    return isOpen && record.facts.batches.recorded(manifest.inputs, head).some(({ day }) => day <= cutOff);
  }

  private whyAgain(
    { id, dates, manifest: before }: RecordedReview,
    now: ReviewManifest,
    { scheduled }: DueReview,
  ): string | undefined {
    const differs = (a: unknown, b: unknown): boolean => canonicalText(a) !== canonicalText(b);
    if (id === this.request.again?.id) return this.request.again.reason;
    if (before.methodology.hash !== now.methodology.hash)
      return `version ${now.methodology.version} of the methodology governs it`;
    if (before.engine !== now.engine) return `engine ${now.engine} governs it`;
    if (differs(dates, mapDates(scheduled, formatDay))) return 'its dates have moved';
    return differs([before.earlier, before.parent], [now.earlier, now.parent])
      ? 'what it started from has been replaced'
      : undefined;
  }

  private async parentOf(
    { term, methodology, scheduled }: DueReview<Version>,
    reviewer: Reviewer,
  ): Promise<(Parent & { version: number; reviews: string[] }) | undefined> {
    const { record, head, closed, family } = this.request;
    if (methodology.parent === undefined) return undefined;
    const own = family.versions.filter(({ version }) => version <= term.version);
    const taken = versionsTakenUp(own, record.families.index(methodology.parent, head).family.versions);
    const outcomesOf = async (id: string): Promise<readonly Outcome[]> =>
      closed?.get(id)?.outcomes ?? record.reviews.standingOutcomes(id, head);
    const sources = { record, position: head, reviewer, outcomesOf };
    const { parent, version, recorded } = await parentOfReview(sources, methodology.parent, taken, scheduled);
    const knowable = knowableAt(scheduled, parent);
    return {
      ...knowable,
      version,
      reviews: knowable.outcomes.filter((one) => recorded.includes(one)).map(({ id }) => id),
    };
  }
}
