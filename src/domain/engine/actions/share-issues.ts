import { parseDay } from '../../base/calendar/day.js';
import { ROUNDING } from '../../base/statistics.js';
import { type ActionTerms, confirmedOn, type CorporateAction, splitFactorOf } from '../../facts/corporate-action.js';
import type { OpenDay } from '../state/open-day.js';
import {
  type ActionContext,
  applicationOf,
  carryFloatChange,
  changeFigures,
  changeShares,
  holdIndexShares,
  indexSharesOf,
  notePriceChange,
  type Treatment,
} from './application.js';
import { reportShares } from './share-updates.js';
import { afterNotice, hasTradedSince } from './timing.js';

/** Terms that were struck before a split, in the shares after it. */
function afterSplit(terms: ActionTerms, security: string, by: number): ActionTerms {
  if (terms.other === security) return terms.new === undefined ? terms : { ...terms, new: terms.new * by };
  if (terms.security !== security) return terms;
  const per = (money?: number): number | undefined => (money === undefined ? undefined : money / by);
  const old = terms.other !== undefined && terms.old !== undefined ? terms.old * by : terms.old;
  return { ...terms, old, amount: per(terms.amount), estimate: per(terms.estimate) };
}

/** Splits, consolidations, stock dividends and scrip dividends. */
export const split: Treatment = {
  close: (close, { action }) => close / splitFactorOf(action.value),
  then(terms, before) {
    const { day, action: splitting, slot } = terms;
    const by = splitFactorOf(splitting.value);
    changeShares(terms, slot, (shares) => shares * by);
    notePriceChange(terms, before, { shares: by });
    const { pending } = day.state;
    pending.deferred = pending.deferred.map((entry) => {
      const value = afterSplit(entry.action.value, splitting.value.security, by);
      return entry.action.day < splitting.day ? { ...entry, action: { ...entry.action, value } } : entry;
    });
  },
};

function issue(terms: ActionContext): void {
  changeShares(terms, terms.slot, (shares) => shares * (1 + terms.ratio));
}

/** Nobody takes up a right to buy at or above the market. */
function lapses(close: number, { amount }: ActionContext): boolean {
  return !(amount < close);
}

function exRights(close: number, { ratio, amount }: ActionContext): number {
  return (close + ratio * amount) / (1 + ratio);
}

function issueRights(terms: ActionContext, before: number): void {
  const { day, slot } = terms;
  const held = indexSharesOf(day, slot);
  issue(terms);
  const { rights: rule } = day.maintenance;
  const gains = {
    'add-shares': 1 + terms.ratio,
    'price-only': 1,
    'weight-neutral': before / day.state.market.close[slot],
  };
  notePriceChange(terms, before, { shares: gains[rule] });
  if (rule === 'add-shares' || !day.isLive) return;
  holdIndexShares(day, slot, rule === 'price-only' ? held : (held * before) / day.state.market.close[slot]);
}

export const rights: Treatment = { lapses, close: exRights, then: issueRights };

/** A member's accelerated offer: rights that apply on the day after it trades again. */
export const acceleratedOffer: Treatment = {
  unless: (_, isHeld) => (isHeld ? undefined : rights),
  meanwhile: valueWithRights,
  then({ day, action }) {
    const why = { code: 'trading-to-resume' } as const;
    day.state.pending.defer({ action, why, untilTradeOf: action.value.security, isSequel: true });
  },
  sequel(terms) {
    const { day, action, slot } = terms;
    const before = day.state.market.close[slot];
    if (lapses(before, terms)) return;
    const traded = exRights(before, terms);
    day.adjustClose(slot, action.day, () => traded);
    issueRights(terms, before);
  },
};

/** On the day that trading resumes the index still has the old shares, so it values each with its rights. */
function valueWithRights(day: OpenDay, action: CorporateAction): void {
  if (!hasTradedSince(day, action.value.security, action.day)) return;
  const terms = applicationOf(day, action);
  const { slot, ratio, amount } = terms;
  const { close } = day.state.market;
  if (!lapses(close[slot], terms)) close[slot] = close[slot] * (1 + ratio) - ratio * amount;
}

/** The price has allowed for warrants since they were issued, so their exercise changes only the shares. */
export const warrants: Treatment = {
  lapses,
  then: (terms) => changeFigures(terms.day, terms.slot, () => issue(terms)),
};

/** An optional dividend counts as cash. The shares of holders who chose stock come on the pay date, given notice, or else as an update. */
export const optionalDividend: Treatment = {
  then({ day, action, ratio }) {
    if (ratio === 0) return;
    const { payDate, security } = action.value;
    const until = payDate === undefined ? undefined : parseDay(payDate);
    const hasNotice = (paid: number): boolean =>
      day.maintenance.noticeDays === 0 || afterNotice(day, action.announced ?? confirmedOn(action)) <= paid;
    if (until !== undefined && hasNotice(until)) {
      day.state.pending.defer({ action, why: { code: 'issued-on-pay-date' }, until, isSequel: true });
    } else reportShares(day, action, security, (shares) => shares * (1 + ratio));
  },
  sequel(terms) {
    const paid = { ...terms, action: { ...terms.action, day: parseDay(terms.action.value.payDate!) } };
    changeFigures(terms.day, terms.slot, () => issue(paid));
  },
};

/** `old` and `new` are the limits. A float that the old limit held down rises to the new one, or to the free float. */
export const foreignLimit: Treatment = {
  lapses: (_, { day, action: { value } }) =>
    Math.abs(value.new! - value.old!) <= day.maintenance.foreignLimits.threshold + ROUNDING,
  then(terms) {
    const { day, action, slot } = terms;
    const { value } = action;
    const { float } = day.state.market;
    const before = float[slot];
    const free = value.float ?? (before >= value.old! - ROUNDING ? 1 : before);
    changeFigures(day, slot, () => (float[slot] = Math.min(value.new!, free)));
    const kept = free === before ? { times: 1, plus: 0 } : { times: 0, plus: free };
    carryFloatChange(terms, slot, { ...kept, atMost: value.new! });
  },
};
