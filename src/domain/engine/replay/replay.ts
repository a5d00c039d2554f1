import type { Day } from '../../base/calendar/day.js';
import { invariant } from '../../base/invariant.js';
import type { Hash } from '../../base/proofs/hash.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { Knowledge } from '../../facts/knowledge.js';
import type { CalculatedDay, LateFactAdjustment } from '../calculation/advance.js';
import { DayRunner } from '../calculation/day-runner.js';
import { screenActions } from '../review/screener.js';
import type { CalculationDay } from '../state/day-inputs.js';
import { FamilyState } from '../state/family-state.js';
import { figuresOf } from '../state/figures.js';
import { Divisors } from '../state/late-points.js';
import type { DayObserver } from '../state/open-day.js';
import type { Underlyings } from '../strategy/index-close.js';
import { StrategyRunner } from '../strategy/strategy-runner.js';
import { LateFactReplay } from './late-fact-replay.js';

/** One day of a family's record, and what was known when it was calculated. A chain of links fixes every figure. */
export interface Link extends CalculationDay {
  readonly knowledge: Knowledge;
  /** For a strategy, the closes of the ledger's indexes that it is calculated on. */
  readonly underlyings?: Underlyings;
  /** The body that holds its figures, if it was published. */
  readonly figures?: Hash;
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
  /** The day's place in the chain. */
  readonly index: number;
  /** Valid until the replay moves on. */
  readonly state: FamilyState;
  /** The first day affected by the late facts that this day took up. */
  readonly lateSince?: Day;
  readonly lateAdjustment?: LateFactAdjustment;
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
  private readonly lateFacts: LateFactReplay;
  private readonly strategies: StrategyRunner;
  private readonly kept = new WeakMap<Link, FamilyState>();
  private readonly divisors = new WeakMap<Link, Divisors>();
  private current?: { readonly link: Link; readonly state: FamilyState };

  constructor(
    private readonly facts: FactRegister,
    private readonly saved: SavedStates = NO_SAVED_STATES,
  ) {
    this.runner = new DayRunner(facts, screenActions);
    this.strategies = new StrategyRunner(facts, this.runner);
    this.lateFacts = new LateFactReplay(facts, this.runner, {
      has: (link) => this.kept.has(link) || saved.has(link),
      load: (link) => this.recall(link),
      divisorsOf: (link) => this.divisorsOf(link),
    });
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
    const calculated = await this.dayAfter(previous, chain, index, observer);
    const { state } = calculated;
    this.current = { link, state };
    this.divisors.set(link, new Divisors(link.rules, state.figures));
    if (isSnapshotDay({ index, link })) this.kept.set(link, state.copy());
    return { ...calculated, link, index };
  }

  private async dayAfter(
    previous: FamilyState | undefined,
    chain: readonly Link[],
    index: number,
    observer?: DayObserver,
  ): Promise<Omit<ReplayedDay, 'link' | 'index'>> {
    const link = chain[index];
    if (link.rules.strategy) {
      // It has no positions to put right, so late facts need no adjustment.
      const state = previous ?? FamilyState.initial(link.rules, this.facts.securities);
      return { ...(await this.strategies.run(state, link)), state };
    }
    const { state, lateAdjustment, lateSince } = previous
      ? await this.lateFacts.lateAdjustment(chain, index, previous)
      : { state: await this.runner.stateBefore(link, link.knowledge) };
    const calculated = await this.runner.run(state, link, link.knowledge, { lateAdjustment, observer });
    return { ...calculated, state, lateSince, lateAdjustment };
  }

  private async recall(link: Link): Promise<FamilyState | undefined> {
    return this.kept.get(link)?.copy() ?? (this.saved.has(link) ? this.saved.load(link) : undefined);
  }

  /** A day that this replay has not calculated lies before a saved state, and so is a published one. */
  private async divisorsOf(link: Link): Promise<Divisors> {
    if (!this.divisors.has(link)) {
      invariant(link.figures, 'a day that was not calculated was published');
      const [body] = await this.facts.bodies.read([link.figures]);
      this.divisors.set(link, new Divisors(link.rules, figuresOf(body)));
    }
    return this.divisors.get(link)!;
  }
}
