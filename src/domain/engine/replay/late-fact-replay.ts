import type { Day } from '../../base/calendar/day.js';
import { groupBy, remembered } from '../../base/grouping.js';
import { invariant } from '../../base/invariant.js';
import { partitionPoint } from '../../base/ordering.js';
import { FactRegister } from '../../facts/fact-register.js';
import { type FactVisibility, Knowledge, withQuotesOf } from '../../facts/knowledge.js';
import type { LateFactAdjustment } from '../calculation/advance.js';
import { DayRunner } from '../calculation/day-runner.js';
import { FamilyState } from '../state/family-state.js';
import type { Journal } from '../state/journal.js';
import { Divisors } from '../state/late-points.js';
import { statesInLine } from '../state/parent.js';
import { type DuePayment, paymentsOf, planLateAdjustment, type Rerun } from './late-adjustment.js';
import { Leavers } from './late-exits.js';
import { type LateFacts, lateFacts } from './late-facts.js';
import type { Link, SavedStates } from './replay.js';

/** What a replay knows of the days behind it. */
export interface PastDays extends SavedStates {
  divisorsOf(link: Link): Promise<Divisors>;
}

/** Calculates published days again with and without the facts that came late, so that the next day can take them up. */
export class LateFactReplay {
  constructor(
    private readonly facts: FactRegister,
    private readonly runner: DayRunner,
    private readonly past: PastDays,
  ) {}

  /** Gives the state from which the day at `index` opens, and how it takes up what has come late since the day before. */
  async lateAdjustment(
    chain: readonly Link[],
    index: number,
    published: FamilyState,
  ): Promise<{ state: FamilyState; lateAdjustment?: LateFactAdjustment; lateSince?: Day }> {
    const [earlier, later] = [chain[index - 1].knowledge, chain[index].knowledge];
    const late = await lateFacts(this.facts, chain[index - 1], earlier, later);
    if (late.since === Infinity) return { state: addNewSecurities(published, late) };

    // A security that should have left on the first late day was last held the day before.
    const eve = Math.max(0, partitionPoint(index, (i) => chain[i].day < late.since) - 1);
    const since = late.positions ? Math.min(late.since, chain[eve].day) : late.since;
    const start = await this.startBefore(chain, index, since, [earlier, later]);
    const rerun = (visibility: FactVisibility, from: Knowledge, leavers?: Leavers): Promise<Rerun> =>
      this.rerun(chain, index, visibility, start && { ...start, state: startingState(start, from) }, {
        late,
        leavers,
      });
    const corrected = await rerun(later, later);
    const leavers = new Leavers(corrected.journals, eve);
    const uncorrected = late.positions ? await rerun(earlier, earlier, leavers) : undefined;
    const atPublishedQuotes =
      late.positions && late.quotes ? await rerun(withQuotesOf(earlier, later), later) : corrected;
    const reruns = { corrected, uncorrected, atPublishedQuotes: late.positions ? atPublishedQuotes : undefined };

    const { state } = corrected;
    invariant(state.day === published.day && state.rules === published.rules, 'a rerun ends on the published day');
    state.figures = published.figures;
    state.hedge = published.hedge;
    const lateAdjustment = await planLateAdjustment(chain[index].engine, published, reruns, late.actions, {
      closeAt: async (place) => ({ day: chain[place].day, divisors: await this.past.divisorsOf(chain[place]) }),
      asBooked: (payments) => this.asBooked(chain, index, payments),
      leavers,
    });
    return { state, lateAdjustment: inCellsOf(state, lateAdjustment), lateSince: late.since };
  }

  /** Calculates the days before `end` again, all under one state of knowledge, in the starting state itself. */
  private async rerun(
    chain: readonly Link[],
    end: number,
    visibility: FactVisibility,
    start: Pick<RerunStart, 'index' | 'state'> | undefined,
    { late, leavers }: { late?: LateFacts; leavers?: Leavers } = {},
  ): Promise<Rerun> {
    const state = start?.state ?? (await this.runner.stateBefore(chain[0], visibility));
    const journals = new Map<number, Journal>();
    for (let place = start ? start.index + 1 : 0; place < end; place++) {
      const calculated = await this.runner.run(state, chain[place], visibility);
      if (late?.positions !== false) journals.set(place, calculated.journal);
      leavers?.note(place, state, calculated);
    }
    return { state, journals };
  }

