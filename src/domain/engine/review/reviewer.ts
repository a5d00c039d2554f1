import { formatDay, parseDay } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import { entryOf } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import { sum } from '../../base/statistics.js';
import type { FactRegister } from '../../facts/fact-register.js';
import { type FactVisibility, Knowledge } from '../../facts/knowledge.js';
import type { Engine } from '../versions.js';
import { type Parent, universeOf } from './candidates/universe.js';
import { conclude } from './conclusion.js';
import { KnownFacts } from './data/dated-facts.js';
import { MarketHistory } from './data/market-history.js';
import { loadReviewData, type ReviewData } from './data/review-data.js';
import type { ReviewRules } from './data/review-rules.js';
import { type GrandfatherClause, grandfathered } from './grandfathering.js';
import { membershipOf } from './outcomes/membership.js';
import type { ExplainedOutcome, Outcome } from './outcomes/outcome.js';
import { normalised, presentWorths, priceMoves } from './outcomes/weights.js';
import type { ScheduledReview } from './schedule/review-schedule.js';
import { Fields } from './step-run/fields.js';
import { type LastFullReview, type ReviewInProgress, StepRun } from './step-run/step-run.js';
import type { Step } from './step-run/step.js';
import { stepKind } from './steps/index.js';

export interface ReviewRequest {
  readonly methodology: ReviewRules & {
    readonly steps: readonly Step[];
    readonly grandfathering?: readonly GrandfatherClause[];
  };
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

  constructor(
    readonly facts: FactRegister,
    readonly visibility: FactVisibility,
    readonly engine: Engine,
  ) {
    this.known = new KnownFacts(facts, visibility);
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

  async review({ methodology, scheduled, earlier: before, parent, id }: ReviewRequest): Promise<ExplainedOutcome> {
    if (scheduled.cutOff > scheduled.afterClose) {
      const dates = `${formatDay(scheduled.cutOff)}, is after the close at which it takes effect`;
      throw new Refusal('cannot-calculate', `The cut-off of ${methodology.id}'s ${scheduled.key}, ${dates}.`);
    }
    let firstRead = scheduled.cutOff;
    const history = this.history(methodology).watched((day) => (firstRead = Math.min(firstRead, day)));
    const data = await loadReviewData(this.known, history, methodology, scheduled);
    // A fast entrant that joined after the cut-off is not judged until the next review.
    const isUnseen = ({ scope, dates }: Outcome): boolean =>
      scope === 'additions' && parseDay(dates.cutOff) > scheduled.cutOff;
    const earlier = before.filter((outcome) => !isUnseen(outcome));
    const spared = new Set(before.filter(isUnseen).flatMap(({ adds }) => adds));
    const priceWeighted = methodology.weighting === 'price';
    const incumbents = membershipOf({ family: methodology.id, priceWeighted, outcomes: earlier }, data);
    const lastFull = earlier.findLast(({ scope }) => scope === 'full');
    const seen =
      methodology.universe.parentAt === 'cut-off' ? { ...scheduled, afterClose: scheduled.cutOff } : scheduled;
    const review: ReviewInProgress = {
      data,
      fields: new Fields(data),
      universe: universeOf(data, incumbents, parent && knowableAt(seen, parent)),
      lastFullReview: scheduled.scope === 'additions' ? await lastFullReviewOf(data, lastFull) : undefined,
      presentWeights: async () => normalised(await presentWorths(data, incumbents, lastFull)),
      figures: {},
      warnings: [],
      limits: [],
    };

    for (const step of methodology.steps) {
      if (step.reviews && !step.reviews.includes(scheduled.kind)) continue;
      const { run, gives } = stepKind(step.step);
      const isSpared = grandfathered(methodology.grandfathering ?? [], step.id, scheduled, earlier);
      await run(await StepRun.begin(review, step, isSpared), step as never);
      for (const name of gives?.(step as never) ?? []) review.fields.declare(name);
    }
    const outcome = await conclude(id ?? `${methodology.id}.${scheduled.key}`, review, incumbents, lastFull);
    const passedOver = outcome.passedOver.filter((security) => !spared.has(security));
    return { ...outcome, passedOver, marketFrom: formatDay(firstRead) };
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

/** The parent's reviews that count: those that are cut off, and take effect, no later than this one. */
export function knowableAt({ cutOff, afterClose }: ScheduledReview, parent: Parent): Parent {
  const outcomes = parent.outcomes.filter(
    ({ dates }, i) => (i === 0 || parseDay(dates.cutOff) <= cutOff) && parseDay(dates.afterClose) <= afterClose,
  );
  return { ...parent, outcomes };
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
