import { BEGINNING, formatDay, parseDay } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import { entryOf } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import { sum } from '../../base/statistics.js';
import { isSpinOff } from '../../facts/corporate-action.js';
import type { FactRegister } from '../../facts/fact-register.js';
import { type FactVisibility, Knowledge } from '../../facts/knowledge.js';
import { hasStepsFor } from '../settings/family-rules.js';
import type { Engine } from '../versions.js';
import { type HeldPositions, type Parent, parentWeightsOf, universeOf } from './candidates/universe.js';
import { conclude } from './conclusion.js';
import { startFromHoldings } from './constraints/start-from-holdings.js';
import { KnownFacts } from './data/dated-facts.js';
import { MarketHistory } from './data/market-history.js';
import { loadReviewData, type ReviewData } from './data/review-data.js';
import type { ReviewRules } from './data/review-rules.js';
import { type GrandfatherClause, grandfathered } from './grandfathering.js';
import { type FamilyPlan, type Membership, membershipOf } from './outcomes/membership.js';
import type { ExplainedOutcome, Outcome } from './outcomes/outcome.js';
import { membersHeld, PositionReader } from './outcomes/positions.js';
import { normalised, presentWorths, priceMoves, worthsHeld } from './outcomes/weights.js';
import { CAPPING_STEPS } from './schedule/capping-review.js';
import { fastEntryReview, isFastEntry } from './schedule/fast-entry.js';
import { LAUNCH, type ScheduledReview } from './schedule/review-schedule.js';
import { screenActions } from './screener.js';
import { Fields } from './step-run/fields.js';
import { type LastFullReview, type ReviewInProgress, StepRun } from './step-run/step-run.js';
import type { Step } from './step-run/step.js';
import { stepKind } from './steps/index.js';

export interface ReviewRequest {
  readonly methodology: ReviewRules & {
    readonly steps: readonly Step[];
    readonly grandfathering?: readonly GrandfatherClause[];
  };
  /** The family's versions, oldest first. By default, this methodology alone. */
  readonly terms?: FamilyPlan['terms'];
  readonly scheduled: ScheduledReview;
  /** The family's reviews before this one, in the order in which they take effect. */
  readonly earlier: readonly Outcome[];
  /** Without it, the universe is the whole market. */
  readonly parent?: Parent;
  /** By default, the family's id and the scheduled review's key. */
  readonly id?: string;
}

/** Runs reviews with one engine, on the facts that one state of knowledge sees. The same request always gives the same outcome. */
export class Reviewer {
  private readonly histories = new Map<string, MarketHistory>();
  private readonly known: KnownFacts;
  private readonly positions: PositionReader;

  constructor(
    readonly facts: FactRegister,
    readonly visibility: FactVisibility,
    readonly engine: Engine,
  ) {
    this.known = new KnownFacts(facts, visibility);
    this.positions = new PositionReader(facts, visibility, screenActions);
  }

  /** A reviewer that keeps what an earlier one has read of the market, if that one saw the same facts. */
  static reusing(earlier: Reviewer | undefined, facts: FactRegister, knowledge: Knowledge, engine: Engine): Reviewer {
    const isSame =
      earlier?.facts === facts && earlier.visibility instanceof Knowledge && earlier.visibility.equals(knowledge);
    return isSame ? earlier.under(engine) : new Reviewer(facts, knowledge, engine);
  }

  /** The same facts with another engine. */
  under(engine: Engine): Reviewer {
    return engine === this.engine ? this : Object.assign(Object.create(this) as Reviewer, { engine });
  }

  async review(request: ReviewRequest): Promise<ExplainedOutcome> {
    const { methodology, scheduled, earlier: before, id } = request;
    checkDates(request, this.engine);
    let firstRead = scheduled.cutOff;
    const history = this.history(methodology).watched((day) => (firstRead = Math.min(firstRead, day)));
    const data = await loadReviewData(this.known, history, methodology, scheduled);
    // A fast entrant that joined after the cut-off is not judged until the next review.
    const isUnseen = ({ scope, dates }: Outcome): boolean =>
      scope === 'additions' && parseDay(dates.cutOff) > scheduled.cutOff;
    const earlier = before.filter((outcome) => !isUnseen(outcome));
    const spared = new Set(before.filter(isUnseen).flatMap(({ adds }) => adds));
    const priceWeighted = methodology.weighting === 'price';
    const described = membershipOf({ family: methodology.id, priceWeighted, outcomes: earlier }, data);
    const lastFull = earlier.findLast(({ scope }) => scope === 'full');
    const seen =
      methodology.universe.parentAt === 'cut-off' ? { ...scheduled, afterClose: scheduled.cutOff } : scheduled;
    const parent = request.parent && knowableAt(seen, request.parent);
    const positions = await this.positionsFor({ ...request, earlier, parent }, data, seen);
    const held = positions.own?.ahead;
    const incumbents = held ? membersHeld(held, described) : described;
    const present = held ? worthsHeld(data, held) : await presentWorths(data, incumbents, lastFull);
    const universe = universeOf(data, incumbents, parent, positions, rerankedOf(data, incumbents, earlier));
    const review: ReviewInProgress = {
      data,
      fields: new Fields(data),
      universe,
      lastFullReview: scheduled.scope === 'additions' ? await lastFullReviewOf(data, lastFull) : undefined,
      presentWeights: () => Promise.resolve(normalised(present)),
      parentWeights: () => parentWeightsOf(data, universe, parent, positions),
      figures: {},
      lastFigures: lastFull?.figures ?? {},
      warnings: [],
      limits: [],
      constraints: [],
      monitored: [],
    };
    const isCapping = scheduled.kind === methodology.cappingReview?.kind;
    if (isCapping) await startFromHoldings(review);

    for (const step of methodology.steps) {
      const isHeld = step.reviews?.includes(scheduled.kind) ?? true;
      if (!isHeld && !isCapping) continue;
      const { run, gives } = stepKind(step.step);
      const isSpared = grandfathered(methodology.grandfathering ?? [], step.id, scheduled, earlier);
      if (!isCapping || (isHeld && CAPPING_STEPS.includes(step.step)))
        await run(await StepRun.begin(review, step, isSpared), step as never);
      for (const name of gives?.(step as never) ?? []) review.fields.declare(name);
    }
    const outcome = await conclude(id ?? `${methodology.id}.${scheduled.key}`, review, present);
    const passedOver = outcome.passedOver.filter((security) => !spared.has(security));
    return { ...outcome, passedOver, marketFrom: formatDay(firstRead) };
  }

