import { groupBy } from '../../base/grouping.js';
import { compareText } from '../../base/ordering.js';
import { mean, sum } from '../../base/statistics.js';

/** The band that stands for the whole index. */
export const WHOLE = 'all';

/** Each member's band. */
export type Bands = ReadonlyMap<string, string>;

export interface BandMoves {
  readonly band: string;
  readonly leaving: number;
  readonly joining: number;
  readonly valueLeaving: number;
  readonly valueJoining: number;
  /** In less out, and in plus out. */
  readonly net: number;
  readonly twoWay: number;
  /** Over the band's value before the review. The first has no sign. */
  readonly netShare: number;
  readonly twoWayShare: number;
}

/**
 * Who left and joined each band at a review, the largest companies' band first, then the index as a whole. A band's joiners are members that came from
 * another band, so that a newcomer counts only for the whole.
 */
export function bandMoves(before: Bands, after: Bands, valueOf: (security: string) => number): BandMoves[] {
  const movesOf = (band: string, held: string[], leavers: string[], joiners: string[]): BandMoves => {
    const [value, valueLeaving, valueJoining] = [held, leavers, joiners].map((some) => sum(some, valueOf));
    const [net, twoWay] = [valueJoining - valueLeaving, valueJoining + valueLeaving];
    const [netShare, twoWayShare] = [Math.abs(net), twoWay].map((amount) => (value > 0 ? amount / value : 0));
    return {
      band,
      leaving: leavers.length,
      joining: joiners.length,
      valueLeaving,
      valueJoining,
      net,
      twoWay,
      netShare,
      twoWayShare,
    };
  };
  const members = [...before.keys()].sort();
  const typical = new Map(
    [...groupBy([...before, ...after], ([, band]) => band)].map(([band, own]) => [
      band,
      mean(own.map(([security]) => valueOf(security))),
    ]),
  );
  const bands = [...typical.keys()]
    .filter((band) => band !== WHOLE)
    .sort((a, b) => typical.get(b)! - typical.get(a)! || compareText(a, b));
  return [
    ...bands.map((band) => {
      const held = members.filter((security) => before.get(security) === band);
      const joiners = members.filter((security) => before.get(security) !== band && after.get(security) === band);
      return movesOf(
        band,
        held,
        held.filter((security) => after.get(security) !== band),
        joiners,
      );
    }),
    movesOf(
      WHOLE,
      members,
      members.filter((security) => !after.has(security)),
      [...after.keys()].sort().filter((security) => !before.has(security)),
    ),
  ];
}

export interface FlipFlops {
  /** The securities that changed band at the review before, and changed back at this one. */
  readonly betweenBands: number;
  /** The securities that left the index at the review before, and came back at this one. */
  readonly outAndBack: number;
}

export function flipFlops(earlier: Bands, before: Bands, after: Bands): FlipFlops {
  const returned = [...earlier].filter(([security, band]) => after.has(security) && before.get(security) !== band);
  return {
    betweenBands: returned.filter(([security, band]) => before.has(security) && after.get(security) === band).length,
    outAndBack: returned.filter(([security]) => !before.has(security)).length,
  };
}
