import { BEGINNING, type Day, type IsoDate, parseDay } from '../base/calendar/day.js';
import { compareText } from '../base/ordering.js';
import type { Fact } from './fact.js';

/** The types of action, in the order in which one day applies them. */
export const ACTION_TYPES = [
  'halt',
  'resume',
  'split',
  'stock_dividend',
  'scrip_dividend',
  'special_dividend',
  'capital_return',
  'rights',
  'accelerated_offer',
  'warrants',
  'spinoff',
  'class_split',
  'merger',
  'tender',
  'class_conversion',
  'reverse_merger',
  'delisting',
  'bankruptcy',
  'delete',
  'foreign_limit',
  'dividend',
  'optional_dividend',
] as const;

export type ActionType = (typeof ACTION_TYPES)[number];

export const ACTION_STATUSES = ['announced', 'revised', 'confirmed', 'cancelled'] as const;
export type ActionStatus = (typeof ACTION_STATUSES)[number];

/** The kinds into which some types fall. */
export const VARIANTS_OF = {
  halt: ['financial', 'regulatory'],
  rights: ['poison-pill', 'claw-back', 'non-equity'],
  tender: ['partial'],
  bankruptcy: ['liquidation', 'reorganisation'],
  dividend: ['in-kind'],
} as const satisfies Partial<Record<ActionType, readonly string[]>>;

export type ActionVariant = (typeof VARIANTS_OF)[keyof typeof VARIANTS_OF][number];

const WITHOUT_EFFECT: readonly (ActionVariant | undefined)[] = [
  ...VARIANTS_OF.rights,
  'partial',
  'reorganisation',
  'in-kind',
];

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
}

/** The fact's subject is the action's id, and its day is the ex-date. */
export type CorporateAction = Fact<'actions'>;

export function statusOf({ status }: ActionTerms): ActionStatus {
  return status ?? 'confirmed';
}

/** Whether it is confirmed, and of a kind that an index follows. */
export function isEffective({ value }: Pick<CorporateAction, 'value'>): boolean {
  return value.status === undefined && !WITHOUT_EFFECT.includes(value.variant);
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
  if (terms.type === 'split') return ratioOf(terms);
  return terms.type === 'stock_dividend' || terms.type === 'scrip_dividend' ? 1 + ratioOf(terms) : 1;
}

/** Whether it is reinvested in total return, and leaves the close alone. */
export function isOrdinaryDividend({ type }: ActionTerms): boolean {
  return type === 'dividend' || type === 'optional_dividend';
}

/** Whether it pays cash. Two equal payments on one day can both be real; two equal splits cannot. */
export function isDistribution(terms: ActionTerms): boolean {
  return isOrdinaryDividend(terms) || terms.type === 'special_dividend' || terms.type === 'capital_return';
}

export function isSpinOff({ type }: ActionTerms): boolean {
  return type === 'spinoff' || type === 'class_split';
}

/** Whether `other` takes the security's place in its indexes. */
export function hasSuccessor({ type, other }: ActionTerms): boolean {
  return other !== undefined && (type === 'class_conversion' || type === 'reverse_merger' || type === 'delisting');
}

/** Whether the security leaves the market with nothing in its place, so that any `amount` is its exit price. */
export function isRemoval({ type, other }: ActionTerms): boolean {
  return type === 'delete' || type === 'bankruptcy' || (type === 'delisting' && other === undefined);
}

export function isTakeover({ type, float }: ActionTerms): boolean {
  return type === 'merger' || (type === 'tender' && float === undefined);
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
  const ratio = type === 'foreign_limit' ? `from ${terms.old} to ${terms.new}` : `${terms.new} for ${terms.old}`;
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
