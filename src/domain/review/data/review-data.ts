import { type CorporateAction, isEffective } from '../../actions/corporate-action.js';
import { BEGINNING, type Day } from '../../calendar/day.js';
import type { Fact } from '../../market/fact.js';
import type { Calendars, FactBook } from '../../market/fact-book.js';
import type { Sight } from '../../market/knowledge.js';
import type { ReviewedMethodology } from '../../methodology/methodology.js';
import type { Occasion } from '../schedule/review-schedule.js';
import { DatedFacts, factsBy } from './dated-facts.js';
import type { MarketHistory } from './market-history.js';
import type { MarketTape } from './market-tape.js';

/** All that a review may read. Nothing here is dated after the cut-off, unless it was announced by then. */
export interface ReviewData {
  readonly methodology: ReviewedMethodology;
  readonly occasion: Occasion;
  readonly history: MarketHistory;
  /** The market at the cut-off. */
  readonly tape: MarketTape;
  readonly calendars: Calendars;
  readonly descriptions: ReadonlyMap<string, Fact<'securities'>>;
  /** Those that are confirmed, oldest first. */
  readonly actions: readonly CorporateAction[];
  readonly attributes: DatedFacts<'attributes'>;
  readonly countries: DatedFacts<'countries'>;
  readonly holdings: readonly Fact<'holdings'>[];
  /** The changes to listed memberships, oldest first. */
  readonly listings: readonly Fact<'members'>[];
}

export async function loadReviewData(
  book: FactBook,
  sight: Sight,
  history: MarketHistory,
  methodology: ReviewedMethodology,
  occasion: Occasion,
): Promise<ReviewData> {
  const calendars = await book.calendars(sight);
  const { cutOff } = occasion;
  const effective: Day =
    occasion.effective > cutOff ? calendars(methodology.calendar).onOrAfter(occasion.effective) : cutOff;
  const horizon = { cutOff, effective };
  const actions = (await book.facts('actions', sight, BEGINNING, effective)).filter(isEffective);
  return {
    methodology,
    occasion,
    history,
    calendars,
    tape: await (methodology.universe.shares === 'announced'
      ? history.foreseen(cutOff, effective)
      : history.at(cutOff)),
    descriptions: await book.descriptions(cutOff, sight),
    actions: actions.filter(({ day, announced }) => Math.min(day, announced ?? day) <= cutOff),
    attributes: new DatedFacts(await factsBy(book, sight, 'attributes', horizon)),
    countries: new DatedFacts(await factsBy(book, sight, 'countries', horizon)),
    holdings: await factsBy(book, sight, 'holdings', { cutOff, effective: cutOff }),
    listings: await factsBy(book, sight, 'members', horizon),
  };
}
