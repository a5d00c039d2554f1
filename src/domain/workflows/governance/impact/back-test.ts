import { type Day, formatDay, parseDay } from '../../../base/calendar/day.js';
import { chainWith, runDueReviews } from '../../../engine/methodology/due-reviews.js';
import type { Methodology } from '../../../engine/methodology/methodology.js';
import { Replay } from '../../../engine/replay/replay.js';
import type { Parent } from '../../../engine/review/candidates/universe.js';
import type { Outcome } from '../../../engine/review/outcomes/outcome.js';
import type { Reviewer } from '../../../engine/review/reviewer.js';
import { closesNeeded } from '../../../engine/settings/strategy.js';
import { constituentsOf } from '../../../engine/state/constituents.js';
import { digestOf } from '../../../engine/state/digest.js';
import { FIGURE, FIGURES_PER_INDEX } from '../../../engine/state/figures.js';
import { closeAfter, type IndexClose, type Underlyings } from '../../../engine/strategy/index-close.js';
import type { Knowledge } from '../../../facts/knowledge.js';

/** A family calculated under one document throughout a period. */
export interface BackTest extends Pick<Parent, 'terms' | 'parent'> {
  readonly methodology: Methodology;
  readonly outcomes: readonly Outcome[];
  /** Of the headline index. */
  readonly levels: ReadonlyMap<Day, number>;
  readonly weights: ReadonlyMap<string, number>;
  /** Of every index, on the last day. */
  readonly lastLevels: ReadonlyMap<string, number>;
  /** The last close of each index that a strategy rests on. */
  readonly closes: Underlyings;
}

export interface Trial {
  readonly reviewer: Reviewer;
  readonly knowledge: Knowledge;
  readonly from: Day;
  readonly through: Day;
  readonly onDay?: (family: string, done: number, total: number) => void;
}

const REBASED_LEVEL = 1000;

/** What a back-test rests on, and which of its own indexes others will. */
interface Footing {
  readonly parent?: Parent;
  readonly underlyings?: Underlyings;
  readonly keep?: readonly string[];
}

/** A strategy's period: from when each underlying has had closes enough, through the last day that all have closed. */
function periodOf({ from, through }: Trial, { strategy }: Methodology, underlyings?: Underlyings): [Day, Day] {
  let [first, last] = [from, through];
  for (const latest of underlyings?.values() ?? []) {
    const days: Day[] = [];
    for (let close = latest; close; close = close.previous()) days.push(close.day);
    first = Math.max(first, days.at(-closesNeeded(strategy!)) ?? first);
    last = Math.min(last, days.at(0) ?? last);
  }
  return [first, Math.max(first, last)];
}

/** An index that is older than the period starts afresh at its beginning. */
export async function backTest(
  trial: Trial,
  document: Methodology,
  { parent, underlyings, keep = [] }: Footing = {},
): Promise<BackTest> {
  const { reviewer, knowledge } = trial;
  const [from, through] = periodOf(trial, document, underlyings);
  const calendars = await reviewer.facts.calendars(knowledge);
  const start = calendars(document.calendar).onOrAfter(from);
  const isOlder = parseDay(document.base.date) < from;
  const level = document.strategy?.kind === 'dividend-points' ? 0 : REBASED_LEVEL;
  const base = isOlder ? { date: formatDay(start), level } : document.base;
  // Grandfathering would hide what the rules do once it has run out.
  const methodology = { ...document, base, grandfathering: undefined };
  const terms = [{ effective: methodology.base.date, methodology }];
  const outcomes = await runDueReviews(reviewer, { terms, through, parent: parent && (() => parent) });
  const chain = chainWith(terms, outcomes, {
    last: through,
    engine: reviewer.engine,
    knowledge,
    calendars,
    parent,
  }).map((link) => ({ ...link, underlyings }));
  const closes = new Map<string, IndexClose | undefined>();

  const levels = new Map<Day, number>();
  let [weights, lastLevels] = [new Map<string, number>(), new Map<string, number>()];
  for await (const { state, index } of new Replay(reviewer.facts).days(chain)) {
    levels.set(state.day, state.figures[FIGURE.price]);
    for (const id of keep) {
      const { day, rules, figures } = state;
      closes.set(id, closeAfter(closes.get(id), id, { day, rules, figures, digest: digestOf(state) }));
    }
    trial.onDay?.(methodology.id, index + 1, chain.length);
    if (index < chain.length - 1) continue;
    weights = new Map(constituentsOf(state, methodology.indexes[0]).map(({ security, weight }) => [security, weight]));
    lastLevels = new Map(
      methodology.indexes.map(({ id }, i) => [id, state.figures[i * FIGURES_PER_INDEX + FIGURE.price]]),
    );
  }
  return { methodology, terms, parent, outcomes, levels, weights, lastLevels, closes };
}
