import { BEGINNING, type Day, type IsoDate, parseDay } from '../base/calendar/day.js';
import { compareText } from '../base/ordering.js';
import { ActionType, ActionVariant, IS_FOLLOWED, effectOf, traitsOf, ACTION_TYPES } from './action-types.js';
import type { Fact } from './fact.js';

export const ACTION_STATUSES = ['announced', 'revised', 'confirmed', 'cancelled'] as const;
export type ActionStatus = (typeof ACTION_STATUSES)[number];

export interface ActionTerms {
  readonly security: string;
  readonly type: ActionType;
  readonly variant?: ActionVariant;
  /** Left out once it is confirmed. */
  readonly status?: Exclude<ActionStatus, 'confirmed'>;
  /** `new` shares are given for every `old` held. For a foreign limit, they are the two limits. */
  readonly new?: number;
  readonly old?: number;
  /** Money for each share, in `currency`, or else in the security's own unit of quotation. */
  readonly amount?: number;
  /** What a dividend was expected to be on its ex-date, where `amount` was declared later. */
  readonly estimate?: number;
  readonly currency?: string;
  /** The spun-off company, the acquirer, or the class or listing that takes the security's place. */
  readonly other?: string;
  /** The float that a tender offer leaves, or the free float before any foreign limit. */
  readonly float?: number;
  readonly payDate?: IsoDate;
  /** Set when confirmed terms are corrected, so that the correction starts no new notice. `in time` if undated. */
  readonly firstConfirmed?: IsoDate;
  /** The fraction of a dividend that is franked, or the tax credit that comes with it, in its own currency. */
  readonly franking?: number;
  readonly tax_credit?: number;
  /** With true, it was confirmed with enough market hours left to need no notice. */
  readonly timely?: boolean;
  /** With false, no tax is withheld from the cash. */
  readonly taxed?: boolean;
}

/** The fact's subject is the action's id, and its day is the ex-date. */
export type CorporateAction = Fact<'actions'>;

export function statusOf({ status }: ActionTerms): ActionStatus {
  return status ?? 'confirmed';
}

/** Whether it is confirmed, and of a kind that an index follows. */
export function isEffective({ value }: Pick<CorporateAction, 'value'>): boolean {
  return value.status === undefined && (value.variant === undefined || IS_FOLLOWED[value.variant]);
}

/** The day from which notice runs. One that gives no date counts as confirmed in time. */
export function confirmedOn({ value, announced = BEGINNING }: Pick<CorporateAction, 'value' | 'announced'>): Day {
  if (value.firstConfirmed === undefined) return announced;
  return value.firstConfirmed === 'in time' ? BEGINNING : parseDay(value.firstConfirmed);
}

export function ratioOf(terms: ActionTerms): number {
  return terms.new === undefined || terms.old === undefined ? 0 : terms.new / terms.old;
}

/** By how much it multiplies every holder's shares, with no money paid. */
export function splitFactorOf(terms: ActionTerms): number {
  const effect = effectOf(terms);
  return effect === 'split' ? ratioOf(terms) : effect === 'bonus' ? 1 + ratioOf(terms) : 1;
}

/** Whether it is reinvested in total return, and leaves the close alone. */
export function isOrdinaryDividend(terms: ActionTerms): boolean {
  return effectOf(terms) === 'dividend';
}

/** Whether it is an ordinary dividend that can never change a share count. */
export function isCashDividend(terms: ActionTerms): boolean {
  return isOrdinaryDividend(terms) && !traitsOf(terms).offersStock;
}

/** Whether it pays cash. Two equal payments on one day can both be real; two equal splits cannot. */
export function isDistribution(terms: ActionTerms): boolean {
  return isOrdinaryDividend(terms) || effectOf(terms) === 'cash';
}

export function isSpinOff(terms: ActionTerms): boolean {
  return effectOf(terms) === 'spin-off';
}

/** Whether `other` takes the security's place in its indexes. */
export function hasSuccessor(terms: ActionTerms): boolean {
  return terms.other !== undefined && (effectOf(terms) === 'succession' || effectOf(terms) === 'exit');
}

/** Whether the security leaves the market with nothing in its place, so that any `amount` is its exit price. */
export function isRemoval(terms: ActionTerms): boolean {
  return effectOf(terms) === 'exit' && terms.other === undefined;
}

/** Whether the whole security is bought. A tender that states a `float` leaves the rest trading. */
export function isTakeover(terms: ActionTerms): boolean {
  return effectOf(terms) === 'takeover' && terms.float === undefined;
}

export function endsSecurity(terms: ActionTerms): boolean {
  return isTakeover(terms) || isRemoval(terms) || hasSuccessor(terms);
}

export function hasExitPrice(action: Pick<CorporateAction, 'value'>): boolean {
  return action.value.amount !== undefined && isRemoval(action.value) && isEffective(action);
}

export function sameTerms(a: ActionTerms, b: ActionTerms): boolean {
  const parts = ['security', 'type', 'variant', 'amount', 'currency', 'other', 'float'] as const;
  return parts.every((part) => a[part] === b[part]) && ratioOf(a) === ratioOf(b);
}

export function describeTerms(terms: ActionTerms): string {
  const { type, variant, amount, currency = '', other, float, status } = terms;
  const ratio = effectOf(terms) === 'limit' ? `from ${terms.old} to ${terms.new}` : `${terms.new} for ${terms.old}`;
  return [
    type,
    variant && `(${variant})`,
    terms.new !== undefined && ratio,
    amount !== undefined && `at ${amount} ${currency}`.trim(),
    other && `with ${other}`,
    float !== undefined && `with a float of ${float}`,
    status && `(${status})`,
  ]
    .filter(Boolean)
    .join(' ');
}

const RANKS = Object.fromEntries(ACTION_TYPES.map((type, rank) => [type, rank]));

export function compareActions(a: CorporateAction, b: CorporateAction): number {
  return (
    (a.value.type === b.value.type ? 0 : RANKS[a.value.type] - RANKS[b.value.type]) ||
    compareText(a.value.security, b.value.security) ||
    a.day - b.day ||
    compareText(a.subject, b.subject)
  );
}
