import { isPriceWeighted } from '../calculation/family-rules.js';
import type { OpenDay } from '../calculation/open-day.js';
import { exchangeRate, missingRate } from '../market/currency.js';
import {
  type ActionType,
  type CorporateAction,
  describeTerms,
  inOrderOfApplication,
  isDistribution,
  ratioOf,
  sameTerms,
} from './corporate-action.js';

/** An action on its way through one day. `amount` is in the security's own unit, at the previous day's rates. */
interface Application {
  readonly day: OpenDay;
  readonly action: CorporateAction;
  readonly slot: number;
  readonly ratio: number;
  readonly amount: number;
}

/** How a type of action changes the last close, and what else it does. */
interface Treatment {
  readonly close?: (close: number, terms: Application) => number;
  readonly then?: (terms: Application) => void;
  readonly lapses?: (close: number, terms: Application) => boolean;
}

const lessAmount: Treatment = { close: (close, { amount }) => close - amount };

const TREATMENTS: Readonly<Record<ActionType, Treatment>> = {
  split: { close: (close, { ratio }) => close / ratio, then: (terms) => multiplyShares(terms, terms.ratio) },
  stock_dividend: {
    close: (close, { ratio }) => close / (1 + ratio),
    then: (terms) => multiplyShares(terms, 1 + terms.ratio),
  },
  special_dividend: lessAmount,
  capital_return: lessAmount,
  rights: {
    // Nobody takes up a right to buy at or above the market.
    lapses: (close, { amount }) => !(amount < close),
    close: (close, { ratio, amount }) => (close + ratio * amount) / (1 + ratio),
    then: (terms) => multiplyShares(terms, 1 + terms.ratio),
  },
  spinoff: { close: (close, { ratio, amount }) => close - ratio * amount, then: spinOff },
  merger: { then: merge },
  delete: { then: recordExit },
  dividend: {},
};

function multiplyShares({ day, slot }: Application, by: number): void {
  day.state.market.shares[slot] *= by;
}

function spinOff({ day, action, slot: parent, ratio }: Application): void {
  const { market, holdings, rules } = day.state;
  const { other, amount, currency = market.currencyOf(parent) } = action.value;
  if (other === undefined) return;
  const child = market.slotOf(other);
  const alreadyTrades = market.close[child] > 0 && market.shares[child] > 0;
  if (alreadyTrades) {
    const gained = ratio * market.investableShares(parent);
    if (gained > 0) market.float[child] = (market.investableShares(child) + gained) / market.shares[child];
  } else {
    const price = amount! * exchangeRate(market.rates, currency, market.currencyOf(child));
    day.adjustClose(child, action.day, () => price);
    market.shares[child] = ratio * market.shares[parent];
    market.float[child] = market.float[parent];
  }
  const holding = holdings.get(parent);
  const joins = holding && !holdings.get(child) && !isPriceWeighted(rules) && market.listings[child];
  if (joins) holdings.set({ ...holding, security: other, slot: child });
}

function merge(terms: Application): void {
  const { day, action, slot: target, ratio } = terms;
  const { market } = day.state;
  if (action.value.other !== undefined && ratio > 0 && market.shares[target] > 0) {
    const acquirer = market.slotOf(action.value.other);
    const investable = market.investableShares(acquirer) + ratio * market.investableShares(target);
    if (!Number.isNaN(investable)) {
      market.shares[acquirer] += ratio * market.shares[target];
      market.float[acquirer] = investable / market.shares[acquirer];
    }
  }
  leave(terms);
}

function recordExit(terms: Application): void {
  const { state, journal } = terms.day;
  const holding = state.holdings.get(terms.slot);
  if (holding && terms.action.value.amount === undefined) {
    const [currency, close] = [state.market.currencyOf(terms.slot), state.market.close[terms.slot]];
    journal.exits.push({ holding, indexShares: state.indexShares(holding), currency, close, priced: false });
  }
  leave(terms);
}

function leave({ day, action, slot }: Application): void {
  day.state.holdings.remove(slot);
  day.state.market.leftOn[slot] = action.day;
}

/** The amount of an action in its security's own unit, at the state's rates. NaN if a rate is missing. */
export function amountInOwnUnit(day: OpenDay, { value }: CorporateAction, slot: number): number {
  const { market } = day.state;
  const own = market.currencyOf(slot);
  return (value.amount ?? 0) * exchangeRate(market.rates, value.currency ?? own, own);
}

export function refuseForWantOfRate(day: OpenDay, action: CorporateAction, into: string): never {
  const { market } = day.state;
  const from = action.value.currency ?? market.currencyOf(market.slotOf(action.value.security));
  const cause = `action ${action.subject} needs a rate for ${missingRate(market.rates, from, into)}, and there is none`;
  throw day.cannotCalculate([{ ...day.inputs.placeOf(action), cause }]);
}

/** Applies one action. Returns false if it was set aside or has lapsed. */
function apply(day: OpenDay, action: CorporateAction): boolean {
  const { market, holdings, figures } = day.state;
  const { security, type } = action.value;
  const slot = market.slotOf(security);
  const terms = { day, action, slot, ratio: ratioOf(action.value), amount: amountInOwnUnit(day, action, slot) };
  const { close: adjust, then, lapses } = TREATMENTS[type];
  const close = market.close[slot];
  const isMember = holdings.get(slot) !== undefined;

  if (adjust && Number.isNaN(terms.amount) && !Number.isNaN(close)) {
    if (isMember && figures.length > 0) refuseForWantOfRate(day, action, market.currencyOf(slot));
    return false;
  }
  if (lapses?.(close, terms)) return false;
  // An ordinary dividend leaves the close alone, but one that is worth the whole share is no more believable.
  const left = type === 'dividend' ? close - terms.amount : adjust?.(close, terms);
  if (left !== undefined && left <= 0) {
    const message = `${describeTerms(action.value)} would leave nothing of ${security}'s close of ${close}`;
    if (isMember) day.journal.flag({ code: 'set-aside', subject: action.subject, message });
    return false;
  }
  if (adjust) day.adjustClose(slot, action.day, (last) => adjust(last, terms));
  then?.(terms);
  return true;
}

/** Applies a day's actions to the previous closes, shares and members. Returns those that pay cash. */
export function applyActions(day: OpenDay): CorporateAction[] {
  const { market, holdings } = day.state;
  const paying: CorporateAction[] = [];
  const others: CorporateAction[] = [];
  for (const action of inOrderOfApplication(day.inputs.actions)) {
    const { security, other } = action.value;
    const twin = isDistribution(action.value)
      ? undefined
      : others.find((earlier) => earlier.day === action.day && sameTerms(earlier.value, action.value));
    if (twin) {
      const message = `it repeats ${twin.subject}, the ${describeTerms(twin.value)} of ${security}, and is applied once`;
      if (holdings.get(market.slotOf(security))) {
        day.journal.flag({ code: 'duplicate-action', subject: action.subject, message });
      }
    } else if (apply(day, action)) {
      (isDistribution(action.value) ? paying : others).push(action);
      const touched = other === undefined ? [security] : [security, other];
      day.observer?.changed(
        action,
        touched.map((key) => market.slotOf(key)),
        day.state,
      );
    }
  }
  return paying;
}
