import type { Day } from '../calendar/day.js';
import { invariant } from '../invariant.js';
import type { FactBook } from '../market/fact-book.js';
import { type Knowledge, type Sight, withQuotesOf } from '../market/knowledge.js';
import type { CalculatedDay, TakeUp } from './advance.js';
import type { CalculationDay } from './day-inputs.js';
import { DayRunner } from './day-runner.js';
import type { FamilyState } from './family-state.js';
import type { Journal } from './journal.js';
import { type LateFacts, lateFacts } from './late-facts.js';
import type { DayObserver } from './open-day.js';
import { planTakeUp, type Rerun } from './take-up.js';

/** One day of a family's record, and what was known when it was calculated. A chain of links fixes every figure. */
export interface Link extends CalculationDay {
  readonly knowledge: Knowledge;
}

/** States kept from earlier calculations. Which ones there are changes how long a replay takes, and nothing else. */
export interface SavedStates {
  has(link: Link): boolean;
  /** A state that the caller may change. */
  load(link: Link): Promise<FamilyState | undefined>;
}

export const NO_SAVED_STATES: SavedStates = { has: () => false, load: () => Promise.resolve(undefined) };

/** A state is kept after every so many days of a chain. */
export const SNAPSHOT_INTERVAL = 32;

/** One is also kept after a full review, which takes as long to apply as a month of other days. */
export function isSnapshotDay({ index, link }: Pick<ReplayedDay, 'index' | 'link'>): boolean {
  return index % SNAPSHOT_INTERVAL === 0 || link.rebalances.some(({ isFull, isEarly }) => isFull && !isEarly);
}

export interface ReplayedDay extends CalculatedDay {
  readonly link: Link;
  /** Its place in the chain. */
  readonly index: number;
  /** Valid until the replay moves on. */
  readonly state: FamilyState;
  /** The first day affected by the late facts that this day took up. */
  readonly lateSince?: Day;
  readonly takeUp?: TakeUp;
}

/**
 * Calculates a family along a chain of links.
 *
 * After any day, closes, shares and members are exactly what they would be had everything known by then come on
 * time; only levels and divisors remember that something was late. That is why a rerun may start from any saved
 * state older than the late facts, and gets the same bits from each.
 */
export class Replay {
  private readonly runner: DayRunner;
  private readonly kept = new WeakMap<Link, FamilyState>();
  private current?: { readonly link: Link; readonly state: FamilyState };

  constructor(
    private readonly book: FactBook,
    private readonly saved: SavedStates = NO_SAVED_STATES,
  ) {
    this.runner = new DayRunner(book);
  }

  /** Says how far the caller means to go, so that inputs load in bulk. */
  lookAheadTo(day: Day): void {
    this.runner.horizon = Math.max(this.runner.horizon, day);
  }

  /** Calculates the days of a chain from `first` through `last`. */
  async *days(chain: readonly Link[], first = 0, last = chain.length - 1): AsyncGenerator<ReplayedDay> {
    if (first <= last) this.lookAheadTo(chain[last].day);
    for (let index = first; index <= last; index++) yield await this.calculate(chain, index);
  }

  /** The state after a day. It is valid until the replay moves on, and must not be changed. */
  async stateAfter(chain: readonly Link[], index: number): Promise<FamilyState> {
    this.lookAheadTo(chain[index].day);
    let start = index;
    for (; start >= 0 && this.current?.link !== chain[start]; start--) {
      const state = await this.recall(chain[start]);
      if (!state) continue;
      this.current = { link: chain[start], state };
      break;
    }
    for (let next = start + 1; next <= index; next++) await this.calculate(chain, next);
    return this.current!.state;
  }

