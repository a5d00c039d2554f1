import { parseDay } from '../../base/calendar/day.js';
import { isCashDividend } from '../../facts/corporate-action.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { FactKey } from '../../facts/fact.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import type { RecordedReview } from '../../record/review-register.js';

/** How far to look for a security's next trade. */
const SEARCH_DAYS = 10;

/** An action that is older than this has been applied in full, unless its security has not traded since. */
const UNFINISHED_DAYS = 60;

/** Beyond this many, it is quicker to run the review again than to look at each. */
const MOST_PRICES = 50;

/** Whether a newer close replaced this one by `last`, with no action around it that could have kept a trace of it. */
async function leftNoTrace(
  facts: FactRegister,
  price: FactKey,
  last: number,
  visibilities: readonly FactVisibility[],
): Promise<boolean> {
  const { day: first, subject } = price;
  const before = facts.batches.days('prices', first - SEARCH_DAYS, first - 1).at(-1) ?? first;
  const window = await facts.window(['prices'], before, last);
  const traded = (day: number): boolean =>
    visibilities.every((visibility) =>
      window.closesOn(day, visibility, []).some(({ slots }) => slots.includes(facts.securities.find(subject) ?? -1)),
    );
  const next = facts.batches.days('prices', first + 1, last).find(traded);
  if (next === undefined || !traded(first) || !traded(before)) return false;
  for (const visibility of visibilities) {
    for (const { day, value } of await facts.facts('actions', visibility, first - UNFINISHED_DAYS, next)) {
      if ((day >= first || !isCashDividend(value)) && Object.values(value).includes(subject)) return false;
    }
  }
  return true;
}

/**
 * Whether these facts are all corrected prices that a review cannot have read, so that it need not be run again.
 * `visibilities` are what it saw and what it would see. A derived family's review may also have run its parent's steps,
 * which are not in its `marketFrom`, so it is always run again.
 */
export async function areUnread(
  register: FactRegister,
  { marketFrom, manifest }: RecordedReview,
  facts: readonly FactKey[],
  visibilities: readonly FactVisibility[],
): Promise<boolean> {
  if (marketFrom === undefined || manifest.parent || facts.length > MOST_PRICES) return false;
  for (const fact of facts) {
    const last = Math.min(fact.day + SEARCH_DAYS, parseDay(marketFrom));
    if (fact.kind !== 'prices' || last <= fact.day || !(await leftNoTrace(register, fact, last, visibilities)))
      return false;
  }
  return true;
}