  /** The parent is read as it will stand on the review's first day, and the family as its earlier reviews leave it. */
  private async positionsFor(
    { methodology, terms = [{ effective: methodology.base.date, methodology }], earlier, parent }: ReviewRequest,
    data: ReviewData,
    seen: ScheduledReview,
  ): Promise<HeldPositions> {
    if (!this.engine.followsParent) return {};
    const { key, afterClose } = data.scheduled;
    const lastEarlier = Math.max(...earlier.map(({ effective }) => parseDay(effective)));
    const own = { terms, outcomes: earlier, parent };
    return {
      own: earlier.length > 0 ? await this.positions.at(own, data, Math.min(afterClose + 1, lastEarlier)) : undefined,
      parent: parent && (await this.positions.at(parent, data, key === LAUNCH ? afterClose : seen.afterClose + 1)),
    };
  }

  /** The market as a methodology's sources give it. */
  history(methodology: ReviewRules): MarketHistory {
    const sources = canonicalText([this.engine.version, methodology.sources]);
    return entryOf(
      this.histories,
      sources,
      () => new MarketHistory(this.facts, this.visibility, this.engine, methodology),
    );
  }
}

function checkDates({ methodology, scheduled }: ReviewRequest, engine: Engine): void {
  const { cutOff, fixing = cutOff, afterClose } = scheduled;
  const refuse = (cause: string): never => {
    throw new Refusal('cannot-calculate', cause);
  };
  const review = `${methodology.id}'s ${scheduled.key}`;
  if (cutOff > afterClose)
    refuse(`The cut-off of ${review}, ${formatDay(cutOff)}, is after the close at which it takes effect.`);
  if (fixing < cutOff || fixing > afterClose) {
    refuse(
      `The fixing date of ${review}, ${formatDay(fixing)}, is not between its cut-off and the close at which it takes effect.`,
    );
  }
  if (
    !engine.cutOffToEffect &&
    (scheduled.fixing !== undefined || methodology.fixingCloses === 'ex-special-dividends')
  ) {
    refuse(
      `Engine ${engine.version} cannot fix the weights of ${review} as its document says. Move on with: engine propose`,
    );
  }
}

/** In a scheduled review of additions, the members that have been party to a spin-off since the last scheduled review. */
function rerankedOf(data: ReviewData, incumbents: Membership, earlier: readonly Outcome[]): Set<string> {
  const { methodology, scheduled, actions } = data;
  if (scheduled.scope === 'full' || isFastEntry(scheduled) || !hasStepsFor(methodology, 're-ranking')) return new Set();
  const last = earlier.findLast(
    ({ key, kind, dates }) => key !== fastEntryReview({ kind }, parseDay(dates.cutOff)).key,
  );
  const since = last ? parseDay(last.dates.cutOff) : BEGINNING;
  const parties = actions
    .filter(({ day, value }) => since < day && day <= scheduled.cutOff && isSpinOff(value))
    .flatMap(({ value }) => [value.security, value.other ?? []].flat());
  return new Set(parties.filter((security) => incumbents.has(security)));
}

/** The parent's reviews that count: those that are cut off, and take effect, no later than this one. */
export function knowableAt(scheduled: ScheduledReview, parent: Parent): Parent {
  const { cutOff, afterClose } = scheduled;
  const outcomes = parent.outcomes.filter(
    ({ dates }, i) => (i === 0 || parseDay(dates.cutOff) <= cutOff) && parseDay(dates.afterClose) <= afterClose,
  );
  return { ...parent, outcomes, parent: parent.parent && knowableAt(scheduled, parent.parent) };
}

async function lastFullReviewOf(data: ReviewData, outcome?: Outcome): Promise<LastFullReview> {
  if (!outcome) {
    throw new Refusal('cannot-calculate', `${data.methodology.id} can have no additions before its first full review.`);
  }
  const moveOf = await priceMoves(data, parseDay(outcome.dates.cutOff));
  const priced = outcome.members.filter(({ security }) => moveOf(security) > 0);
  const moved = sum(priced, ({ security, weight }) => weight * moveOf(security));
  return { outcome, marketMove: moved / sum(priced, ({ weight }) => weight) || 1 };
}
