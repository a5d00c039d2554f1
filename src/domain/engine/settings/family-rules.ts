import type { IsoDate } from '../../base/calendar/day.js';
import type { Maintenance } from './maintenance.js';
import type { ReturnRules } from './returns.js';
import type { Strategy } from './strategy.js';

/** One index of a family: the holdings whose cell has one of the listed labels in every dimension named. */
export interface IndexDefinition {
  readonly id: string;
  readonly name: string;
  readonly where: Readonly<Record<string, readonly string[] | undefined>>;
  /** Labels that are left out, as in "ex-US". */
  readonly except?: IndexDefinition['where'];
}

/** Total and net return start from the price level, unless the index was calculated elsewhere before. */
export interface OpeningLevels {
  readonly level: number;
  readonly total?: number;
  readonly net?: number;
}

/** What calls for a step besides a full review, or a review of newcomers. */
export const OCCASIONS = ['spin-off', 'restructuring', 're-ranking'] as const;

export type Occasion = (typeof OCCASIONS)[number];

/** What the daily calculation needs from a methodology version. */
export interface FamilyRules {
  readonly id: string;
  readonly currency: string;
  readonly calendar: string;
  readonly base: Partial<OpeningLevels> & {
    readonly date: IsoDate;
    readonly divisor?: number;
    /** For indexes of the family that start from levels of their own. */
    readonly indexes?: Readonly<Record<string, OpeningLevels | undefined>>;
  };
  /** A price-weighted index holds one share of each member. Any other holds shares x float x weighting factor. */
  readonly weighting: string;
  /** Sources in order of preference. */
  readonly sources: { readonly prices: readonly string[]; readonly fx: readonly string[] };
  readonly maintenance: Maintenance;
  readonly returns?: ReturnRules;
  /** The labels by which cells are added up, outermost first. This order fixes the order of every sum. */
  readonly dimensions: readonly string[];
  /** The first is the family's headline index. */
  readonly indexes: readonly IndexDefinition[];
  readonly members?: 'listed' | 'reviewed' | 'none';
  readonly strategy?: Strategy;
  /** The index that it derives from. */
  readonly parent?: string;
  readonly universe?: {
    readonly include?: readonly string[];
    readonly beyondParent?: boolean;
    readonly ownMembers?: Readonly<Record<string, string>>;
    readonly parentFloat?: boolean;
  };
  readonly steps?: readonly {
    readonly method?: unknown;
    readonly by?: unknown;
    readonly step: string;
    readonly track?: string;
    readonly alsoFor?: readonly Occasion[];
  }[];
  readonly fixingCloses?: 'as-traded' | 'ex-special-dividends';
}

export function isPriceWeighted(rules: FamilyRules): boolean {
  return rules.weighting === 'price';
}

export function hasStepsFor({ steps = [] }: FamilyRules, occasion: Occasion): boolean {
  return steps.some(({ alsoFor }) => alsoFor?.includes(occasion));
}

/** Whether weights follow float caps, within any groups and caps. */
export function weighsByFloatCap({ steps = [] }: FamilyRules): boolean {
  return steps.every(({ step, method, by }) => step !== 'weight' || (method === 'proportional' && by === 'float_cap'));
}
