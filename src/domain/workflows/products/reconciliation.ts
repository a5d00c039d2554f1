import type { IsoDate } from '../../base/calendar/day.js';
import { compareText } from '../../base/ordering.js';

/** One figure, from either side: a variant's level on a day, or a security's weight. */
export interface ReconciledFigure {
  readonly date: IsoDate;
  readonly subject: string;
  readonly value: number;
}

export interface Break {
  readonly date: IsoDate;
  /** The variant, or the security. */
  readonly subject: string;
  /** Null on the side that lacks it. */
  readonly ours: number | null;
  readonly theirs: number | null;
  /** For a level, 10,000 x (ours / theirs - 1). For a weight, 10,000 x (ours - theirs). */
  readonly bp: number;
}

export interface Reconciled {
  readonly compared: number;
  readonly worstBp: number;
  readonly breaks: Break[];
  /** The dates that only one side has, where their spans overlap. Nothing is compared on them. */
  readonly onlyOurs: IsoDate[];
  readonly onlyTheirs: IsoDate[];
}

/** Compares the figures of the dates that both sides have. A weight that one side lacks counts as zero, and is a break. */
export function reconcile(
  of: 'levels' | 'weights',
  ours: readonly ReconciledFigure[],
  theirs: readonly ReconciledFigure[],
  toleranceBp: number,
): Reconciled {
  const [ourDates, theirDates] = [ours, theirs].map((side) => new Set(side.map(({ date }) => date).sort()));
  const keyOf = ({ date, subject }: ReconciledFigure): string => `${date} ${subject}`;
  const [ourFigures, theirFigures] = [ours, theirs].map((side) => new Map(side.map((one) => [keyOf(one), one.value])));
  const candidates = of === 'levels' ? theirs : [...theirs, ...ours.filter((one) => !theirFigures.has(keyOf(one)))];
  const pairs = candidates
    .filter(({ date }) => ourDates.has(date) && theirDates.has(date))
    .map((figure): Break => {
      const [a = null, b = null] = [ourFigures.get(keyOf(figure)), theirFigures.get(keyOf(figure))];
      const gap = of === 'levels' ? (a ?? 0) / b! - 1 : (a ?? 0) - (b ?? 0);
      return { date: figure.date, subject: figure.subject, ours: a, theirs: b, bp: 10_000 * gap };
    });
  const isOneSided = ({ ours: a, theirs: b, bp }: Break): boolean => (a === null || b === null) && bp !== 0;
  const span = [...theirDates];
  return {
    compared: pairs.length,
    worstBp: pairs.reduce((worst, { bp }) => Math.max(worst, Math.abs(bp)), 0),
    breaks: pairs
      .filter((pair) => Math.abs(pair.bp) > toleranceBp || isOneSided(pair))
      .sort((a, b) => compareText(a.date, b.date) || compareText(a.subject, b.subject)),
    onlyOurs: [...ourDates].filter((date) => !theirDates.has(date) && date > span[0] && date < span[span.length - 1]),
    onlyTheirs: span.filter((date) => !ourDates.has(date)),
  };
}
