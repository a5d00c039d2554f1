import { entryOf, groupBy } from '../../../base/grouping.js';
import { Refusal } from '../../../base/refusal.js';
import { suggestion } from '../../../base/suggestion.js';
import type { Cell } from '../../../facts/input-rows.js';
import { labelKey } from '../../settings/scalars.js';
import type { Constraint, MonitoredConstraint } from '../../state/constraints.js';
import type { Candidate } from '../candidates/candidate.js';
import { asNumber, type Field, remembering } from '../candidates/field.js';
import type { ReviewData } from '../data/review-data.js';
import { because, type Reason } from '../findings/reasons.js';
import type { Warning, WarningCause } from '../findings/warnings.js';
import type { Outcome } from '../outcomes/outcome.js';
import type { Weights } from '../outcomes/weights.js';
import { compileTest, type Condition } from './condition.js';
import type { Fields } from './fields.js';
import type { Step } from './step.js';
import type { WeightLimit } from './weight-limits.js';

/** What a review of additions measures newcomers against. */
export interface LastFullReview {
  /** The last full review. */
  readonly outcome: Outcome;
  /** What its members' prices have done since its cut-off: 1.1 for a rise of 10%. */
  readonly marketMove: number;
}

/** A review under way. */
export interface ReviewInProgress {
  readonly data: ReviewData;
  readonly fields: Fields;
  /** Every candidate, in or out, in order of security. */
  readonly universe: readonly Candidate[];
  readonly lastFullReview?: LastFullReview;
  /** What the members weigh at the cut-off, before this review. */
  readonly presentWeights: () => Promise<Weights>;
  /** The same in the parent index. With no parent, the float-cap weights of the whole universe. */
  readonly parentWeights: () => Promise<Weights>;
  readonly figures: Record<string, number>;
  /** Those of the last full review. */
  readonly lastFigures: Outcome['figures'];
  readonly warnings: Warning[];
  /** The caps so far, which later caps and the final weights must respect. */
  readonly limits: WeightLimit[];
  /** The same for what `constrain` has met, and the part of that which is watched between reviews. */
  readonly constraints: Constraint[];
  readonly monitored: MonitoredConstraint[];
}

/** Fields whose values are keys, and so match only exactly. */
export const KEY_FIELDS = ['security', 'company', 'share_class'];

/** One step's view of a review. */
export class StepRun {
  /** The candidates still in when the step began, that meet its `where`, in order of security. */
  candidates: readonly Candidate[];
  private isExempt: (candidate: Candidate) => boolean = () => false;

  private constructor(
    readonly review: ReviewInProgress,
    readonly id: string,
    private readonly isGrandfathered: (candidate: Candidate) => boolean,
    private readonly track?: string,
  ) {
    this.candidates = review.universe.filter(({ isOut }) => !isOut);
  }

  static async begin(
    review: ReviewInProgress,
    { id, where, exempt, track, alsoFor }: Step,
    isGrandfathered: StepRun['isExempt'],
  ): Promise<StepRun> {
    const run = new StepRun(review, id, isGrandfathered, track);
    if (track !== undefined) {
      review.fields.declare(track);
      run.candidates = run.candidates.filter(({ fields }) => (fields[track] ??= true));
    }
    if (where) run.candidates = run.candidates.filter(await run.matcher(where));
    if (exempt) run.isExempt = await run.matcher(exempt, { optional: true });
    if (!alsoFor?.includes('re-ranking')) {
      const { isExempt } = run;
      run.isExempt = (candidate) => candidate.isReranked === true || isExempt(candidate);
    }
    return run;
  }

  /** Refuses the review if nothing has this name. */
  async field(name: string, wanted = this.candidates): Promise<Field> {
    const { fields } = this.review;
    const field = await fields.find(name, wanted);
    if (field || this.candidates.length === 0) return field ?? (() => undefined);
    const kind = name.startsWith('country.') ? 'countries' : 'attributes';
    const column = name.replace(/^country\./, '');
    const alike = fields.names.filter((other) => other.startsWith('country.') === (kind === 'countries'));
    const hint = suggestion(name, [...new Set(alike)]);
    return this.escalate(`it needs the column "${column}" of ${kind}, and there is none by the cut-off. ${hint}`);
  }

  /** Refuses the review, in the name of the last, unless something has one of these names. */
  async requireAny(names: readonly string[]): Promise<void> {
    for (const name of names) if (await this.review.fields.find(name, this.candidates)) return;
    await this.field(names.at(-1)!);
  }

  /** For an input that may be left out altogether. */
  async optionalField(name: string, wanted = this.candidates): Promise<Field> {
    return (await this.review.fields.find(name, wanted)) ?? (() => undefined);
  }

  /** NaN where a candidate has no value. */
  async numbers(
    name: string,
    { optional = false, among = this.candidates } = {},
  ): Promise<(candidate: Candidate) => number> {
    const field = await (optional ? this.optionalField(name, among) : this.field(name, among));
    return (candidate) => asNumber(field(candidate), name, candidate.security);
  }

