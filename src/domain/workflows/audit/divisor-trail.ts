import type { IndexDefinition } from '../../engine/settings/family-rules.js';
import { fractionIn } from '../../engine/state/constituents.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import type { DayObserver } from '../../engine/state/open-day.js';
import type { Rebalance } from '../../engine/state/rebalance.js';
import { describeTerms, isCashDividend } from '../../facts/corporate-action.js';
import { exchangeRate } from '../../facts/currency.js';
import type { Fact } from '../../facts/fact.js';

/** One change before the open, and what it added to an index's worth at the previous closes. */
export interface OpeningChange {
  readonly cause: Fact | Rebalance;
  readonly value: number;
}

export function describeCause(cause: Fact | Rebalance): { kind: string; subject: string; what: string } {
  if (!('kind' in cause)) return { kind: 'review', subject: cause.id, what: 'the review takes effect' };
  if (cause.kind === 'actions') {
    const terms = (cause as Fact<'actions'>).value;
    return { kind: terms.type, subject: terms.security, what: `${describeTerms(terms)} (${cause.subject})` };
  }
  if (cause.kind === 'decisions') return { kind: 'decision', subject: cause.subject, what: cause.field };
  const what =
    cause.kind === 'members'
      ? cause.value === 'delete'
        ? 'leaves'
        : 'joins'
      : `${cause.field} becomes ${Number(cause.value)}`;
  return { kind: cause.kind, subject: cause.subject, what };
}

/** Watches a day open, and notes by how much each change moves one index's opening value. */
export class DivisorTrail implements DayObserver {
  readonly changes: OpeningChange[] = [];
  private readonly worth = new Map<number, number>();
  private readonly fractionOf: ReturnType<typeof fractionIn>;

  constructor(index: IndexDefinition) {
    this.fractionOf = fractionIn(index);
  }

  begins(state: FamilyState): void {
    for (const { slot } of state.holdings.members) this.worth.set(slot, this.worthOf(state, slot));
  }

  changed(cause: Fact | Rebalance, slots: readonly number[], state: FamilyState): void {
    let value = 0;
    let isTouched = false;
    for (const slot of slots) {
      const [before, after] = [this.worth.get(slot) ?? 0, this.worthOf(state, slot)];
      isTouched ||= before !== 0 || after !== 0;
      value += after - before;
      this.worth.set(slot, after);
    }
    const isDividend = 'kind' in cause && cause.kind === 'actions' && isCashDividend((cause as Fact<'actions'>).value);
    if (isTouched && !isDividend) this.changes.push({ cause, value });
  }

  private worthOf(state: FamilyState, slot: number): number {
    const { market, holdings, rules } = state;
    const holding = holdings.get(slot);
    if (!holding) return 0;
    const rate = exchangeRate(market.rates, market.currencyOf(slot), rules.currency);
    return market.close[slot] * state.indexShares(holding) * this.fractionOf(holding) * rate || 0;
  }
}
