import { canonicalText } from '../../base/canonical.js';
import { type Hash, hashOf } from '../../base/proofs/hash.js';
import type { CheckLimits } from '../settings/checks.js';
import type { FamilyRules } from '../settings/family-rules.js';
import type { GovernanceTerms } from '../settings/governance.js';
import type { IndexClass } from '../settings/identity.js';
import type { IntradayTerms } from '../settings/intraday.js';
import type { RecalculationPolicy } from '../settings/recalculation.js';
import { cashOf, type Strategy, underlyingSeries } from '../settings/strategy.js';
import type { Selection } from './selection.js';

/** A resolved methodology: every default is written out, so that a replay needs nothing but the ledger. */
export type Methodology = ListedMethodology | ReviewedMethodology | StrategyMethodology;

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

interface StrategyMethodology extends CoreSettings {
  readonly members: 'none';
  readonly strategy: Strategy;
  readonly parent?: undefined;
}

export function isReviewed(methodology: Methodology): methodology is ReviewedMethodology {
  return methodology.members === 'reviewed';
}

/** The kind of review that a breach of a limit calls, if it calls one. */
export function cappingKindOf(methodology: Methodology): string | undefined {
  return isReviewed(methodology) ? methodology.cappingReview?.kind : undefined;
}

/** The imported series that a strategy, or a review's measures, read. */
export function seriesReadBy(methodology: Methodology): string[] {
  if (isReviewed(methodology)) return Object.values(methodology.measures).flatMap(({ series }) => series ?? []);
  return underlyingSeries(methodology.strategy).concat(cashOf(methodology.strategy)?.series ?? []);
}

/** What an approval binds to. */
export function methodologyHash(methodology: Methodology): Hash {
  return hashOf(canonicalText(methodology));
}
