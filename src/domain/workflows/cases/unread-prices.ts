import { parseDay } from '../../base/calendar/day.js';
import type { FactKey } from '../../facts/fact.js';
import type { FactBook } from '../../facts/fact-register.js';
import type { Sight } from '../../facts/knowledge.js';
import type { RecordedReview } from '../../record/review-register.js';

/** How far to look for a security's next trade. */
const SEARCH_DAYS = 10;

/** An action that is older than this has been applied in full, unless its security has not traded since. */
const UNFINISHED_DAYS = 60;

/** Beyond this many, it is quicker to run the review again than to look at each. */
const MOST_PRICES = 50;

/** Whether a newer close replaced this one by `last`, with no action around it that could have kept a trace of it. */
async function leftNoTrace(book: FactBook, price: FactKey, last: number, sights: readonly Sight[]): Promise<boolean> {
  const { day: first, subject } = price;
  const before = book.sheets.days('prices', first - SEARCH_DAYS, first - 1).at(-1) ?? first;
  const window = await book.window(['prices'], before, last);
  const traded = (day: number): boolean =>
    sights.every((sight) =>
      window.closesOn(day, sight, []).some(({ slots }) => slots.includes(book.securities.find(subject) ?? -1)),
    );
  const next = book.sheets.days('prices', first + 1, last).find(traded);
  if (next === undefined || !traded(first) || !traded(before)) return false;
  for (const sight of sights) {
    for (const { day, value } of await book.facts('actions', sight, first - UNFINISHED_DAYS, next)) {
      if ((day >= first || value.type !== 'dividend') && Object.values(value).includes(subject)) return false;
    }
  }
  return true;
}

/**
 * Whether these facts are all corrected prices that a review cannot have read, so that it need not be run again.
 * `sights` are what it saw and what it would see. A derived family's review may also have run its parent's steps,
 * which are not in its `marketFrom`, so it is always run again.
 */
export async function areUnread(
  book: FactBook,
  { marketFrom, manifest }: RecordedReview,
  facts: readonly FactKey[],
  sights: readonly Sight[],
): Promise<boolean> {
  if (marketFrom === undefined || manifest.parent || facts.length > MOST_PRICES) return false;
  for (const fact of facts) {
    const last = Math.min(fact.day + SEARCH_DAYS, parseDay(marketFrom));
    if (fact.kind !== 'prices' || last <= fact.day || !(await leftNoTrace(book, fact, last, sights))) return false;
  }
  return true;
}
