import { BEGINNING, type Day } from '../../base/calendar/day.js';
import type { Calendars, FactRegister } from '../../facts/fact-register.js';
import type { FactWindow } from '../../facts/fact-window.js';
import type { Fact } from '../../facts/fact.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import { courseKey, dayOfCourse, followedCourse } from '../state/course.js';
import {
  CALCULATION_KINDS,
  type CalculationDay,
  type Course,
  type DayInputs,
  gatherInputs,
} from '../state/day-inputs.js';
import { FamilyState } from '../state/family-state.js';
import { Journal } from '../state/journal.js';
import { UnvaluedMembers } from '../state/missing-data.js';
import type { DayObserver } from '../state/open-day.js';
import { statesInLine } from '../state/parent.js';
import type { Rebalance } from '../state/rebalance.js';
import { advance, type AdvanceOptions, type CalculatedDay, move, prepare } from './advance.js';
import { fixingsOf } from './since-cut-off.js';

/** How many calendar days of inputs are loaded at a time. */
const WINDOW_DAYS = 92;

interface Loaded {
  readonly first: Day;
  readonly last: Day;
  readonly window: Promise<FactWindow>;
}

/** Runs a methodology's steps on the securities that a day's actions make or change. */
export type Screener = (
  facts: FactRegister,
  visibility: FactVisibility,
  state: FamilyState,
  inputs: DayInputs,
) => Promise<DayInputs['screenings']>;

/** Feeds days of facts from a register to the calculation. */
export class DayRunner {
  /** No inputs are loaded ahead of need beyond this day. */
  horizon: Day = BEGINNING;
  private loaded?: Loaded;
  private ahead?: Loaded;
  private readonly calendarsByVisibility = new WeakMap<FactVisibility, Calendars>();

  constructor(
    private readonly facts: FactRegister,
    private readonly screener: Screener,
  ) {}

  async calendars(visibility: FactVisibility): Promise<Calendars> {
    let calendars = this.calendarsByVisibility.get(visibility);
    if (!calendars) this.calendarsByVisibility.set(visibility, (calendars = await this.facts.calendars(visibility)));
    return calendars;
  }

  /** The state on the eve of a family's first day, from all the facts dated before it. */
  async stateBefore(first: CalculationDay, visibility: FactVisibility, through = first.day - 1): Promise<FamilyState> {
    const state = FamilyState.initial(first.rules, this.facts.securities);
    const calendar = (await this.calendars(visibility))(first.rules.calendar);
    const firstFacts = CALCULATION_KINDS.flatMap((kind) =>
      this.facts.batches.days(kind, BEGINNING + 1, first.day).slice(0, 1),
    );
    for (const day of calendar.between(calendar.previous(Math.min(through + 1, ...firstFacts)), through)) {
      prepare(state, await this.inputs(state, { ...first, day, rebalances: [] }, visibility));
    }
    return state;
  }

  /** A family's closes, shares and members after a day, with no figures. It moves `state` on if that lies on the course. */
  async positions(course: Course, through: Day, visibility: FactVisibility, state?: FamilyState): Promise<FamilyState> {
    if (!state || state.day > through || state.followed?.key !== courseKey(course, state.day)) {
      // A runner of its own, so that the days that this one has loaded stay loaded.
      const runner = Object.assign(new DayRunner(this.facts, this.screener), { horizon: through });
      const start = await runner.stateBefore(course[0], visibility, Math.min(through, course[0].day - 1));
      await runner.follow(start, course, through, visibility);
      return start;
    }
    await this.follow(state, course, through, visibility);
    return state;
  }

  /** Moves a state with no figures to a later day in one step, on those of the facts between that `keep` leaves. */
  async foresee(
    state: FamilyState,
    course: Course,
    day: Day,
    visibility: FactVisibility,
    keep: (inputs: DayInputs) => DayInputs,
  ): Promise<void> {
    const calculated = dayOfCourse(course, state.day, day);
    const parentCourse = followedCourse(calculated);
    const before = [[], ...statesInLine(state.parent).map(({ holdings }) => holdings.present)].slice(
      state.parent ? 1 : 0,
    );
    if (parentCourse && parentCourse[0].day <= day) {
      state.parent ??= await this.positions(parentCourse, state.day, visibility);
      await this.foresee(state.parent, parentCourse, day, visibility, keep);
    }
    const inputs = await this.screened(state, keep(await this.gather(state, calculated, visibility)), visibility);
    // A halt may end before that day.
    state.pending.halts.clear();
    move(state, { ...inputs, parent: state.parent && { isOpen: true, before, exits: [], causes: new Map() } });
  }

