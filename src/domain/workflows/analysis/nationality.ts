import { fractionIn } from '../../engine/state/constituents.js';
import type { IndexAtClose } from './index-turnover.js';

/** How a family holds a security, whether or not the index in question takes it. */
export interface SecurityPlacement {
  readonly inIndex: boolean;
  readonly country: string;
  readonly market?: string;
  readonly size?: string;
}

export interface NationalityDifference {
  readonly security: string;
  readonly name: string;
  /** Null where the family does not hold it. */
  readonly first: SecurityPlacement | null;
  readonly second: SecurityPlacement | null;
}

function placingsOf({ state, index }: IndexAtClose): Map<string, SecurityPlacement> {
  const fractionOf = fractionIn(index);
  return new Map(
    state.holdings.members.map((holding) => {
      const { country, market, size } = holding.parts[0].cell.labels;
      const described = state.market.listings[holding.slot]?.country ?? '';
      return [holding.security, { inIndex: fractionOf(holding) > 0, country: country ?? described, market, size }];
    }),
  );
}

/**
 * The members of either index that the other's family assigns to another country. Given a country, only those that
 * one side assigns to it, and also those that the second index holds there and the first family does not hold at all.
 */
export function nationalityDifferences(
  sides: readonly [IndexAtClose, IndexAtClose],
  nameOf: (security: string) => string,
  country?: string,
): NationalityDifference[] {
  const [ones, others] = sides.map(placingsOf);
  return [...new Set([...ones.keys(), ...others.keys()])].sort().flatMap((security) => {
    const [first, second] = [ones.get(security) ?? null, others.get(security) ?? null];
    const differs = first && second ? first.country !== second.country : country !== undefined && !first;
    const isAsked = country === undefined || first?.country === country || second?.country === country;
    const isMember = first?.inIndex === true || second?.inIndex === true;
    return differs && isAsked && isMember ? { security, name: nameOf(security), first, second } : [];
  });
}
