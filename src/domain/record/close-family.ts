import { BEGINNING, type Day, END_OF_TIME, formatDay, parseDay } from '../base/calendar/day.js';
import type { Body, NewEvent } from '../base/events/event.js';
import { type Fault, Refusal } from '../base/refusal.js';
import type { Family, Version } from '../engine/methodology/family-register.js';
import { isSnapshotDay, type Link, Replay, type ReplayedDay, type SavedStates } from '../engine/replay/replay.js';
import { describeWarning } from '../engine/review/findings/warnings.js';
import type { Outcome } from '../engine/review/outcomes/outcome.js';
import { courseOf } from '../engine/state/course.js';
import type { Course } from '../engine/state/day-inputs.js';
import { type Flag, wordedFlag } from '../engine/state/flags.js';
import { encodeSnapshot } from '../engine/state/snapshot.js';
import { Knowledge } from '../facts/knowledge.js';
import { describeStrayDay, firstStrayDay } from '../facts/stray-dates.js';
import { Acceptances } from './checks/acceptance.js';
import { CalendarCoverage } from './checks/calendar-coverage.js';
import { carriedWeight } from './checks/carried-weight.js';
import { type CheckFlag, holdsClose } from './checks/check-flag.js';
import { Checker } from './checks/checker.js';
import { describeHold, FlagWarnings } from './checks/flag-messages.js';
import type { IndexRecord } from './index-record.js';
import { type ClosedFamilies, ParentPublications } from './parentage.js';
import { type DayPublished, type Manifest, publicationStream, resultOf } from './publication.js';
import { underlyingsNamed } from './published-closes.js';
import { describeSilence, silentMarkets } from './readiness.js';
import type { RecordedReview } from './review-register.js';
import { isBackTested, ReviewScheduler, type RunReview } from './review-scheduler.js';
import { lastInputDay, StrategyReadiness } from './strategy-readiness.js';

/** Why a close went no further. */
export interface Stop {
  /** `waiting` is for data that has not come yet; `held` needs a person; `failed` needs the inputs mended. */
  readonly status: 'waiting' | 'held' | 'failed';
  readonly reason: string;
  readonly faults?: readonly Fault[];
  readonly cause?: StopCause;
}

export const STOP_CAUSES = ['flag', 'review', 'market', 'parent'] as const;

/** What to look at in order to release a close: the id of the first flag, the review, the exchange or the parent. */
export interface StopCause {
  readonly kind: (typeof STOP_CAUSES)[number];
  readonly id: string;
}

/** A calculated day, ready to be appended. */
export interface ClosedDay {
  readonly event: NewEvent<DayPublished>;
  readonly figures: Body;
  readonly snapshot?: { readonly state: Uint8Array; readonly provisional: boolean };
}

export interface FamilyClose {
  readonly days: readonly ClosedDay[];
  /** The reviews that this close ran, and all that now stand. */
  readonly reviews: readonly RunReview[];
  readonly outcomes: readonly Outcome[];
  /** The runs of reviews that have left the calendar. */
  readonly cancelled: readonly RecordedReview[];
  /** With the days that this close calculated. */
  readonly course: Course;
  readonly stop?: Stop;
  /** The flags that hold the next day. */
  readonly holding: readonly CheckFlag[];
  readonly warnings: readonly string[];
}

