import type { Day } from '../../../base/calendar/day.js';
import { type CorporateAction, isEffective } from '../../../facts/corporate-action.js';
import type { Calendars } from '../../../facts/fact-register.js';
import type { Fact } from '../../../facts/fact.js';
import type { Engine } from '../../versions.js';
import type { ScheduledReview } from '../schedule/review-schedule.js';
import { DatedFacts, type KnownFacts } from './dated-facts.js';
import type { MarketCursor } from './market-cursor.js';
import type { MarketHistory, PastMarket } from './market-history.js';
import { inSharesOf } from './per-share.js';
import type { ReviewRules } from './review-rules.js';

/** All that a review may read. Nothing here is dated after the cut-off, unless it was announced by then. */
export interface ReviewData {
  readonly engine: Engine;
  readonly methodology: ReviewRules;
  readonly scheduled: ScheduledReview;
  readonly history: PastMarket;
  /** The market at the cut-off. */
  readonly cursor: MarketCursor;
  readonly calendars: Calendars;
  readonly descriptions: ReadonlyMap<string, Fact<'securities'>>;
  /** The confirmed actions, oldest first. */
  readonly actions: readonly CorporateAction[];
  readonly attributes: DatedFacts<'attributes'>;
  readonly countries: DatedFacts<'countries'>;
  readonly holdings: readonly Fact<'holdings'>[];
  /** The changes to listed memberships, oldest first. */
  readonly listings: readonly Fact<'members'>[];
}

export async function loadReviewData(
  facts: KnownFacts,
  history: MarketHistory,
  methodology: ReviewRules,
  scheduled: ScheduledReview,
): Promise<ReviewData> {
  const { facts: register, visibility } = facts;
  const calendars = await register.calendars(visibility);
  const { cutOff } = scheduled;
  const effective: Day =
    scheduled.effective > cutOff ? calendars(methodology.calendar).onOrAfter(scheduled.effective) : cutOff;
  const horizon = { cutOff, effective };
  const actions = (await facts.through('actions', effective))
    .filter(isEffective)
    .filter(({ day, announced }) => Math.min(day, announced ?? day) <= cutOff);
  const { shares, perShare = [] } = methodology.universe;
  const cursor = await (shares === 'announced' ? history.foreseen(cutOff, effective) : history.at(cutOff));
  const reported = await facts.publicAt('attributes', horizon);
  return {
    engine: history.engine,
    methodology,
    scheduled,
    history,
    calendars,
    cursor,
    descriptions: await register.descriptions(cutOff, visibility),
    actions,
    attributes: new DatedFacts(inSharesOf(shares === 'announced' ? effective : cutOff, reported, perShare, actions)),
    countries: new DatedFacts(await facts.publicAt('countries', horizon)),
    holdings: await facts.publicAt('holdings', { cutOff, effective: cutOff }),
    listings: await facts.publicAt('members', horizon),
  };
}
