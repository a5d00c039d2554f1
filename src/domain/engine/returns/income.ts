import { traitsOf } from '../../facts/action-types.js';
import type { ActionTerms } from '../../facts/corporate-action.js';
import type { FamilyState } from '../state/family-state.js';

/** The company tax that was paid on each unit of a cash dividend, of which a fraction is franked. */
export function frankingCredit(franked: number, companyTax: number): number {
  return (franked * companyTax) / (1 - companyTax);
}

/** What one unit of a cash payment counts for in total return, once credits are added and impure income is taken out. */
export function incomeScale({ rules, impurity }: FamilyState, terms: ActionTerms): number {
  if (!rules.returns || traitsOf(terms).returnsCapital) return 1;
  const { grossUp = 0, taxCredits } = rules.returns;
  const { amount = 0, franking = 0, tax_credit: stated, security } = terms;
  let credit = 0;
  if (taxCredits)
    credit = stated !== undefined && amount > 0 ? stated / amount : frankingCredit(franking, taxCredits.companyTax);
  const impure = rules.returns.purification === undefined ? 0 : (impurity.get(security) ?? 0);
  return ((1 + credit) / (1 - grossUp)) * (1 - impure);
}

/** The rate that the methodology itself sets for a country, if it sets one. */
export function ownTaxRate({ rules: { returns } }: FamilyState, country: string): number | undefined {
  return returns?.withholdingTax?.[country] ?? returns?.otherWithholdingTax;
}
