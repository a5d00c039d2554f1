import { type Day, formatDay } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import type { ErrorKind } from '../../engine/error-kind.js';
import type { RecalculationPolicy } from '../../engine/settings/recalculation.js';
import { NOISE_BP } from '../../record/level-changes.js';

/** Weakest first. */
export const VERDICTS = ['below-threshold', 'refer', 'recalculate'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface ErrorInReturns {
  readonly errorDay: Day;
  readonly reportDay: Day;
  readonly kinds: readonly ErrorKind[];
  /** The largest difference in a daily return, without its sign. */
  readonly differenceBp: number;
}

export interface PolicyVerdict {
  readonly verdict: Verdict;
  readonly ageBusinessDays: number;
  /** Null unless the error is referred under a policy that says what is material. */
  readonly material: boolean | null;
  /** Each test in turn, in words. */
  readonly working: readonly string[];
}

export function strongest(verdicts: readonly Verdict[]): Verdict {
  return VERDICTS[Math.max(0, ...verdicts.map((verdict) => VERDICTS.indexOf(verdict)))];
}

export function describeBp(bp: number): string {
  return `${Number(bp.toPrecision(4))} bp`;
}

/** What the policy recommends for one error. A person decides. */
export function judge(error: ErrorInReturns, policy: RecalculationPolicy, calendar: TradingCalendar): PolicyVerdict {
  const { errorDay, reportDay, differenceBp } = error;
  const { thresholdBp, windowBusinessDays, materialityBp } = policy;
  const ageBusinessDays = calendar.between(errorDay + 1, reportDay).length;
  const working: string[] = [];
  const conclude = (verdict: Verdict, step: string, material: boolean | null = null): PolicyVerdict => {
    return { verdict, ageBusinessDays, material, working: [...working, step] };
  };

  const always = error.kinds.find((kind) => policy.alwaysRestate.includes(kind));
  if (always && differenceBp > NOISE_BP) {
    return conclude('recalculate', `An error of the kind "${always}" is always restated.`);
  }
  const size = describeBp(differenceBp);
  if (differenceBp <= thresholdBp + NOISE_BP) {
    return conclude('below-threshold', `${size} is not above the threshold of ${thresholdBp} bp.`);
  }
  working.push(`${size} is above the threshold of ${thresholdBp} bp.`);

  const days = `${ageBusinessDays} business ${ageBusinessDays === 1 ? 'day' : 'days'}`;
  const age = `The error is dated ${formatDay(errorDay)}, ${days} before the report of ${formatDay(reportDay)}`;
  if (windowBusinessDays !== null && ageBusinessDays <= windowBusinessDays) {
    return conclude('recalculate', `${age}, which is within the window of ${windowBusinessDays}.`);
  }
  working.push(
    windowBusinessDays === null
      ? `${age}, and the policy recalculates nothing by age alone.`
      : `${age}, which is outside the window of ${windowBusinessDays}.`,
  );
  if (materialityBp === null) return conclude('refer', 'Whether it is material is a matter of judgement.');
  const material = differenceBp > materialityBp;
  return conclude(
    'refer',
    `It is ${material ? 'above' : 'not above'} the materiality of ${materialityBp} bp.`,
    material,
  );
}