  async calculate(chain: readonly Link[], index: number, observer?: DayObserver): Promise<ReplayedDay> {
    const link = chain[index];
    const previous = index > 0 ? await this.stateAfter(chain, index - 1) : undefined;
    this.current = undefined;
    const { state, takeUp, lateSince } = previous
      ? await this.takeUpLateFacts(chain, index, previous)
      : { state: await this.runner.stateBefore(link, link.knowledge) };
    const calculated = await this.runner.run(state, link, link.knowledge, { takeUp, observer });
    this.current = { link, state };
    if (isSnapshotDay({ index, link })) this.kept.set(link, state.copy());
    return { ...calculated, link, index, state, lateSince, takeUp };
  }

  private async recall(link: Link): Promise<FamilyState | undefined> {
    return this.kept.get(link)?.copy() ?? (this.saved.has(link) ? this.saved.load(link) : undefined);
  }

  private async takeUpLateFacts(
    chain: readonly Link[],
    index: number,
    published: FamilyState,
  ): Promise<{ state: FamilyState; takeUp?: TakeUp; lateSince?: Day }> {
    const [earlier, later] = [chain[index - 1].knowledge, chain[index].knowledge];
    const late = await lateFacts(this.book, chain[index - 1], earlier, later);
    if (late.since === Infinity) return { state: welcome(published, late) };

    const start = await this.startBefore(chain, index, late.since);
    const rerun = async (sight: Sight, newcomers?: LateFacts): Promise<Rerun> => {
      const state = start ? welcome(start.state.copy(), newcomers!) : await this.runner.stateBefore(chain[0], sight);
      const journals: Journal[] = [];
      for (const link of chain.slice(start ? start.index + 1 : 0, index)) {
        const { journal } = await this.runner.run(state, link, sight);
        if (late.positions) journals.push(journal);
      }
      return { state, journals };
    };
    const corrected = await rerun(later, start?.toLater);
    const uncorrected = late.positions ? await rerun(earlier, start?.toEarlier) : undefined;
    const atPublishedQuotes =
      late.positions && late.quotes ? await rerun(withQuotesOf(earlier, later), start?.toLater) : corrected;
    const reruns = { corrected, uncorrected, atPublishedQuotes: late.positions ? atPublishedQuotes : undefined };

    const { state } = corrected;
    invariant(state.day === published.day && state.rules === published.rules, 'a rerun ends on the published day');
    state.figures = published.figures;
    state.hedge = published.hedge;
    return { state, takeUp: inCellsOf(state, planTakeUp(published, reruns, late.actions)), lateSince: late.since };
  }

  /** The latest saved state that neither the previous day's knowledge nor this day's would have changed. */
  private async startBefore(chain: readonly Link[], index: number, since: Day): Promise<RerunStart | undefined> {
    let limit = since;
    for (let at = index - 1; at >= 0; at--) {
      const link = chain[at];
      if (link.day >= limit || !(this.kept.has(link) || this.saved.has(link))) continue;
      const toEarlier = await lateFacts(this.book, link, link.knowledge, chain[index - 1].knowledge);
      const toLater = await lateFacts(this.book, link, link.knowledge, chain[index].knowledge);
      limit = Math.min(limit, toEarlier.since, toLater.since);
      const state = link.day < limit ? await this.recall(link) : undefined;
      if (state) return { index: at, state, toEarlier, toLater };
    }
    return undefined;
  }
}

interface RerunStart {
  readonly index: number;
  readonly state: FamilyState;
  readonly toEarlier: LateFacts;
  readonly toLater: LateFacts;
}

function welcome(state: FamilyState, { newcomers }: LateFacts): FamilyState {
  for (const { subject, value } of newcomers) state.market.describe(state.market.slotOf(subject), value);
  return state;
}

/** Reruns from the very start each number their own cells. */
function inCellsOf({ cells }: FamilyState, takeUp: TakeUp): TakeUp {
  const moved = <T extends Pick<TakeUp['departures'][number], 'holding'>>(entry: T): T => {
    const parts = entry.holding.parts.map(({ cell, fraction }) => ({ cell: cells.of(cell.labels), fraction }));
    return { ...entry, holding: { ...entry.holding, parts } };
  };
  return { ...takeUp, distributions: takeUp.distributions.map(moved), departures: takeUp.departures.map(moved) };
}
