import { type Day, parseDay } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import type { Family } from '../../engine/methodology/family-register.js';
import { type Branch, branchFrom } from '../../engine/replay/corrected-chain.js';
import { type EngineUpgrade, withUpgrade } from '../../engine/replay/engine-upgrade.js';
import { type Link, Replay } from '../../engine/replay/replay.js';
import { KeySet } from '../../facts/key-set.js';
import type { Backdating, Knowledge } from '../../facts/knowledge.js';
import { type ChangedDay, changedDays } from '../../record/level-changes.js';
import { type RerunReview, rerunReviews, type Reruns, withReruns } from '../../record/rerun-reviews.js';
import type { RecordedReview } from '../../record/review-register.js';
import { UnrecordedCloses } from '../../record/unrecorded-closes.js';
import { keysOnTime, settledKeys } from './backdating.js';
import type { CaseContext } from './case-context.js';
import type { LateKey } from './late-keys.js';
import { areUnread } from './unread-prices.js';

/** What a restatement of a family would put right: facts that came late, and days that an earlier engine calculated. */
export interface Correction {
  readonly keys: readonly LateKey[];
  readonly upgrade?: EngineUpgrade;
}

export function isEmpty({ keys, upgrade }: Correction): boolean {
  return keys.length === 0 && !upgrade;
}

/** A family's record as it would be with a correction. */
export interface RecalculatedRecord extends Branch {
  readonly backdating: Backdating;
  readonly reviews: readonly RerunReview[];
}

/** Whether a late fact may be among those that a review read. */
export function mayBearOn({ dates }: RecordedReview, day: Day, calendar: TradingCalendar, isQuote: boolean): boolean {
  return day <= (isQuote ? parseDay(dates.cutOff) : calendar.next(parseDay(dates.afterClose)));
}

/** One family's published record, and ways to calculate it again. Its replay keeps states between them. */
export class Recalculation {
  private readonly settled = new Map<string, Promise<LateKey[]>>();

  private constructor(
    readonly context: CaseContext,
    readonly family: Family,
    readonly published: readonly Link[],
    readonly calendar: TradingCalendar,
    readonly replay: Replay,
  ) {}

  /** The family must have published a day. */
  static async of(context: CaseContext, family: Family): Promise<Recalculation> {
    const { record, head } = context;
    const published = await record.chain(family.id, head);
    const last = published[published.length - 1];
    const calendar = (await record.facts.calendars(last.knowledge))(last.rules.calendar);
    return new Recalculation(
      context,
      family,
      published,
      calendar,
      new Replay(record.facts, await context.saved(family.id)),
    );
  }

  /**
   * The record with these facts at their latest values and on time, and other cases' left where they were applied.
   * Given `reruns`, reviews are run again too, and those that change are added to it. A strategy reads `closes`.
   */
  async with(
    { keys: late, upgrade }: Correction,
    reruns?: Reruns,
    closes?: UnrecordedCloses,
  ): Promise<RecalculatedRecord> {
    const { record, head } = this.context;
    const own = await keysOnTime(record.facts, head, late, this.calendar);
    const readBy = (review: RecordedReview): LateKey[] =>
      late.filter(({ kind, day }) => mayBearOn(review, day, this.calendar, kind === 'prices' || kind === 'fx'));
    const concerned = (review: RecordedReview): boolean => readBy(review).length > 0;
    const reviews = reruns ? record.reviews.standing(this.family.id, head) : [];
    const oldestInputs = Math.min(
      this.published.find(({ day }) => day >= own.since)?.knowledge.position ?? head,
      ...reviews.filter(concerned).map(({ manifest }) => manifest.inputs),
    );
    const settled = await keysOnTime(
      record.facts,
      head,
      await this.settledAfter(oldestInputs, !!reruns),
      this.calendar,
    );
    const backdating = { keys: new KeySet([...own.keys, ...settled.keys]), position: head };

    const knowledgeFor = async (review: RecordedReview): Promise<Knowledge | undefined> => {
      if (!concerned(review)) return undefined;
      const before = await record.knowledgeOf(review.manifest);
      const after = before.with(backdating);
      return (await areUnread(record.facts, review, readBy(review), [before, after])) ? undefined : after;
    };
    const rerun = reruns ? await rerunReviews(record, head, this.family, knowledgeFor, reruns, upgrade) : [];
    const upgradedChain = withUpgrade(this.published, upgrade);
    const rerunChain = withReruns(upgradedChain.links, reruns);
    const { links, since } = closes?.under(rerunChain.links) ?? rerunChain;
    const first = Math.min(own.since, upgradedChain.since, rerunChain.since, since);
    const branch = await branchFrom(record.facts, links, first, (link) => link.knowledge.with(backdating));
    return { ...branch, backdating, reviews: rerun };
  }

  /** Each day of a branch, with the levels that it changes. */
  async *changedDays(branch: Branch): AsyncGenerator<ChangedDay> {
    const { chain, shared } = branch;
    for await (const changed of changedDays(this.context.record, this.replay, this.published, branch)) {
      this.context.progress(`Replaying ${this.family.id}`, changed.day.index - shared + 1, chain.length - shared);
      yield changed;
    }
  }

  private settledAfter(position: number, forReviews: boolean): Promise<LateKey[]> {
    const key = `${position} ${forReviews}`;
    if (!this.settled.has(key)) this.settled.set(key, settledKeys(this.context, this.family, position, forReviews));
    return this.settled.get(key)!;
  }
}
