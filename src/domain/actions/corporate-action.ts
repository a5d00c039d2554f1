import { compareText } from '../ordering.js';
import type { Fact } from '../market/fact.js';

/** The types of action, in the order in which one day applies them. */
export const ACTION_TYPES = [
  'split',
  'stock_dividend',
  'special_dividend',
  'capital_return',
  'rights',
  'spinoff',
  'merger',
  'delete',
  'dividend',
] as const;

export type ActionType = (typeof ACTION_TYPES)[number];

export interface ActionTerms {
  readonly security: string;
  readonly type: ActionType;
  /** `new` shares are given for every `old` held. */
  readonly new?: number;
  readonly old?: number;
  /** Money for each share, in `currency`, or else in the security's own unit of quotation. */
  readonly amount?: number;
  readonly currency?: string;
  /** The spun-off company, or the acquirer. */
  readonly other?: string;
}

/** The fact's subject is the action's id, and its day is the ex-date. */
export type CorporateAction = Fact<'actions'>;

export function ratioOf(terms: ActionTerms): number {
  return terms.new === undefined || terms.old === undefined ? 0 : terms.new / terms.old;
}

/** Whether it pays cash. Two equal payments on one day can both be real; two equal splits cannot. */
export function isDistribution({ type }: ActionTerms): boolean {
  return type === 'dividend' || type === 'special_dividend' || type === 'capital_return';
}

/** Whether two actions are one event in the company's life, whatever their terms. */
export function sameEvent(a: ActionTerms, b: ActionTerms): boolean {
  return a.security === b.security && a.type === b.type && (a.type !== 'spinoff' || a.other === b.other);
}

export function sameTerms(a: ActionTerms, b: ActionTerms): boolean {
  const sameMoney = a.amount === b.amount && a.currency === b.currency;
  return sameEvent(a, b) && ratioOf(a) === ratioOf(b) && sameMoney && a.other === b.other;
}

export function describeTerms(terms: ActionTerms): string {
  const ratio = terms.new === undefined ? '' : `${terms.new} for ${terms.old}`;
  const money = terms.amount === undefined ? '' : `at ${terms.amount} ${terms.currency ?? ''}`.trim();
  return [terms.type, ratio, money, terms.other && `with ${terms.other}`].filter(Boolean).join(' ');
}

export function inOrderOfApplication(actions: readonly CorporateAction[]): CorporateAction[] {
  return actions.toSorted(
    (a, b) =>
      ACTION_TYPES.indexOf(a.value.type) - ACTION_TYPES.indexOf(b.value.type) ||
      compareText(a.value.security, b.value.security) ||
      a.day - b.day ||
      compareText(a.subject, b.subject),
  );
}

type Term = 'new' | 'old' | 'amount' | 'other';

const TERMS: Readonly<Record<ActionType, { readonly needs: readonly Term[]; readonly may?: readonly Term[] }>> = {
  split: { needs: ['new', 'old'] },
  stock_dividend: { needs: ['new', 'old'] },
  special_dividend: { needs: ['amount'] },
  capital_return: { needs: ['amount'] },
  rights: { needs: ['new', 'old', 'amount'] },
  spinoff: { needs: ['new', 'old', 'amount'], may: ['other'] },
  merger: { needs: [], may: ['new', 'old', 'amount', 'other'] },
  delete: { needs: [], may: ['amount'] },
  dividend: { needs: ['amount'] },
};

/** What is missing from these terms, or has no meaning for their type. */
export function flawInTerms(terms: ActionTerms): { column: Term; cause: string } | undefined {
  const { needs, may = [] } = TERMS[terms.type];
  for (const column of ['new', 'old', 'amount', 'other'] as const) {
    const given = terms[column] !== undefined;
    if (!given && needs.includes(column)) return { column, cause: `a ${terms.type} needs "${column}"` };
    if (given && !needs.includes(column) && !may.includes(column)) {
      return { column, cause: `a ${terms.type} takes no "${column}"` };
    }
  }
  if ((terms.new === undefined) !== (terms.old === undefined)) {
    return { column: terms.new === undefined ? 'new' : 'old', cause: 'a ratio needs both "new" and "old"' };
  }
  if (terms.other === terms.security) return { column: 'other', cause: '"other" is the security itself' };
  if (terms.type === 'spinoff' && terms.amount === 0) {
    return { column: 'amount', cause: 'a spun-off company needs a price above zero' };
  }
  return undefined;
}
