import type { Cell, SecurityDescription } from '../../../facts/input-rows.js';
import type { Finding } from '../findings/finding.js';
import type { Member, Splits } from '../outcomes/outcome.js';

/** A security on its way through a review's steps. Money is in the universe's currency, at the cut-off. */
export interface Candidate {
  readonly security: string;
  readonly slot: number;
  readonly description: SecurityDescription;
  readonly price: number;
  readonly shares: number;
  /** The security's place in the index before this review, if it has one. */
  readonly incumbent?: Member;
  readonly inParent?: Member;
  /** Whether any index of the parent's family holds it. */
  readonly isInParentFamily: boolean;
  /** Whether the parent's last full review added it. */
  readonly isNewToParent: boolean;
  /** The fraction of it that the parent index holds. */
  readonly fraction: number;
  /** Whether it has merged away or been deleted. */
  readonly hasLeft: boolean;
  /** What steps have found, by the names that they were given. It stays with a member until the next review. */
  readonly fields: Record<string, Cell>;
  readonly splits: Splits;
  /** Each step's finding, in order. The last one of a security that is out says why. */
  readonly decisions: Finding[];
  isOut: boolean;
  company: string;
  /** The worth of all the company's share classes that have a price, eligible or not. */
  companyCap: number;
  country: string;
  float: number;
  /** Whether the review set the float, so that the index must take it from the outcome. */
  setsFloat: boolean;
  /** For a second listing or a depositary receipt, the line whose shares it stands for. */
  home?: Candidate;
  weight?: number;
  /** Whether its weight follows something other than its float capitalisation. */
  isWeightFixed?: boolean;
  /** In a review of additions: whether it is a member that the steps for `re-ranking` judge again. */
  isReranked?: boolean;
  /** For a company that is screened as it is spun off: its parent's line, with the country that the index gives that. */
  origin?: Candidate;
}

/** The worth of a whole share class, which is the same through whichever listing it is held. */
export function capOf({ home, price, shares }: Candidate): number {
  return home ? home.price * home.shares : price * shares;
}

export function floatCapOf({ price, shares, float, fraction }: Candidate): number {
  return price * shares * float * fraction;
}

/** One line for each share class among these, so that a class with several listings counts once. */
export function shareClasses(lines: readonly Candidate[]): readonly Candidate[] {
  if (lines.length === 1) return lines;
  const seen = new Set<Candidate>();
  return lines.filter((line) => !seen.has(line.home ?? line) && seen.add(line.home ?? line));
}
