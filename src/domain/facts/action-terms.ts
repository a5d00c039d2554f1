import { formatDay } from '../base/calendar/day.js';
import { type ActionType, effectOf, TERM_NAMES, traitsOf } from './action-types.js';
import { type ActionTerms, endsSecurity, isDistribution, isRemoval, isSpinOff, sameTerms } from './corporate-action.js';
import type { StatedActionRow } from './input-rows.js';

export interface Flaw {
  readonly column: string;
  readonly cause: string;
}

/** What is missing from a row's terms, or has no meaning for their type. Until it is confirmed, any may be missing. */
export function flawInTerms(row: StatedActionRow): Flaw | undefined {
  const { type, variant, status = 'confirmed' } = row;
  const { needs = [], may = [], variants = [] } = traitsOf(row);
  const named = `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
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
  const { amount, other } = row;
  const effect = effectOf(row);
  if ((row.new === undefined) !== (row.old === undefined)) {
    return { column: row.new === undefined ? 'new' : 'old', cause: 'a ratio needs both "new" and "old"' };
  }
  if (other === row.security) return { column: 'other', cause: '"other" is the security itself' };
  if (effect === 'spin-off' && amount === 0) {
    return { column: 'amount', cause: 'a spun-off company needs a price above zero' };
  }
  if (effect === 'limit' && Math.max(row.new ?? 0, row.old ?? 0) > 1) {
    return { column: row.new! > 1 ? 'new' : 'old', cause: 'a limit is a fraction up to 1: write 49% as 0.49' };
  }
  if (effect === 'exit' && other !== undefined && amount !== undefined) {
    return { column: 'amount', cause: 'a delisting has either an exit price or a new primary listing, not both' };
  }
  // A large special dividend may rightly go ex after it is paid.
  if (effect === 'dividend' && row.pay_date !== undefined && row.pay_date < row.ex_date) {
    const dates = `${formatDay(row.pay_date)}, before it goes ex on ${formatDay(row.ex_date)}`;
    return { column: 'pay_date', cause: `it would be paid on ${dates}` };
  }
  return undefined;
}

function omission({ type, amount, other, new: given }: StatedActionRow): Flaw | undefined {
  const { effect, needsVariant, variants = [] } = traitsOf({ type });
  if (needsVariant) return { column: 'variant', cause: `a ${type} needs a "variant": ${variants.join(' or ')}` };
  if (effect === 'spin-off' && amount === undefined && other === undefined) {
    return { column: 'amount', cause: 'a spinoff needs "amount", or an "other" whose first close can price it' };
  }
  if (effect === 'exit' && given !== undefined && other === undefined) {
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
