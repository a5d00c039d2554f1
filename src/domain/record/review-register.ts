import type { Instant } from '../base/calendar/instant.js';
import type { BodySource, Recorded } from '../base/events/event.js';
import { entryOf } from '../base/grouping.js';
import { compareText } from '../base/ordering.js';
import { Refusal } from '../base/refusal.js';
import type { ExplainedOutcome, Outcome } from '../engine/review/outcomes/outcome.js';
import {
  readDecisions,
  readOutcome,
  type ReviewCompleted,
  type ReviewEvent,
  type ReviewSignedOff,
} from '../engine/review/outcomes/review-events.js';

interface ReviewStep {
  readonly position: number;
  readonly recordedAt: Instant;
  readonly actor: string;
}

export type RecordedReview = ReviewCompleted['data'] & ReviewStep;
export type SignOff = ReviewSignedOff['data'] & ReviewStep;

/** Every review that was ever run, superseded ones included, and who signed each off. */
export class ReviewRegister {
  private readonly byId = new Map<string, RecordedReview>();
  private readonly byFamily = new Map<string, RecordedReview[]>();
  private readonly signOffs = new Map<string, SignOff>();
  /** The position of each, by the id of its run. */
  private readonly announcements = new Map<string, number>();
  private readonly withdrawals = new Map<string, number>();
  private readonly outcomes = new Map<string, Outcome>();

  constructor(private readonly bodies: BodySource) {}

  record(event: Recorded<ReviewEvent>): void {
    const { position, recordedAt, actor } = event;
    if (event.type === 'ReviewSignedOff') {
      this.signOffs.set(event.data.id, { ...event.data, position, recordedAt, actor });
      return;
    }
    if (event.type === 'ReviewAnnounced' || event.type === 'ReviewWithdrawn') {
      (event.type === 'ReviewAnnounced' ? this.announcements : this.withdrawals).set(event.data.id, position);
      return;
    }
    const review = { ...event.data, position, recordedAt, actor };
    this.byId.set(review.id, review);
    entryOf(this.byFamily, review.family, () => []).push(review);
  }

  /** In order of position. */
  all(family: string, position: number): RecordedReview[] {
    return (this.byFamily.get(family) ?? []).filter((review) => review.position <= position);
  }

  isAnnounced(id: string, position: number): boolean {
    return (this.announcements.get(id) ?? NaN) <= position;
  }

  isWithdrawn(id: string, position: number): boolean {
    return (this.withdrawals.get(id) ?? NaN) <= position;
  }

  /** The last run of each review that was not withdrawn, in the order in which they take effect. */
  standing(family: string, position: number): RecordedReview[] {
    const runs = this.all(family, position).filter(({ id }) => !this.isWithdrawn(id, position));
    const latest = new Map(runs.map((review) => [review.key, review]));
    return [...latest.values()].sort((a, b) => compareText(a.dates.afterClose, b.dates.afterClose));
  }

  has(id: string, position: number): boolean {
    return (this.byId.get(id)?.position ?? NaN) <= position;
  }

  get(id: string, position: number): RecordedReview {
    if (this.has(id, position)) return this.byId.get(id)!;
    throw new Refusal('not-found', `There is no review "${id}". See them all with: review list`);
  }

  signOff(id: string, position: number): SignOff | undefined {
    const signOff = this.signOffs.get(id);
    return signOff && signOff.position <= position ? signOff : undefined;
  }

  /** Always the same object for the same id. */
  async outcome(id: string): Promise<Outcome> {
    if (!this.outcomes.has(id)) {
      const [body] = await this.bodies.read([this.get(id, Infinity).bodies.outcome]);
      entryOf(this.outcomes, id, () => readOutcome(body));
    }
    return this.outcomes.get(id)!;
  }

  outcomesOf(ids: readonly string[]): Promise<Outcome[]> {
    return Promise.all(ids.map((id) => this.outcome(id)));
  }

  standingOutcomes(family: string, position: number): Promise<Outcome[]> {
    return this.outcomesOf(this.standing(family, position).map(({ id }) => id));
  }

  async decisions(id: string): Promise<ExplainedOutcome['decisions']> {
    const [body] = await this.bodies.read([this.get(id, Infinity).bodies.decisions]);
    return readDecisions(body);
  }

  async explained(id: string): Promise<ExplainedOutcome> {
    return { ...(await this.outcome(id)), decisions: await this.decisions(id) };
  }
}
