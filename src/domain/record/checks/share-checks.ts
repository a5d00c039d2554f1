import { formatDay } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import type { ReplayedDay } from '../../engine/replay/replay.js';
import type { CheckLimits, Tolerance } from '../../engine/settings/checks.js';
import { type CorporateAction, describeTerms, isEffective, splitFactorOf } from '../../facts/corporate-action.js';
import { FactRegister } from '../../facts/fact-register.js';
import { type CheckFailure, describeMove, gapBetween, shown } from './check-flag.js';

const USUAL_LIMITS: Tolerance = { warn: 0.2, hold: 1 };
/** A float that moves by no more than this has not jumped, however small it was. */
const FLOAT_STEP = 0.05;
/** For this long, a vendor's count may still be from before a split. A quarter's report can come that late. */
const SPLIT_MEMORY_DAYS = 120;
const SPLIT_BLUR = 0.03;

/** Why a jump by this factor is probably a split that the vendor has missed, or has counted again. */
function splitBehind(factor: number, splits: readonly CorporateAction[]): string | undefined {
  for (const { value, day } of splits) {
    const split = `its ${describeTerms(value)} on ${formatDay(day)}`;
    if (gapBetween(factor, 1 / splitFactorOf(value)) < SPLIT_BLUR) return `back to the count before ${split}`;
    if (gapBetween(factor, splitFactorOf(value)) < SPLIT_BLUR) return `as if ${split} counted twice`;
  }
  return undefined;
}

/** Members' share counts and floats that jump from the last figure, once that is adjusted for actions. */
export async function shareFindings(
  facts: FactRegister,
  { state, journal, link }: ReplayedDay,
  { shares = USUAL_LIMITS }: CheckLimits,
): Promise<CheckFailure[]> {
  if (state.rules.weighting === 'price') return [];
  const jumps = journal.updates.filter(
    ({ update: { field, value }, before }) =>
      gapBetween(before, value) > shares.warn && (field !== 'float' || Math.abs(value - before) > FLOAT_STEP),
  );
  if (jumps.length === 0) return [];
  const recent = await facts.facts('actions', link.knowledge, state.day - SPLIT_MEMORY_DAYS, state.day);
  const splits = groupBy(
    recent.filter((action) => isEffective(action) && splitFactorOf(action.value) !== 1),
    ({ value }) => value.security,
  );
  return jumps.map(({ update: { subject, field, value }, before }) => {
    const isFloat = field === 'float';
    const split = isFloat ? undefined : splitBehind(value / before, splits.get(subject) ?? []);
    const change = before > 0 ? describeMove(before, value) : `rose from 0 to ${shown(value)}`;
    return {
      check: isFloat ? 'float-jump' : 'share-jump',
      subject,
      serious: split !== undefined || gapBetween(before, value) > shares.hold,
      value,
      message: `its ${isFloat ? 'float' : 'share count'} ${change}${split ? `, ${split}` : ''}`,
    };
  });
}
