import { remembered } from '../../base/grouping.js';
import { type ActionType, effectOf } from '../../facts/action-types.js';
import {
  compareActions,
  type CorporateAction,
  isDistribution,
  isOrdinaryDividend,
  isSpinOff,
  sameTerms,
} from '../../facts/corporate-action.js';
import { flaggedTerms } from '../state/flags.js';
import type { OpenDay } from '../state/open-day.js';
import { type Deferred, isDecided } from '../state/pending-changes.js';
import { applicationOf, notePriceChange, refuseForWantOfRate, type Treatment } from './application.js';
import type { Payment } from './distributions.js';
import { deletion, delisting, liquidation } from './exits.js';
import { halt, resume } from './halts.js';
import { classConversion, completedTender, merger, newPrimaryListing, reverseMerger } from './mergers.js';
import { acceleratedOffer, foreignLimit, optionalDividend, rights, split, warrants } from './share-issues.js';
import { atWhenIssuedPrice, spinOff } from './spin-offs.js';
import { isDue, reasonToWait, standsAtEstimate } from './timing.js';

const lessAmount: Treatment = {
  close: (close, { amount }) => close - amount,
  then: (terms, before) => notePriceChange(terms, before, { cash: terms.amount || 0 }),
};

const TREATMENTS: Readonly<Record<ActionType, Treatment>> = {
  halt,
  resume,
  split,
  stock_dividend: split,
  scrip_dividend: split,
  special_dividend: lessAmount,
  capital_return: lessAmount,
  rights,
  accelerated_offer: acceleratedOffer,
  warrants,
  spinoff: spinOff,
  class_split: spinOff,
  merger,
  tender: { ...merger, unless: ({ float }) => (float === undefined ? undefined : completedTender) },
  class_conversion: classConversion,
  reverse_merger: reverseMerger,
  delisting: { ...delisting, unless: ({ other }) => (other === undefined ? undefined : newPrimaryListing) },
  bankruptcy: liquidation,
  delete: deletion,
  foreign_limit: foreignLimit,
  dividend: {},
  optional_dividend: optionalDividend,
};

function treatmentOf({ value }: CorporateAction, isHeld: boolean): Treatment {
  const treatment = TREATMENTS[value.type];
  return treatment.unless?.(value, isHeld) ?? treatment;
}

/** The terms by which this index applies an action. */
function asTreated(day: OpenDay, action: CorporateAction): CorporateAction {
  const { value, subject } = action;
  if (isSpinOff(value) && value.amount === undefined) return atWhenIssuedPrice(day, action);
  if (standsAtEstimate(day, action)) return { ...action, value: { ...value, amount: value.estimate } };
  const isRegular = effectOf(value) === 'cash' && isDecided(day.state.pending, 'regular-dividend', subject);
  return isRegular ? { ...action, value: { ...value, type: 'dividend' } } : action;
}

/** Applies one action. Returns false if it was set aside or has lapsed. */
function apply(day: OpenDay, action: CorporateAction): boolean {
  const { market, holdings } = day.state;
  const terms = applicationOf(day, action);
  const { slot } = terms;
  const isMember = holdings.get(slot) !== undefined;
  const { close: adjust, then, lapses } = treatmentOf(action, day.isTimed(slot));
  const close = market.close[slot];

  if (adjust && Number.isNaN(terms.amount) && !Number.isNaN(close)) {
    if (isMember && day.isLive) refuseForWantOfRate(day, action, market.currencyOf(slot));
    return false;
  }
  if (lapses?.(close, terms)) return false;
  // An ordinary dividend leaves the close alone, but one that is worth the whole share is no more believable.
  const left = isOrdinaryDividend(action.value) ? close - terms.amount : adjust?.(close, terms);
  if (left !== undefined && left <= 0) {
    const cause = { code: 'leaves-no-close', values: { terms: flaggedTerms(action.value), close } } as const;
    if (isMember) day.journal.flag({ code: 'set-aside', subject: action.subject, cause });
    return false;
  }
  if (adjust) day.adjustClose(slot, action.day, (last) => adjust(last, terms));
  then?.(terms, close);
  return true;
}

