import { formatDay } from '../../calendar/day.js';
import { sum } from '../../review/statistics.js';
import { twoWayTurnover } from '../../review/weights.js';
import type { BackTest } from './back-test.js';
import type { FamilyImpact, Shift } from './impact.js';

const BP = 10_000;
const DAYS_A_YEAR = 252;

export type Labeller = (security: string) => string;

type Figures<K> = ReadonlyMap<K, number>;

function sideBySide<K>(
  current: Figures<K> | undefined,
  draft: Figures<K>,
): { key: K; current: number | null; draft: number | null }[] {
  const keys = new Set([...(current?.keys() ?? []), ...draft.keys()]);
  return [...keys].map((key) => ({ key, current: current?.get(key) ?? null, draft: draft.get(key) ?? null }));
}

/** Largest shift first. */
function shifts(current: BackTest | undefined, draft: BackTest, labelOf: Labeller): Shift[] {
  const totals = (test?: BackTest): Figures<string> => {
    const weights = new Map<string, number>();
    for (const [security, weight] of test?.weights ?? [])
      weights.set(labelOf(security), (weights.get(labelOf(security)) ?? 0) + weight);
    return weights;
  };
  return sideBySide(totals(current), totals(draft))
    .map(({ key, ...sides }) => ({ label: key, current: sides.current ?? 0, draft: sides.draft ?? 0 }))
    .sort((a, b) => Math.abs(b.draft - b.current) - Math.abs(a.draft - a.current));
}

function tracking(levels: FamilyImpact['levels']): Pick<FamilyImpact, 'trackingDifferenceBp' | 'trackingErrorBp'> {
  const both = levels.flatMap(({ current, draft }) => (current && draft ? { current, draft } : []));
  const gap = (from: number, to: number): number =>
    both[to].draft / both[from].draft - both[to].current / both[from].current;
  const daily = both.slice(1).map((_, i) => gap(i, i + 1));
  const mean = sum(daily, (each) => each) / daily.length;
  const variance = sum(daily, (each) => (each - mean) * (each - mean)) / (daily.length - 1);
  return {
    trackingDifferenceBp: both.length > 0 ? BP * gap(0, both.length - 1) : null,
    trackingErrorBp: daily.length > 1 ? BP * Math.sqrt(variance * DAYS_A_YEAR) : null,
  };
}

/** A launch has no current rules. */
export function compare(
  current: BackTest | undefined,
  draft: BackTest,
  labels: Record<'country' | 'sector', Labeller>,
): FamilyImpact {
  const { id } = draft.methodology;
  const levels = sideBySide(current?.levels, draft.levels)
    .sort((a, b) => a.key - b.key)
    .map(({ key, ...sides }) => ({ date: formatDay(key), ...sides }));
  const turnovers = (test?: BackTest): Figures<string> =>
    new Map(test?.outcomes.slice(1).map(({ key, turnover }) => [key, turnover]));
  const onlyIn = (a?: BackTest, b?: BackTest): string[] =>
    [...(a?.weights.keys() ?? [])].filter((each) => !b?.weights.has(each)).sort();
  return {
    index: id,
    levels,
    ...tracking(levels),
    adds: onlyIn(draft, current),
    deletes: onlyIn(current, draft),
    turnover: current ? twoWayTurnover(current.weights, draft.weights) : null,
    reviews: sideBySide(turnovers(current), turnovers(draft)).map(({ key, ...sides }) => ({ review: key, ...sides })),
    countries: shifts(current, draft, labels.country),
    sectors: shifts(current, draft, labels.sector),
    indexes: sideBySide(current?.lastLevels, draft.lastLevels)
      .filter((each) => each.key !== id && each.current !== each.draft)
      .map(({ key, ...sides }) => ({ index: key, ...sides })),
  };
}
