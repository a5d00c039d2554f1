import { parseDay } from '../calendar/day.js';
import type { FactKey } from '../market/fact.js';
import type { FactBook } from '../market/fact-book.js';
import type { Sight } from '../market/knowledge.js';
import type { RecordedReview } from '../record/review-register.js';

/** How far to look for a security's next trade. */
const SEARCH_DAYS = 10;

/** Beyond this many, it is quicker to run the review again than to look at each. */
const MOST_PRICES = 50;

/** Whether a newer close replaced this one by `last`, with no action in between that could have kept a trace of it. */
async function leftNoTrace(book: FactBook, price: FactKey, last: number, sights: readonly Sight[]): Promise<boolean> {
  const { day: first, subject } = price;
  const window = await book.window(['prices', 'actions'], first, last);
  const traded = (day: number): boolean =>
    sights.every((sight) =>
      window.closesOn(day, sight, []).some(({ slots }) => slots.includes(book.securities.find(subject) ?? -1)),
    );
  const next = book.sheets.days('prices', first + 1, last).find(traded);
  if (next === undefined || !traded(first)) return false;
  const actions = sights.flatMap((sight) => window.factsIn('actions', first, next, sight));
  return !actions.some(({ value }) => Object.values(value).includes(subject));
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