  /** Calculates one day in place. After a refusal the state is of no further use. */
  async run(
    state: FamilyState,
    day: CalculationDay,
    visibility: FactVisibility,
    options?: AdvanceOptions,
  ): Promise<CalculatedDay> {
    const inputs = await this.inputs(state, day, visibility, options?.observer !== undefined);
    try {
      return advance(state, inputs, options);
    } catch (error) {
      if (!(error instanceof UnvaluedMembers)) throw error;
      const changes = await this.facts.facts('members', visibility, BEGINNING, day.day);
      throw error.refusal((security) => {
        const added = changes.findLast(({ field, subject }) => field === day.rules.id && subject === security);
        return added ? this.facts.placeOf(added) : {};
      });
    }
  }

  /** Returns the last day's journal. */
  private async follow(
    state: FamilyState,
    course: Course,
    through: Day,
    visibility: FactVisibility,
    observer?: DayObserver,
  ): Promise<Journal | undefined> {
    const calendars = await this.calendars(visibility);
    let journal: Journal | undefined;
    for (let day = state.day + 1; day <= through; day++) {
      const calculated = dayOfCourse(course, state.day, day);
      if (!calendars(calculated.rules.calendar).isBusinessDay(day)) continue;
      const inputs = await this.inputs(state, calculated, visibility, observer !== undefined);
      if (day < course[0].day) prepare(state, inputs);
      else {
        journal = move(state, inputs, observer);
        state.followed = { key: '', isLive: true };
      }
    }
    state.followed = { key: courseKey(course, state.day), isLive: state.isLive };
    return journal;
  }

  /** Also moves a derived family's parent through the day. */
  private async inputs(
    state: FamilyState,
    day: CalculationDay,
    visibility: FactVisibility,
    isObserved = false,
  ): Promise<DayInputs> {
    const course = followedCourse(day);
    // Before the parent's base date there is nothing to follow.
    if (!course || day.day < course[0].day) {
      state.parent = undefined;
      return this.ownInputs(state, day, visibility);
    }
    const eve = state.day < BEGINNING ? day.day - 1 : state.day;
    const parent = (state.parent = await this.positions(course, eve, visibility, state.parent));
    const before = statesInLine(parent).map(({ holdings }) => holdings.present);
    const causes = new Map<number, Fact | Rebalance>();
    const observer: DayObserver = {
      begins: () => undefined,
      changed: (cause, slots) => slots.forEach((slot) => causes.set(slot, cause)),
    };
    const journal = await this.follow(parent, course, day.day, visibility, isObserved ? observer : undefined);
    const isOpen = parent.day === day.day;
    const exits = isOpen ? (journal?.exits ?? []) : [];
    return { ...(await this.ownInputs(state, day, visibility)), parent: { isOpen, before, exits, causes } };
  }

  private async ownInputs(state: FamilyState, day: CalculationDay, visibility: FactVisibility): Promise<DayInputs> {
    const inputs = await this.screened(state, await this.gather(state, day, visibility), visibility);
    return day.rebalances.length > 0 ? { ...inputs, fixings: await fixingsOf(this.facts, visibility, day) } : inputs;
  }

  private async screened(state: FamilyState, inputs: DayInputs, visibility: FactVisibility): Promise<DayInputs> {
    const screenings = await this.screener(this.facts, visibility, state, inputs);
    return screenings ? { ...inputs, screenings } : inputs;
  }

  private async gather(state: FamilyState, day: CalculationDay, visibility: FactVisibility): Promise<DayInputs> {
    const calendars = await this.calendars(visibility);
    const next = calendars(day.rules.calendar).next(day.day);
    const window = await this.windowOver(state.day + 1, next);
    return gatherInputs(this.facts, window, visibility, day, { previous: state.day, next, calendars });
  }

  /** While one window is calculated, the next one loads. They overlap, as a day also reads the next day's exits. */
  private windowOver(first: Day, last: Day): Promise<FactWindow> {
    const covers = (loaded?: Loaded): boolean => loaded !== undefined && loaded.first <= first && last <= loaded.last;
    if (!covers(this.loaded)) {
      this.loaded = covers(this.ahead) ? this.ahead! : this.load(first, last);
      this.ahead = this.loaded.last < this.horizon ? this.load(this.loaded.last - 6, this.loaded.last) : undefined;
      // If it fails, the day that needs it gets the error; it may never be needed.
      this.ahead?.window.catch(() => undefined);
    }
    return this.loaded!.window;
  }

  private load(first: Day, needed: Day): Loaded {
    const last = Math.max(needed, Math.min(needed + WINDOW_DAYS, this.horizon + 7));
    return { first, last, window: this.facts.window(CALCULATION_KINDS, first, last) };
  }
}
