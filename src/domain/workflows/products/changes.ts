import { type Day, formatDay, type IsoDate } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { compareText } from '../../base/ordering.js';
import { Refusal } from '../../base/refusal.js';
import { firstOfMonth } from '../../engine/actions/timing.js';
import { outcomeIdOf } from '../../engine/review/outcomes/rebalances.js';
import type { IndexDefinition } from '../../engine/settings/family-rules.js';
import { fractionIn } from '../../engine/state/constituents.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import { type Variant, VARIANTS } from '../../engine/state/figures.js';
import { type LateAmount, pointsOf } from '../../engine/state/late-points.js';
import type { DayObserver } from '../../engine/state/open-day.js';
import type { Rebalance } from '../../engine/state/rebalance.js';
import { describeTerms, isDistribution, statusOf } from '../../facts/corporate-action.js';
import type { Fact } from '../../facts/fact.js';
import { describeCause } from '../audit/divisor-trail.js';
import type { ProductDay } from './product-day.js';

/** How many calendar days ahead the coming changes are worked out. Actions beyond that are listed by their terms. */
const HORIZON_DAYS = 31;

/** What an event did, or is expected to do, to one security's place in an index. */
export interface IndexChange {
  /** The day before whose open it applies. Null if that cannot be told yet. */
  readonly effective: IsoDate | null;
  /** Whether it has yet to take effect, and so may still change. */
  readonly preliminary: boolean;
  readonly security: string;
  /** The type of action, or `shares`, `members`, `review`, `decision` or `adjustment`. */
  readonly event: string;
  readonly description: string;
  /** The action's or the review's id. */
  readonly id: string | null;
  readonly status: string;
  readonly exDate: IsoDate | null;
  readonly sharesBefore: number | null;
  readonly sharesAfter: number | null;
  /** The index points that an adjustment books, by variant. */
  readonly points?: Readonly<Record<Variant, number>>;
}

type SharesStep = { cause: Fact | Rebalance; security: string; before: number; after: number };

function isAction(cause: Fact | Rebalance): cause is Fact<'actions'> {
  return 'kind' in cause && cause.kind === 'actions';
}

/** Whether all that a member's action did today was to start waiting for its sequel. */
function isUnfinished({ subject, value }: Fact<'actions'>, { pending }: FamilyState): boolean {
  return !isDistribution(value) && pending.deferred.some(({ action }) => action.subject === subject);
}

/** Watches a day open, and notes each change to one index's shares, and each action of its members. */
class SharesTrail implements DayObserver {
  readonly steps: SharesStep[] = [];
  private held = new Float64Array();
  private readonly fractionOf: ReturnType<typeof fractionIn>;

  constructor(index: IndexDefinition) {
    this.fractionOf = fractionIn(index);
  }

  begins(state: FamilyState): void {
    this.held = new Float64Array(state.market.close.length);
    for (const { slot } of state.holdings.members) this.held[slot] = this.sharesOf(state, slot);
  }

  changed(cause: Fact | Rebalance, slots: readonly number[], state: FamilyState): void {
    for (const slot of slots) {
      if (slot >= this.held.length) this.held = Float64Array.from({ length: slot + 1 }, (_, i) => this.held[i] ?? 0);
      const [security, before, after] = [
        state.market.securities.names[slot],
        this.held[slot],
        this.sharesOf(state, slot),
      ];
      const isOwnAction =
        isAction(cause) && cause.value.security === security && before > 0 && !isUnfinished(cause, state);
      if (isOwnAction || Math.abs(after - before) > 1e-12 * before) this.steps.push({ cause, security, before, after });
      this.held[slot] = after;
    }
  }

  private sharesOf(state: FamilyState, slot: number): number {
    const holding = state.holdings.get(slot);
    return holding ? state.indexShares(holding) * this.fractionOf(holding) : 0;
  }
}

function changeOf({ cause, security, before, after }: SharesStep, day: Day, preliminary: boolean): IndexChange {
  const { kind, what } = describeCause(cause);
  const common = {
    effective: formatDay(day),
    preliminary,
    security,
    event: kind,
    sharesBefore: before,
    sharesAfter: after,
  };
  if (isAction(cause)) {
    const { subject: id, value } = cause;
    const description = `${describeTerms(value)}${value.security === security ? '' : `, of ${value.security}`}`;
    return { ...common, description, id, status: 'confirmed', exDate: formatDay(cause.day) };
  }
  const description = 'kind' in cause ? what : before === 0 ? 'joins' : after === 0 ? 'leaves' : 'is reweighted';
  return { ...common, description, id: 'kind' in cause ? null : cause.id, status: 'confirmed', exDate: null };
}