  /** The latest saved state before `since` that none of these states of knowledge would have changed. */
  private async startBefore(
    chain: readonly Link[],
    index: number,
    since: Day,
    knowledges: readonly Knowledge[],
  ): Promise<RerunStart | undefined> {
    let limit = since;
    for (let at = index - 1; at >= 0; at--) {
      const link = chain[at];
      if (link.day >= limit || !this.past.has(link)) continue;
      const late = new Map<Knowledge, LateFacts>();
      for (const knowledge of knowledges)
        late.set(knowledge, await lateFacts(this.facts, link, link.knowledge, knowledge));
      limit = Math.min(limit, ...[...late.values()].map((facts) => facts.since));
      const state = link.day < limit ? await this.past.load(link) : undefined;
      if (state) return { index: at, state, late };
    }
    return undefined;
  }

  /** Values payments under the knowledge of the last day before `index` that booked them, on time or late. */
  private async asBooked(
    chain: readonly Link[],
    index: number,
    payments: readonly DuePayment[],
  ): Promise<DuePayment[]> {
    const lateOn = remembered((link: Link) => {
      const previous = chain[chain.lastIndexOf(link) - 1];
      return lateFacts(this.facts, previous, previous.knowledge, link.knowledge);
    });
    const booked: DuePayment[] = [];
    for (const [place, due] of groupBy(payments, (one) => one.place)) {
      const hasChangedSince = async ({ knowledge }: Link): Promise<boolean> =>
        (await lateFacts(this.facts, chain[place], knowledge, chain[index - 1].knowledge)).since < Infinity;
      if (!(await hasChangedSince(chain[place]))) {
        booked.push(...due);
        continue;
      }
      const unfound = new Set(due.map(({ payment }) => payment.action.subject));
      for (let at = index - 1; unfound.size > 0; at--) {
        const lateActions = at > place ? (await lateOn(chain[at])).actions : unfound;
        const actions = new Set([...unfound].filter((id) => lateActions.has(id)));
        if (actions.size === 0) continue;
        const { knowledge } = chain[at];
        const start = await this.startBefore(chain, place, chain[place].day, [knowledge]);
        const rerun = await this.rerun(
          chain,
          place + 1,
          knowledge,
          start && { ...start, state: startingState(start, knowledge) },
        );
        booked.push(...paymentsOf(rerun, actions).filter((one) => one.place === place));
        for (const id of actions) unfound.delete(id);
      }
    }
    return booked;
  }
}

interface RerunStart {
  readonly index: number;
  readonly state: FamilyState;
  /** What each state of knowledge adds to the one that the saved state had. */
  readonly late: ReadonlyMap<Knowledge, LateFacts>;
}

function startingState({ state, late }: RerunStart, knowledge: Knowledge): FamilyState {
  return addNewSecurities(state.copy(), late.get(knowledge)!);
}

function addNewSecurities(state: FamilyState, { newcomers }: LateFacts): FamilyState {
  for (const { market } of statesInLine(state)) {
    for (const { subject, value } of newcomers) market.describe(market.slotOf(subject), value);
  }
  return state;
}

/** Reruns from the very start each number their own cells. */
function inCellsOf({ cells }: FamilyState, lateAdjustment: LateFactAdjustment): LateFactAdjustment {
  const moved = <T extends Pick<LateFactAdjustment['departures'][number], 'holding'>>(entry: T): T => {
    const parts = entry.holding.parts.map(({ cell, fraction }) => ({ cell: cells.of(cell.labels), fraction }));
    return { ...entry, holding: { ...entry.holding, parts } };
  };
  return {
    ...lateAdjustment,
    distributions: lateAdjustment.distributions.map(moved),
    departures: lateAdjustment.departures.map(moved),
  };
}