export interface FamilyCloseRequest {
  readonly record: IndexRecord;
  readonly head: number;
  readonly family: Family;
  /** By default, the last day that has prices, or today if that is earlier. */
  readonly through?: Day;
  readonly today: Day;
  readonly saved: SavedStates;
  /** The families that the same command has closed before this one. */
  readonly closed?: ClosedFamilies;
  readonly acceptances?: Acceptances;
  /** The policy's limit on carried weight. */
  readonly mostCarriedWeight?: number;
  /** Is told of the flags of each day whose data is whole. */
  readonly onFlags?: (flags: readonly CheckFlag[]) => void;
  /** Whether the policy lets the checks of dividends, shares and first rates hold a close. */
  readonly holdImplausibleInputs?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** The publication of a calculated day. `manifest` gives what the day and its version do not say themselves. */
export function publish(
  day: ReplayedDay,
  chain: readonly Link[],
  version: Version,
  manifest: Pick<Manifest, 'backdated' | 'supersedes' | 'parent'>,
): ClosedDay {
  const { link, index, state } = day;
  const { result, figures } = resultOf(day);
  const underlyings = underlyingsNamed(link);
  const data = {
    ...result,
    family: version.family,
    backTested: result.date < version.launched,
    manifest: {
      ...manifest,
      previous: index > 0 ? formatDay(chain[index - 1].day) : null,
      inputs: link.knowledge.position,
      engine: link.engine.version,
      methodology: { version: version.version, hash: version.hash },
      reviews: link.rebalances.map(({ id }) => id),
      ...(underlyings && { underlyings }),
    },
  };
  return {
    event: { type: 'DayPublished', stream: publicationStream(version.family), visibility: 'public', data },
    figures,
    snapshot: isSnapshotDay({ index, link }) ? { state: encodeSnapshot(state), provisional: false } : undefined,
  };
}

/** Calculates a family's open days in order, with all that is known at `head`, until one is not ready. */
export async function closeFamily(request: FamilyCloseRequest): Promise<FamilyClose> {
  const {
    record,
    head,
    family,
    today,
    acceptances = new Acceptances(),
    closed = new Map<string, FamilyClose>(),
  } = request;
  const { facts } = record;
  const { mode } = record.ledger;
  const engines = record.engines.at(head);
  const knowledge = Knowledge.at(head);
  const calendars = await facts.calendars(knowledge);
  const chain = await record.chain(family.id, head);
  const priced = facts.batches.days('prices', BEGINNING, END_OF_TIME);
  // A price far in the future is no sign that the days before it are over.
  const stray = family.latest.methodology.strategy ? undefined : firstStrayDay(priced, today);
  const lastPriced =
    stray === undefined
      ? await lastInputDay(record, head, family.latest.methodology)
      : (priced.findLast((day) => day < stray) ?? BEGINNING);
  const lastDay = family.ceases ? parseDay(family.ceases) - 1 : END_OF_TIME;
  const through = Math.min(request.through ?? Math.min(today, lastPriced), lastDay);
  const last = Math.min(through, lastPriced);
  const replay = new Replay(facts, request.saved);
  replay.lookAheadTo(last);
  const scheduler = await ReviewScheduler.open({ record, head, family, chain, through, today, calendars, closed });
  const parents = new ParentPublications(record, head, calendars, closed);

  const strategy = new StrategyReadiness(record, head, calendars, closed, parents);
  const days: ClosedDay[] = [];
  const warnings = stray === undefined ? [] : [`some ${describeStrayDay(stray, today)}`];
  const [checker, flagged] = [new Checker(facts), new FlagWarnings()];
  const lasting = new Set<string>();
  const coverage = await CalendarCoverage.at(facts, head);
  let holding: CheckFlag[] = [];
  let stop: Stop | undefined;
  const first = chain.length > 0 ? chain[chain.length - 1].day + 1 : parseDay(family.versions[0].methodology.base.date);
  for (let day = first; day <= through && !stop; day++) {
    const version = family.on(day);
    if (!calendars(version.methodology.calendar).isBusinessDay(day)) continue;
    const { underlyings, stop: unready } = await strategy.on(version.methodology, day);
    if ((stop = unready)) break;
    if (!underlyings && day > lastPriced && calendars(version.methodology.calendar).statusOn(day) === 'open') {
      stop = { status: 'waiting', reason: `no prices for ${formatDay(day)}` };
      break;
    }
    const { parent, stop: blocked } = parents.on(version.methodology.parent, day);
    if ((stop = blocked)) break;
    const length = chain.length;
    try {
      const rebalances = await scheduler.rebalancesOn(day);
      const unsigned = scheduler.unsigned(rebalances);
      const parentCourse = await record.parentCourse(family.id, day, head, ({ id }) => closed.get(id)?.course);
      const rules = version.methodology;
      chain.push({ day, engine: engines.on(day, family), knowledge, rules, rebalances, parentCourse, underlyings });
      const calculated = await replay.calculate(chain, chain.length - 1);
      const silent = underlyings ? [] : await silentMarkets(facts, knowledge, calendars, calculated.state, lastPriced);
      const awaited = silent.filter(({ resumed }) => !resumed);
      const flags =
        awaited.length > 0
          ? []
          : [
              ...carriedWeight(calculated, request.mostCarriedWeight),
              ...(await checker.check(calculated, version.methodology.checks)),
            ];
      request.onFlags?.(flags);
      const open = flags.filter((flag) => acceptances.statusOf(flag) === 'open');
      holding =
        mode === 'governed' ? open.filter((flag) => holdsClose(flag, rules.checks, request.holdImplausibleInputs)) : [];
      if (awaited.length > 0) stop = { status: 'waiting', reason: describeSilence(awaited, day) };
      else if (mode === 'governed' && silent.some(({ exchange }) => exchange !== undefined)) {
        const remedy = 'import them, or record the market as closed or disrupted';
        stop = {
          status: 'held',
          reason: `${describeSilence(silent, day)}; ${remedy}`,
          cause: { kind: 'market', id: silent.find(({ exchange }) => exchange)!.exchange! },
        };
      } else if (unsigned) {
        await scheduler.backTestThrough(last);
        stop = {
          status: 'held',
          reason: describeUnsigned(unsigned, family, scheduler.unsignedOutcomes),
          cause: { kind: 'review', id: unsigned },
        };
      } else if (holding.length > 0)
        stop = { status: 'held', reason: describeHold(holding), cause: { kind: 'flag', id: holding[0].id } };
      else {
        flagged.add(open);
        coverage.add(calculated);
        if (silent.length > 0) warnings.push(`${describeSilence(silent, day)}, so the last closes are carried`);
        warnings.push(...warningsOf(calculated, lasting));
        scheduler.noteClose(calculated);
        days.push(publish(calculated, chain, version, { backdated: [], supersedes: null, parent }));
      }
    } catch (error) {
      stop = failure(error);
    }
    if (stop) chain.length = length;
    request.onProgress?.(day - first + 1, Math.max(last, day) - first + 1);
  }

  try {
    if (chain.length > 0) await scheduler.reviewThrough(chain[chain.length - 1].day);
  } catch (error) {
    stop = failure(error);
  }
  // A launch review is kept only once the base date's data is whole.
  const reviews = chain.length > 0 || stop?.status === 'held' ? scheduler.run : [];
  warnings.push(
    ...reviews.flatMap(({ outcome }) =>
      outcome.warnings.map((warning) => `${outcome.key}: ${describeWarning(warning)}`),
    ),
  );

  const final = days.at(-1);
  if (final && !final.snapshot) {
    const state = encodeSnapshot(await replay.stateAfter(chain, chain.length - 1));
    days[days.length - 1] = { ...final, snapshot: { state, provisional: true } };
  }
  return {
    days,
    reviews,
    outcomes: scheduler.outcomes,
    cancelled: scheduler.cancelled,
    course: courseOf(chain),
    stop,
    holding,
    warnings: [...flagged.serious, ...coverage.warnings, ...warnings, ...flagged.others],
  };
}

function describeUnsigned(id: string, family: Family, unsigned: readonly Outcome[]): string {
  const { length } = unsigned.filter((outcome) => isBackTested(family, outcome));
  const together = length > 1 ? `. Sign off all ${length} back-tested reviews with: review sign-off ${family.id}` : '';
  return `the review ${id} needs a second person: review sign-off ${id}${together}`;
}

function failure(error: unknown): Stop {
  if (!(error instanceof Refusal) || error.code !== 'cannot-calculate') throw error;
  return { status: 'failed', reason: error.message, faults: error.faults };
}

/** A breach or a level of zero is flagged day after day, and is said only once in a close. `lasting` has those said. */
function warningsOf({ journal, state, index, link }: ReplayedDay, lasting: Set<string>): string[] {
  const isNews = ({ code, subject }: Flag): boolean =>
    (code !== 'limit-breach' && code !== 'zero-level') ||
    (!lasting.has(code + subject) && !!lasting.add(code + subject));
  const date = formatDay(link.day);
  const flags = journal.flags
    .filter(isNews)
    .map(wordedFlag)
    .map(({ code, subject, message }) =>
      code === 'no-tax-rate' ? message : `${date}, ${subject}: ${code === 'set-aside' ? 'set aside: ' : ''}${message}`,
    );
  const isEmpty = index === 0 && state.holdings.members.length === 0 && !link.rules.strategy;
  return isEmpty ? [...flags, `it has no members on its base date, ${date}, and holds its level until it has`] : flags;
}
