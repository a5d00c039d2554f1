import { canonicalText } from '../../base/canonical.js';
import { type Hash, hashOf } from '../../base/proofs/hash.js';
import type { CheckLimits } from '../settings/checks.js';
import type { FamilyRules } from '../settings/family-rules.js';
import type { GovernanceTerms } from '../settings/governance.js';
import type { IndexClass } from '../settings/identity.js';
import type { IntradayTerms } from '../settings/intraday.js';
import type { RecalculationPolicy } from '../settings/recalculation.js';
import type { Selection } from './selection.js';

/** A resolved methodology: every default is written out, so that a replay needs nothing but the ledger. */
export type Methodology = ListedMethodology | ReviewedMethodology;

interface CoreSettings extends Omit<FamilyRules, 'steps' | 'universe'> {
  readonly name: string;
  readonly description?: string;
  readonly class: IndexClass;
  readonly distribution?: 'public' | 'entitled';
  readonly governance: GovernanceTerms;
  /** The official figure is the level rounded to this many decimals. */
  readonly decimals: number;
  /** The further currencies in which levels are offered. */
  readonly currencies: readonly string[];
  readonly checks: CheckLimits;
  readonly recalculation: RecalculationPolicy;
  readonly intraday?: IntradayTerms;
}

export interface ListedMethodology extends CoreSettings {
  readonly members: 'listed';
  readonly parent?: undefined;
}

export interface ReviewedMethodology extends CoreSettings, Readonly<Selection> {
  readonly members: 'reviewed';
}

export function isReviewed(methodology: Methodology): methodology is ReviewedMethodology {
  return methodology.members === 'reviewed';
}

/** What an approval binds to. */
export function methodologyHash(methodology: Methodology): Hash {
  return hashOf(canonicalText(methodology));
}
