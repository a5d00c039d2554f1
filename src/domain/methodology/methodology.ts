import type { FamilyRules } from '../calculation/family-rules.js';
import { canonicalText } from '../proofs/canonical.js';
import { type Hash, hashOf } from '../proofs/hash.js';
import type { CheckLimits } from './sections/checks.js';
import type { GovernanceTerms } from './sections/governance.js';
import type { IntradayTerms } from './sections/intraday.js';
import type { RecalculationPolicy } from './sections/recalculation.js';
import type { Selection } from './sections/selection.js';

/** An index's class decides who must be heard before its methodology changes. */
export const INDEX_CLASSES = [
  'standard',
  'partner',
  'screened',
  'alternatively-weighted',
  'custom',
  'bespoke',
] as const;
export type IndexClass = (typeof INDEX_CLASSES)[number];

/** A resolved methodology: every default is written out, so that a replay needs nothing but the ledger. */
export type Methodology = ListedMethodology | ReviewedMethodology;

interface Foundation extends FamilyRules {
  readonly name: string;
  readonly description?: string;
  readonly class: IndexClass;
  readonly governance: GovernanceTerms;
  /** The official figure is the level rounded to this many decimals. */
  readonly decimals: number;
  /** The further currencies in which levels are offered. */
  readonly currencies: readonly string[];
  readonly checks: CheckLimits;
  readonly recalculation: RecalculationPolicy;
  readonly intraday?: IntradayTerms;
}

export interface ListedMethodology extends Foundation {
  readonly members: 'listed';
  readonly parent?: undefined;
}

export interface ReviewedMethodology extends Foundation, Readonly<Selection> {
  readonly members: 'reviewed';
}

export function isReviewed(methodology: Methodology): methodology is ReviewedMethodology {
  return methodology.members === 'reviewed';
}

/** What an approval binds to. */
export function methodologyHash(methodology: Methodology): Hash {
  return hashOf(canonicalText(methodology));
}