/** A day's new actions in the order in which they apply, each event once. No state bears on it. */
interface ActionSchedule {
  readonly actions: readonly CorporateAction[];
  /** Where each one's security was found when the day was last calculated. */
  readonly slots: number[];
  /** Equal payments may both be real, so a repeated one is among the actions too. */
  readonly twins: readonly (readonly [repeat: CorporateAction, first: CorporateAction])[];
}

const scheduleOf = remembered((stated: readonly CorporateAction[]): ActionSchedule => {
  const twins: [CorporateAction, CorporateAction][] = [];
  let runStart = 0;
  // In this order, an action can repeat only one in its own run of the same type, security and day.
  const actions = stated.toSorted(compareActions).filter((action, i, sorted) => {
    const { day, value } = sorted[runStart];
    if (day !== action.day || value.security !== action.value.security || value.type !== action.value.type)
      runStart = i;
    const twin = runStart < i && sorted.slice(runStart, i).find((earlier) => sameTerms(earlier.value, action.value));
    if (twin) twins.push([action, twin]);
    return !twin || isDistribution(action.value);
  });
  return { actions, twins, slots: actions.map(() => 0) };
});

function flagTwins({ state: { market, holdings }, journal }: OpenDay, { twins }: ActionSchedule): void {
  for (const [{ subject, value }, twin] of twins) {
    if (!holdings.get(market.slotOf(value.security))) continue;
    const code = isDistribution(value) ? 'paid-twice' : 'applied-once';
    const values = { first: twin.subject, terms: flaggedTerms(twin.value) };
    journal.flag({ code: 'duplicate-action', subject, cause: { code, values } });
  }
}

/** Applies the actions that are due to the previous closes, shares and members. Returns those that pay cash. */
export function applyActions(day: OpenDay): Payment[] {
  const { state, inputs, observer } = day;
  const { pending, market } = state;
  const paying: Payment[] = [];
  const run = ({ action: stated, isSequel }: Pick<Deferred, 'action' | 'isSequel'>): void => {
    const action = isSequel ? stated : asTreated(day, stated);
    if (isSequel) treatmentOf(action, true).sequel!(applicationOf(day, action));
    else if (!apply(day, action)) return;
    else if (isDistribution(action.value)) paying.push({ action, slot: market.slotOf(action.value.security) });
    if (!observer) return;
    const touched = [action.value.security, action.value.other ?? []].flat();
    observer.changed(
      action,
      touched.map((security) => market.slotOf(security)),
      state,
    );
  };

  const runDue = (dividends: boolean): void => {
    const isDividend = ({ action, isSequel }: Deferred): boolean => isOrdinaryDividend(action.value) && !isSequel;
    const due = pending.deferred.filter((entry) => isDividend(entry) === dividends && isDue(day, entry, inputs.day));
    if (due.length > 0) pending.deferred = pending.deferred.filter((entry) => !due.includes(entry));
    due.forEach(run);
  };

  // Those that have waited went ex first. But dividends come last, once any split has restated them for its shares.
  runDue(false);
  const schedule = scheduleOf(inputs.actions);
  const { actions, slots } = schedule;
  flagTwins(day, schedule);
  // In a loop this short, the processor fetches many actions from memory at once.
  for (let i = 0; i < actions.length; i++) slots[i] = market.slotOf(actions[i].value.security, slots[i]);
  for (let i = 0; i < actions.length; i++) {
    const action = actions[i];
    market.slotOf(action.value.security, slots[i]);
    const why = reasonToWait(day, action, inputs.day);
    if (why === undefined) run({ action });
    else pending.defer({ action, why });
  }
  runDue(true);
  return paying;
}

/** At the close: values the members whose actions are half applied, so that the index earns what a holder did. */
export function valueUnfinishedActions(day: OpenDay): void {
  for (const { action, untilTradeOf } of day.state.pending.deferred) {
    if (untilTradeOf !== undefined) treatmentOf(action, true).meanwhile?.(day, action);
  }
}
