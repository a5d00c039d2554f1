import { type Day, formatDay } from '../../../base/calendar/day.js';
import { sum } from '../../../base/statistics.js';
import { twoWayTurnover } from '../../../engine/state/constraints.js';
import type { FamilyImpact, Shift } from './impact.js';

const BP = 10_000;
const DAYS_A_YEAR = 252;

type Figures<K> = Iterable<readonly [K, number]>;

/** What a comparison needs of a back-test. It is plain JSON, so the two sides can be tested by different workers. */
export interface BackTestSummary {
  /** Of the headline index. */
  readonly levels: readonly (readonly [Day, number])[];
  readonly members: readonly { security: string; weight: number; country: string; sector: string }[];
  /** Of each review after the first. */
  readonly turnovers: readonly (readonly [string, number])[];
  /** Of every index. */
  readonly lastLevels: readonly (readonly [string, number])[];
}

function sideBySide<K>(
  currentFigures: Figures<K> | undefined,
  draftFigures: Figures<K>,
): { key: K; current: number | null; draft: number | null }[] {
  const [current, draft] = [new Map(currentFigures), new Map(draftFigures)];
  const keys = new Set([...current.keys(), ...draft.keys()]);
  return [...keys].map((key) => ({ key, current: current.get(key) ?? null, draft: draft.get(key) ?? null }));
}

function weightsBy(label: 'security' | 'country' | 'sector', side?: BackTestSummary): Map<string, number> {
  const weights = new Map<string, number>();
  for (const member of side?.members ?? [])
    weights.set(member[label], (weights.get(member[label]) ?? 0) + member.weight);
  return weights;
}

/** Largest shift first. */
function shifts(current: BackTestSummary | undefined, draft: BackTestSummary, label: 'country' | 'sector'): Shift[] {
  return sideBySide(weightsBy(label, current), weightsBy(label, draft))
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
export function compare(id: string, current: BackTestSummary | undefined, draft: BackTestSummary): FamilyImpact {
  const levels = sideBySide(current?.levels, draft.levels)
    .sort((a, b) => a.key - b.key)
    .map(({ key, ...sides }) => ({ date: formatDay(key), ...sides }));
  const [before, after] = [weightsBy('security', current), weightsBy('security', draft)];
  const onlyIn = (a: typeof before, b: typeof before): string[] => [...a.keys()].filter((each) => !b.has(each)).sort();
  return {
    index: id,
    levels,
    ...tracking(levels),
    adds: onlyIn(after, before),
    deletes: onlyIn(before, after),
    turnover: current ? twoWayTurnover(before, after) : null,
    reviews: sideBySide(current?.turnovers, draft.turnovers).map(({ key, ...sides }) => ({ review: key, ...sides })),
    countries: shifts(current, draft, 'country'),
    sectors: shifts(current, draft, 'sector'),
    indexes: sideBySide(current?.lastLevels, draft.lastLevels)
      .filter((each) => each.key !== id && each.current !== each.draft)
      .map(({ key, ...sides }) => ({ index: key, ...sides })),
  };
}