/** What a day booked for late distributions and exit prices: one change for each action. */
function adjustmentsOf(late: readonly LateAmount[], index: string, booked: Day, preliminary: boolean): IndexChange[] {
  return [...groupBy(late, ({ action }) => action.subject)].flatMap(([id, amounts]) => {
    const [price, total, net] = VARIANTS.map((variant) =>
      amounts.reduce((sum, amount) => sum + pointsOf(amount, index, variant), 0),
    );
    if (price === 0 && total === 0 && net === 0) return [];
    const { kind, action, day, isWithdrawn } = amounts[amounts.length - 1];
    const isCancelled = amounts.length === 1 && (kind === 'distribution' ? total + net < 0 : isWithdrawn);
    const what = isCancelled ? 'is taken back' : amounts.length > 1 ? 'was corrected' : 'came late';
    const [variant, points] = kind === 'exit-price' ? ['the price level', price] : ['total return', total];
    return {
      ...{ effective: formatDay(booked), preliminary, security: action.value.security, event: 'adjustment', id },
      description: `${describeTerms(action.value)} ${what}: ${points.toFixed(2)} points in ${variant}, valued on ${formatDay(day)}`,
      ...{ status: 'confirmed', exDate: formatDay(action.day), sharesBefore: null, sharesAfter: null },
      points: { price, total, net },
    };
  });
}

/** The changes from a day through the productDay's own, and all that are coming. */
export async function changesSince(
  productDay: ProductDay,
  from = firstOfMonth(productDay.day),
): Promise<IndexChange[]> {
  const { replay, place, day: today, facts, knowledge } = productDay;
  const chain = await productDay.chainThrough(today + HORIZON_DAYS);
  const closing = await replay.stateAfter(chain, place);
  const fractionOf = fractionIn(productDay.indexIn(chain[place]));
  const members = new Set(
    closing.holdings.members.filter((one) => fractionOf(one) > 0).map(({ security }) => security),
  );
  const waiting = closing.pending.deferred.map(({ action }) => action);

  const changes: IndexChange[] = [];
  replay.lookAheadTo(chain[chain.length - 1].day);
  for (const [i, link] of chain.entries()) {
    const index = link.rules.indexes.find(({ id }) => id === productDay.request.index);
    if (i === 0 || !index || (link.day < from && i <= place)) continue;
    const trail = new SharesTrail(index);
    try {
      const { journal } = await replay.calculate(chain, i, trail);
      const late = (journal.lateBooking?.amounts ?? []).filter(
        ({ action }) => i <= place || (place === productDay.published.length - 1 && productDay.isPublic(action)),
      );
      changes.push(...adjustmentsOf(late, index.id, link.day, i > place));
    } catch (error) {
      // A day to come may lack a joiner's first price. What lies beyond it is listed by its terms.
      if (i >= productDay.published.length && error instanceof Refusal && error.code === 'cannot-calculate') break;
      throw error;
    }
    const announced = new Set(i > place ? (await productDay.comingReviews()).map(({ id }) => id) : []);
    const isShown = ({ cause }: SharesStep): boolean =>
      i <= place ||
      ('kind' in cause
        ? productDay.isPublic(cause)
        : !link.rebalances.includes(cause) || announced.has(outcomeIdOf(cause.id)));
    changes.push(...trail.steps.filter(isShown).map((step) => changeOf(step, link.day, i > place)));
  }

  const workedOut = new Set(changes.flatMap(({ id, preliminary }) => (preliminary ? id : [])));
  const dated = await facts.facts('actions', knowledge, from);
  const open = dated.filter(({ day, value }) => day > today || value.status !== undefined);
  for (const action of [...waiting, ...open]) {
    const { subject: id, value, day } = action;
    const security = [value.security, value.other].find((one) => one !== undefined && members.has(one));
    if (security === undefined || workedOut.has(id) || !productDay.isPublic(action)) continue;
    changes.push({
      ...{ effective: null, preliminary: value.status !== 'cancelled', security, event: value.type, id },
      description: `${describeTerms(value)}${value.security === security ? '' : `, of ${value.security}`}`,
      ...{ status: statusOf(value), exDate: formatDay(day), sharesBefore: null, sharesAfter: null },
    });
  }
  const dateOf = ({ effective, exDate }: IndexChange): string => effective ?? exDate!;
  return changes.sort((a, b) => compareText(dateOf(a), dateOf(b)) || compareText(a.security, b.security));
}