  /** The candidates by their labels in some fields. With none named, they are one group, named by the empty text. */
  async groups(names: readonly string[], among = this.candidates): Promise<Map<string, Candidate[]>> {
    if (names.length === 0) return new Map(among.length > 0 ? [['', [...among]]] : []);
    const fields: Field[] = [];
    for (const name of names) fields.push(await this.field(name));
    const labelOf = (candidate: Candidate): string => fields.map((field) => field(candidate) ?? '').join(' ');
    if (names.some((name) => KEY_FIELDS.includes(name))) return groupBy(among, labelOf);
    const spellings = new Map<string, string>();
    const firstSpelling = remembering((label) => entryOf(spellings, labelKey(label), () => String(label)));
    return groupBy(among, (candidate) => firstSpelling(labelOf(candidate)));
  }

  /** The same, after dropping those that lack a label. */
  async labelled(names: readonly string[]): Promise<Map<string, Candidate[]>> {
    let among = this.candidates;
    for (const name of names) {
      const field = await this.field(name);
      const isAbsent = among.length > 0 && among.every((candidate) => field(candidate) === undefined);
      if (isAbsent && this.review.fields.isDeclared(name) && this.review.data.engine.unlabelledStops)
        this.escalate(`it needs the column "${name}" of attributes, and no candidate has a value in it.`);
      among = this.withValue(among, name, (candidate) => (field(candidate) === undefined ? NaN : 0));
    }
    return this.groups(names, among);
  }

  /** Drops those that have no value, and gives the others. */
  withValue(among: readonly Candidate[], name: string, valueOf: (candidate: Candidate) => number): Candidate[] {
    return among.filter((candidate) => {
      if (!Number.isNaN(valueOf(candidate))) return true;
      this.drop(candidate, because('no-value', { field: name }));
      return false;
    });
  }

  /** A security with no value for a field meets only `notIn`. */
  async matcher(condition: Condition, { optional = false } = {}): Promise<(candidate: Candidate) => boolean> {
    const tests: ((candidate: Candidate) => boolean)[] = [];
    for (const [name, test] of Object.entries(condition)) {
      const [field, judge] = [await (optional ? this.optionalField(name) : this.field(name)), compileTest(test, name)];
      const onlyExcludes = Object.keys(test).every((comparison) => comparison === 'notIn');
      tests.push((candidate) => {
        const value = field(candidate);
        return value === undefined ? onlyExcludes : judge(value, candidate.security).passes;
      });
    }
    return (candidate) => tests.every((test) => test(candidate));
  }

  note(candidate: Candidate, reason: Reason, value?: Cell, threshold?: Cell): void {
    if (!candidate.isOut)
      candidate.decisions.push({ step: this.id, reason, value: known(value), threshold: known(threshold) });
  }

  drop(candidate: Candidate, reason: Reason, value?: Cell, threshold?: Cell): void {
    const excuse = this.isExempt(candidate) ? 'exempt' : this.isGrandfathered(candidate) ? 'grandfathered' : undefined;
    const track = excuse ? undefined : this.track;
    if (!candidate.isOut)
      candidate.decisions.push({
        step: this.id,
        reason,
        excuse,
        track,
        value: known(value),
        threshold: known(threshold),
      });
    if (excuse) return;
    if (this.track === undefined) candidate.isOut = true;
    else candidate.fields[this.track] = false;
  }

  /** Whether it is still in, and on the step's track if there is one. */
  isIn({ isOut, fields }: Candidate): boolean {
    return !isOut && (this.track === undefined || fields[this.track] === true);
  }

  /** Keeps a threshold that the step worked out in the outcome. */
  record(name: string, figure: number): void {
    if (Number.isFinite(figure)) this.review.figures[`${this.id}: ${name}`] = figure;
  }

  /** What this step recorded at the last full review, or NaN. */
  recall(name: string): number {
    return this.review.lastFigures[`${this.id}: ${name}`] ?? NaN;
  }

  warn(cause: WarningCause): void {
    this.review.warnings.push({ step: this.id, referred: false, cause });
  }

  /** Lets the review go on, and puts its outcome to whoever signs it off. */
  refer(cause: WarningCause): void {
    this.review.warnings.push({ step: this.id, referred: true, cause });
  }

  /** Stops a review that the rules cannot finish, for a person to decide. */
  escalate(cause: string): never {
    const { methodology, scheduled } = this.review.data;
    const review = `${methodology.id} (${scheduled.key})`;
    throw new Refusal('cannot-calculate', `The review of ${review} stopped at the step "${this.id}": ${cause}`.trim());
  }
}

function known(cell: Cell | undefined): Cell | undefined {
  return typeof cell === 'number' && !Number.isFinite(cell) ? undefined : cell;
}
