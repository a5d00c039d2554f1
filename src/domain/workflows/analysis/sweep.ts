import { type Day, formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import { sum } from '../../base/statistics.js';
import { suggestion } from '../../base/suggestion.js';
import { runDueReviews } from '../../engine/methodology/due-reviews.js';
import type { ReviewedMethodology } from '../../engine/methodology/methodology.js';
import type { Parent } from '../../engine/review/candidates/universe.js';
import { fractionInIndex } from '../../engine/review/outcomes/membership.js';
import type { Member, Outcome } from '../../engine/review/outcomes/outcome.js';
import type { Reviewer } from '../../engine/review/reviewer.js';
import { stepSchema } from '../../engine/review/steps/index.js';
import type { IndexDefinition } from '../../engine/settings/family-rules.js';
import { mistakesOf, wording } from '../../engine/settings/schema-mistakes.js';
import { type BandMoves, bandMoves, type Bands, type FlipFlops, flipFlops, WHOLE } from './band-moves.js';

export interface SweepPlan {
  readonly methodology: ReviewedMethodology;
  readonly index: IndexDefinition;
  readonly parent?: Parent;
  /** The members are chosen afresh on `from`, and every review that is cut off by `through` follows. */
  readonly from: Day;
  readonly through: Day;
  /** The dimension whose labels are the bands. */
  readonly by?: string;
  /** A step's id and one of its settings, as `size.multiplier`, with the values to try. */
  readonly setting?: string;
  readonly values: readonly string[];
}

export interface ReviewMoves extends FlipFlops {
  readonly kind: string;
  readonly afterClose: IsoDate;
  readonly bands: readonly BandMoves[];
}

export interface SweepRun extends FlipFlops {
  /** Null where the document ran as it stands. */
  readonly value: string | null;
  /** Over all its reviews: the members that changed band or left. */
  readonly leaving: number;
  readonly reviews: readonly ReviewMoves[];
}

export interface Sweep {
  readonly index: string;
  readonly currency: string;
  readonly from: IsoDate;
  readonly through: IsoDate;
  readonly by: string | null;
  readonly setting: string | null;
  readonly runs: readonly SweepRun[];
}

function withPart(whole: unknown, [key, ...rest]: readonly string[], value: string): unknown {
  if (key === undefined) return value;
  if (Array.isArray(whole)) {
    const at = whole.findIndex((_, i) => String(i + 1) === key);
    if (at < 0) throw new Refusal('bad-request', `The setting names item "${key}" of a list of ${whole.length}.`);
    return (whole as unknown[]).with(at, withPart(whole[at], rest, value));
  }
  const own = (whole ?? {}) as Record<string, unknown>;
  return { ...own, [key]: withPart(Object.hasOwn(own, key) ? own[key] : undefined, rest, value) };
}

/** The document with one setting of one step changed. The items of a list count from 1. */
export function withSetting(methodology: ReviewedMethodology, setting: string, value: string): ReviewedMethodology {
  const step = methodology.steps.find(({ id }) => setting.startsWith(`${id}.`));
  if (!step) {
    const hint = suggestion(
      setting.split('.')[0],
      methodology.steps.map(({ id }) => id),
    );
    throw new Refusal(
      'bad-request',
      `"${setting}" must be a step's id, a dot, and one of its settings. ${hint}`.trim(),
    );
  }
  const changed = withPart(step, setting.slice(step.id.length + 1).split('.'), value);
  const parsed = stepSchema.safeParse(changed, { error: wording });
  if (parsed.error)
    throw new Refusal('bad-request', `${setting} cannot be ${value}: ${mistakesOf(parsed.error)[0].cause}`);
  return { ...methodology, steps: methodology.steps.map((other) => (other === step ? parsed.data : other)) };
}

async function movesOver(reviewer: Reviewer, plan: SweepPlan, outcomes: readonly Outcome[]): Promise<ReviewMoves[]> {
  const { methodology, index, by } = plan;
  const placed = new Map<string, Member>();
  const bandsOf = (members: readonly Member[]): Bands =>
    new Map(
      members
        .filter((member) => fractionInIndex(member, methodology.dimensions, index) > 0)
        .map(({ security, fields }) => [security, by === undefined ? WHOLE : String(fields[by] ?? 'none')]),
    );
  const moves: ReviewMoves[] = [];
  let [earlier, held]: Bands[] = [new Map(), new Map()];
  for (const [i, { scope, kind, dates, members, deletes }] of outcomes.entries()) {
    for (const member of members) placed.set(member.security, member);
    if (i === 0 || scope === 'additions') {
      held = new Map([...held, ...bandsOf(members)]);
      continue;
    }
    const cursor = await reviewer.history(methodology).at(parseDay(dates.cutOff));
    const [{ market }, rates] = [cursor, cursor.unitRates(methodology.universe.currency)];
    const valueOf = (security: string): number => {
      const slot = market.slotOf(security);
      const float = placed.get(security)!.float ?? market.float[slot];
      return market.close[slot] * rates[market.unit[slot]] * market.shares[slot] * float || 0;
    };
    // One that a merger or a delisting has removed is no move of this review's.
    const judged = new Set([...members.map(({ security }) => security), ...deletes]);
    const [before, after] = [new Map([...held].filter(([security]) => judged.has(security))), bandsOf(members)];
    moves.push({
      kind,
      afterClose: dates.afterClose,
      ...flipFlops(earlier, before, after),
      bands: bandMoves(before, after, valueOf),
    });
    [earlier, held] = [before, after];
  }
  return moves;
}

/** Runs a document's reviews over a period once for each value of a setting, and counts what each review moved. */
export async function sweep(reviewer: Reviewer, plan: SweepPlan): Promise<Sweep> {
  const { methodology: document, index, parent, through, by, setting, values } = plan;
  if (by !== undefined && !document.dimensions.includes(by)) {
    throw new Refusal(
      'bad-request',
      `${document.id} has no dimension "${by}". ${suggestion(by, document.dimensions)}`.trim(),
    );
  }
  if ((setting === undefined) !== (values.length === 0))
    throw new Refusal('bad-request', 'Give a setting with its values.');
  const from = formatDay((await reviewer.facts.calendars(reviewer.visibility))(document.calendar).onOrAfter(plan.from));
  if (parseDay(from) > through) throw new Refusal('bad-request', `The period from ${from} ends before it starts.`);
  const rebased = { ...document, base: { ...document.base, date: from }, grandfathering: undefined };
  const variants = setting === undefined ? [rebased] : values.map((value) => withSetting(rebased, setting, value));

  const runs: SweepRun[] = [];
  for (const [i, methodology] of variants.entries()) {
    const terms = [{ effective: from, methodology }];
    const outcomes = await runDueReviews(reviewer, { terms, through, parent: parent && (() => parent) });
    const reviews = await movesOver(reviewer, plan, outcomes);
    const leavers = ({ bands }: ReviewMoves): number =>
      sum(bands.length > 1 ? bands.slice(0, -1) : bands, ({ leaving }) => leaving);
    runs.push({
      value: values.at(i) ?? null,
      leaving: sum(reviews, leavers),
      betweenBands: sum(reviews, ({ betweenBands }) => betweenBands),
      outAndBack: sum(reviews, ({ outAndBack }) => outAndBack),
      reviews,
    });
  }
  const { currency } = document.universe;
  return {
    index: index.id,
    currency,
    from,
    through: formatDay(through),
    by: by ?? null,
    setting: setting ?? null,
    runs,
  };
}
