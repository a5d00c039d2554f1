import { formatDay, parseDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import { takeParentsFigures } from '../../engine/actions/follow-parent.js';
import { takeUpReviews } from '../../engine/calculation/opening-changes.js';
import { fixingsOf } from '../../engine/calculation/since-cut-off.js';
import { firstDayOf, reviewsCutOffBy } from '../../engine/methodology/due-reviews.js';
import type { Outcome } from '../../engine/review/outcomes/outcome.js';
import { rebalancesOf } from '../../engine/review/outcomes/rebalances.js';
import { Reviewer } from '../../engine/review/reviewer.js';
import { screenActions } from '../../engine/review/screener.js';
import { gatherInputs } from '../../engine/state/day-inputs.js';
import { FamilyState } from '../../engine/state/family-state.js';
import { OpenDay } from '../../engine/state/open-day.js';
import { statesInLine } from '../../engine/state/parent.js';
import { recordedParent } from '../../record/parentage.js';
import { ProductDay } from './product-day.js';

/** No review is announced earlier than this before its cut-off. */
const LOOK_AHEAD_DAYS = 92;

/** A review that is announced before its cut-off, run on the day's data and on the public outcomes of others. */
async function indicativeReview(productDay: ProductDay): Promise<Outcome | undefined> {
  const { day, family, facts, knowledge } = productDay;
  const { record, knownAt: position } = productDay.request;
  const calendars = await facts.calendars(knowledge);
  const due = reviewsCutOffBy(family.versions, day + LOOK_AHEAD_DAYS, calendars).find(
    ({ scheduled }) => scheduled.cutOff > day,
  );
  if (!due || (due.scheduled.announcement ?? Infinity) > day) return undefined;
  const { methodology, scheduled } = due;
  const outcomesOf = async (id: string): Promise<Outcome[]> => [
    ...(await record.reviews.standingOutcomes(id, position)).filter(({ effective }) => parseDay(effective) <= day),
    ...(await productDay.comingReviews(id)),
  ];
  const reviewer = new Reviewer(facts, knowledge, record.engines.at(position).on(firstDayOf(due, calendars), family));
  return reviewer.review({
    id: `${family.id}.${scheduled.key}.indicative`,
    methodology,
    terms: family.versions,
    scheduled: { ...scheduled, cutOff: day },
    earlier: await outcomesOf(family.id),
    parent: await recordedParent({ record, position, reviewer, outcomesOf }, methodology, day, scheduled.effective),
  });
}

export async function comingReviewOf(productDay: ProductDay): Promise<Outcome> {
  const { day, request } = productDay;
  const review = (await productDay.comingReviews()).at(0) ?? (await indicativeReview(productDay));
  if (review) return review;
  throw new Refusal('not-found', `No review of ${request.index} is announced and to come on ${formatDay(day)}.`);
}

/** The family at the day's closes, had a review taken effect then. */
export async function stateAfterReview(productDay: ProductDay, review: Outcome): Promise<FamilyState> {
  const { published, place, day, facts, knowledge, request, family } = productDay;
  const state = (await productDay.replay.stateAfter(published, place)).fork();
  // An empty span of days, so that the review is the only change.
  const span = { previous: day, next: day, calendars: await facts.calendars(knowledge) };
  const engine = request.record.engines.at(request.knownAt).on(parseDay(review.effective), family);
  const window = await facts.load([]);
  const takeUp = async (each: FamilyState, outcomes: readonly Outcome[]): Promise<void> => {
    const rebalances = outcomes.flatMap((outcome) => rebalancesOf(outcome).slice(-1));
    const inputs = gatherInputs(facts, window, knowledge, { day, engine, rules: each.rules, rebalances }, span);
    const before = statesInLine(each.parent).map(({ holdings }) => holdings.present);
    const opening = new OpenDay(each, {
      ...inputs,
      screenings: await screenActions(facts, knowledge, each, inputs),
      fixings: await fixingsOf(facts, knowledge, inputs),
      parent: each.parent && { isOpen: true, before, exits: [], causes: new Map() },
    });
    takeParentsFigures(opening);
    takeUpReviews(opening);
  };
  // The ancestors' reviews that take effect by then come first.
  for (const ancestor of statesInLine(state.parent).reverse()) {
    const coming = await productDay.comingReviews(ancestor.rules.id);
    await takeUp(
      ancestor,
      coming.filter(({ effective }) => effective <= review.effective),
    );
  }
  await takeUp(state, [review]);
  state.departures = [];
  return state;
}
