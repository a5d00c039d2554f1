import { formatDay } from '../base/calendar/day.js';
import {
  type ActionTerms,
  type ActionType,
  endsSecurity,
  isDistribution,
  isRemoval,
  isSpinOff,
  sameTerms,
  VARIANTS_OF,
} from './corporate-action.js';
import type { StatedActionRow } from './input-rows.js';

const TERM_NAMES = ['new', 'old', 'amount', 'other', 'float', 'estimate', 'franking', 'tax_credit'] as const;
type ActionColumn = (typeof TERM_NAMES)[number];

const RATIO = ['new', 'old'] as const;
const CREDITS = ['franking', 'tax_credit'] as const;

const TERMS: Readonly<
  Record<ActionType, { readonly needs?: readonly ActionColumn[]; readonly may?: readonly ActionColumn[] }>
> = {
  halt: {},
  resume: {},
  split: { needs: RATIO },
  stock_dividend: { needs: RATIO },
  scrip_dividend: { needs: RATIO },
  special_dividend: { needs: ['amount'], may: CREDITS },
  capital_return: { needs: ['amount'] },
  rights: { needs: [...RATIO, 'amount'] },
  accelerated_offer: { needs: [...RATIO, 'amount'] },
  warrants: { needs: [...RATIO, 'amount'] },
  spinoff: { needs: RATIO, may: ['amount', 'other'] },
  class_split: { needs: [...RATIO, 'other'], may: ['amount'] },
  merger: { may: [...RATIO, 'amount', 'other'] },
  tender: { may: [...RATIO, 'amount', 'other', 'float'] },
  class_conversion: { needs: [...RATIO, 'other'] },
  reverse_merger: { needs: [...RATIO, 'other'] },
  delisting: { may: [...RATIO, 'amount', 'other'] },
  bankruptcy: { may: ['amount'] },
  delete: { may: ['amount'] },
  foreign_limit: { needs: RATIO, may: ['float'] },
  dividend: { needs: ['amount'], may: ['estimate', ...CREDITS] },
  optional_dividend: { needs: ['amount'], may: [...RATIO, ...CREDITS] },
};

export interface Flaw {
  readonly column: string;
  readonly cause: string;
}

/** What is missing from a row's terms, or has no meaning for their type. Until it is confirmed, any may be missing. */
export function flawInTerms(row: StatedActionRow): Flaw | undefined {
  const { type, variant, status = 'confirmed' } = row;
  const { needs = [], may = [] } = TERMS[type];
  const named = `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
  const variants: readonly string[] = VARIANTS_OF[type as keyof typeof VARIANTS_OF] ?? [];
  if (variant !== undefined && !variants.includes(variant)) {
    const cause = variants.length > 0 ? `its variants are ${variants.join(', ')}` : 'it has no variants';
    return { column: 'variant', cause: `${named} cannot be ${variant}: ${cause}` };
  }
  const mustBeWhole = status === 'confirmed' && variant === undefined;
  for (const column of TERM_NAMES) {
    const given = row[column] !== undefined;
    if (!given && mustBeWhole && needs.includes(column)) return { column, cause: `${named} needs "${column}"` };
    if (given && !needs.includes(column) && !may.includes(column)) {
      return { column, cause: `${named} takes no "${column}"` };
    }
  }
  return impossibility(row) ?? (mustBeWhole ? omission(row) : undefined);
}

function impossibility(row: StatedActionRow): Flaw | undefined {
  const { type, amount, other } = row;
  if ((row.new === undefined) !== (row.old === undefined)) {
    return { column: row.new === undefined ? 'new' : 'old', cause: 'a ratio needs both "new" and "old"' };
  }
  if (other === row.security) return { column: 'other', cause: '"other" is the security itself' };
  if ((type === 'spinoff' || type === 'class_split') && amount === 0) {
    return { column: 'amount', cause: 'a spun-off company needs a price above zero' };
  }
  if (type === 'foreign_limit' && Math.max(row.new ?? 0, row.old ?? 0) > 1) {
    return { column: row.new! > 1 ? 'new' : 'old', cause: 'a limit is a fraction up to 1: write 49% as 0.49' };
  }
  if (type === 'delisting' && other !== undefined && amount !== undefined) {
    return { column: 'amount', cause: 'a delisting has either an exit price or a new primary listing, not both' };
  }
  // A large special dividend may rightly go ex after it is paid.
  if (
    (type === 'dividend' || type === 'optional_dividend') &&
    row.pay_date !== undefined &&
    row.pay_date < row.ex_date
  ) {
    const dates = `${formatDay(row.pay_date)}, before it goes ex on ${formatDay(row.ex_date)}`;
    return { column: 'pay_date', cause: `it would be paid on ${dates}` };
  }
  return undefined;
}

function omission({ type, amount, other, new: given }: StatedActionRow): Flaw | undefined {
  if (type === 'bankruptcy') {
    return { column: 'variant', cause: 'a bankruptcy needs a "variant": liquidation or reorganisation' };
  }
  if (type === 'spinoff' && amount === undefined && other === undefined) {
    return { column: 'amount', cause: 'a spinoff needs "amount", or an "other" whose first close can price it' };
  }
  if (type === 'delisting' && given !== undefined && other === undefined) {
    return { column: 'other', cause: 'a delisting with a ratio needs "other", the new primary listing' };
  }
  return undefined;
}

/** Types that cannot both happen to one security on one day, since each would count the same event. */
const ALTERNATIVES: readonly (readonly ActionType[])[] = [
  ['halt', 'resume'],
  ['rights', 'accelerated_offer'],
  ['stock_dividend', 'scrip_dividend'],
  ['scrip_dividend', 'optional_dividend'],
];

/** Whether two actions with one ex-date cannot both be right. */
export function areRivals(a: ActionTerms, b: ActionTerms): boolean {
  if (a.status === 'cancelled' || b.status === 'cancelled') return false;
  if (a.security !== b.security) {
    return endsSecurity(a) && endsSecurity(b) && a.other === b.security && b.other === a.security;
  }
  if (a.type === b.type) {
    const areBothFinal = a.status === undefined && b.status === undefined;
    return areBothFinal && !isDistribution(a) && !sameTerms(a, b) && (!isSpinOff(a) || a.other === b.other);
  }
  if (a.status !== undefined || b.status !== undefined) return false;
  const passesOn = (terms: ActionTerms): boolean => endsSecurity(terms) && !isRemoval(terms) && !terms.variant;
  const haveTwoExitPrices = [a, b].every((terms) => isRemoval(terms) && terms.amount !== undefined);
  return (
    (passesOn(a) && passesOn(b)) ||
    (haveTwoExitPrices && a.amount !== b.amount) ||
    ALTERNATIVES.some((types) => types.includes(a.type) && types.includes(b.type))
  );
}
