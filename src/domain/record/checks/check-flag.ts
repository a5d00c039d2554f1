import { type Day, formatDay, type IsoDate } from '../../base/calendar/day.js';
import type { CheckLimits, Tolerance } from '../../engine/settings/checks.js';

export const CHECKS = [
  'large-move',
  'action-without-move',
  'unit-mix-up',
  'missing-price',
  'stale-price',
  'fx-jump',
  'missing-rate',
  'source-gap',
  'set-aside',
  'large-dividend',
  'share-jump',
  'float-jump',
  'unusual-rate',
  'unconfirmed-action',
  'carried-weight',
  'series-gap',
  'series-value',
] as const;

export type Check = (typeof CHECKS)[number];

/** Something in a day's inputs that looks wrong. It alters nothing. */
export interface CheckFlag {
  /** The same in every family that raises it, so that it is accepted once. */
  readonly id: string;
  readonly date: IsoDate;
  readonly check: Check;
  /** The security, currency or action. */
  readonly subject: string;
  /** Whether it holds the close of a governed ledger. */
  readonly serious: boolean;
  /** The close, rate or amount that was seen. An acceptance holds for this figure and no other. */
  readonly value: number;
  readonly message: string;
  /** Whether that figure is an override, for which two people have vouched already. */
  readonly overridden?: boolean;
}

export type CheckFailure = Omit<CheckFlag, 'id' | 'date'>;

export function flagOn(day: Day, finding: CheckFailure): CheckFlag {
  const date = formatDay(day);
  return { id: `${date}:${finding.check}:${finding.subject}`, date, ...finding };
}

/** The larger of two figures over the smaller, less 1, so that halving counts as much as doubling. */
export function gapBetween(a: number, b: number): number {
  return a > b ? a / b - 1 : b / a - 1;
}

/** Undefined for a gap that is tolerated, and otherwise whether it is serious. */
export function gravityOf(gap: number, { warn, hold }: Tolerance): boolean | undefined {
  return gap > warn ? gap > hold : undefined;
}

export function shown(figure: number): string {
  return String(Number(figure.toPrecision(8)));
}

export function describeMove(from: number, to: number): string {
  return `${to > from ? 'rose' : 'fell'} ${(100 * Math.abs(to / from - 1)).toFixed(1)}%, from ${shown(from)} to ${shown(to)}`;
}

/** The first release lacked some checks. Those hold a close only if the policy says so, or the methodology states their limits. */
export function holdsClose({ serious, check }: CheckFlag, limits: CheckLimits, holdImplausibleInputs = false): boolean {
  const isStated: Partial<Record<Check, boolean>> = {
    'large-dividend': limits.dividend !== undefined,
    'share-jump': limits.shares !== undefined,
    'float-jump': limits.shares !== undefined,
    'unusual-rate': false,
  };
  return serious && (holdImplausibleInputs || (isStated[check] ?? true));
}
