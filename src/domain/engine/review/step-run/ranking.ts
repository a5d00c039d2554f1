import { z } from 'zod';
import { groupBy } from '../../../base/grouping.js';
import { compareText } from '../../../base/ordering.js';
import { ROUNDING, sum } from '../../../base/statistics.js';
import { flag, listOf, text, word } from '../../settings/scalars.js';
import { type Candidate, shareClasses } from '../candidates/candidate.js';
import type { RankedBy } from '../findings/reasons.js';
import type { StepRun } from './step-run.js';

/** The settings of every step that ranks. */
export const rankingSettings = {
  by: text.default('cap').describe('The field to rank by.'),
  order: word(['descending', 'ascending']).default('descending'),
  per: word(['security', 'company']).default('security').describe('A company ranks by the sum over its share classes.'),
  shared: flag.optional().describe("Each of a company's lines carries its whole figure, so they are not summed."),
  within: listOf(text).default([]).describe('Fields whose groups are ranked apart.'),
  ties: listOf(text).default([]).describe('Fields that break a tie, higher first. The key breaks any that is left.'),
};

export type RankingSettings = z.output<z.ZodObject<typeof rankingSettings>>;

/** How a place in a ranking is counted: from 1, or as the share of the total that it and those before it make up. */
export type Scale = 'rank' | 'share';

/** A security, or a company's share classes together. */
export interface Ranked {
  readonly lines: readonly Candidate[];
  readonly value: number;
  rank: number;
  share: number;
}

/** Where a place stands against a limit, and the two figures that say so. */
export interface RankPosition {
  readonly isWithin: boolean;
  readonly value: number;
  readonly threshold: number;
}

/** One group's candidates, best first. */
export class Ranking {
  constructor(
    private readonly run: StepRun,
    private readonly settings: RankingSettings,
    private readonly group: string,
    readonly places: readonly Ranked[],
  ) {}

  /** What the values in a `Standing` are. */
  measure(scale: Scale): RankedBy {
    return { by: this.settings.by, basis: this.run.review.lastFullReview ? 'last-cut-off' : scale };
  }

  /**
   * Tests places against a limit. A place exactly on it is within it. A full review records the value of the last
   * place within, and a review of additions holds newcomers against that value. So does any review that scales the
   * value by `times`.
   */
  limit(scale: Scale, limit: number, times = 1): (place: Ranked) => RankPosition {
    const threshold = this.cutOff(scale, limit) * times;
    const sign = this.settings.order === 'descending' ? 1 : -1;
    if (this.run.review.lastFullReview)
      return ({ value }) => ({ isWithin: sign * (value - threshold) > 0, value, threshold });
    if (times !== 1) return ({ value }) => ({ isWithin: sign * (value - threshold) >= 0, value, threshold });
    return (place) => ({ isWithin: place[scale] <= limit + ROUNDING, value: place[scale], threshold: limit });
  }

  /** The value of the last place within a limit, or NaN if none is. */
  cutOff(scale: Scale, limit: number): number {
    const name = `${this.settings.by} at ${scale} ${limit} ${this.group}`.trim();
    const { lastFullReview } = this.run.review;
    const isMoney = ['cap', 'float_cap', 'price'].includes(this.settings.by);
    if (lastFullReview) return this.run.recall(name) * (isMoney ? lastFullReview.marketMove : 1);
    const value = this.places.findLast((place) => place[scale] <= limit + ROUNDING)?.value ?? NaN;
    this.run.record(name, value);
    return value;
  }
}

/** Ranks a step's candidates, group by group. One with no value to rank by is dropped. */
export async function rankings(run: StepRun, settings: RankingSettings): Promise<Ranking[]> {
  const valueOf = await run.numbers(settings.by);
  const ties: ((candidate: Candidate) => number)[] = [];
  for (const name of settings.ties) ties.push(await run.numbers(name));
  const keyOf = (candidate: Candidate): string => candidate[settings.per];
  const totalOf = (lines: readonly Candidate[]): number =>
    settings.shared ? valueOf(lines[0]) : sum(shareClasses(lines), valueOf);
  const sign = settings.order === 'descending' ? -1 : 1;
  const breakTie = ({ lines: [a] }: Ranked, { lines: [b] }: Ranked): number =>
    ties.reduce((order, tie) => order || orLeast(tie(b)) - orLeast(tie(a)), 0) || compareText(keyOf(a), keyOf(b));

  return [...(await run.groups(settings.within))].map(([group, candidates]) => {
    const valued = run.withValue(candidates, settings.by, valueOf);
    const places = [...groupBy(valued, keyOf).values()]
      .map((lines): Ranked => ({ lines, value: totalOf(lines), rank: 0, share: 0 }))
      .sort((a, b) => sign * (a.value - b.value) || breakTie(a, b));
    const total = sum(places, ({ value }) => value);
    let running = 0;
    places.forEach((place, i) => {
      place.rank = i + 1;
      place.share = (running += place.value) / total;
    });
    return new Ranking(run, settings, group, places);
  });
}

function orLeast(value: number): number {
  return Number.isNaN(value) ? -Number.MAX_VALUE : value;
}

/** A company is a member if any of its classes is. */
export function incumbentOf({ lines }: Ranked): Candidate['incumbent'] {
  return lines.find(({ incumbent }) => incumbent)?.incumbent;
}
