import { BEGINNING, type Day } from '../../base/calendar/day.js';
import type { Calendars, FactRegister } from '../../facts/fact-register.js';
import type { FactWindow } from '../../facts/fact-window.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import { advance, type AdvanceOptions, type CalculatedDay, prepare } from '../calculation/advance.js';
import { CALCULATION_KINDS, type CalculationDay, type DayInputs, gatherInputs } from '../state/day-inputs.js';
import { FamilyState } from '../state/family-state.js';
import { UnvaluedMembers } from '../state/missing-data.js';

/** How many calendar days of inputs are loaded at a time. */
const WINDOW_DAYS = 92;

interface Loaded {
  readonly first: Day;
  readonly last: Day;
  readonly window: Promise<FactWindow>;
}

/** Feeds days of facts from a book to the calculation. */
export class DayRunner {
  /** No inputs are loaded ahead of need beyond this day. */
  horizon: Day = BEGINNING;
  private loaded?: Loaded;
  private ahead?: Loaded;
  private readonly calendarsByVisibility = new WeakMap<FactVisibility, Calendars>();

  constructor(private readonly facts: FactRegister) {}

  async calendars(visibility: FactVisibility): Promise<Calendars> {
    let calendars = this.calendarsByVisibility.get(visibility);
    if (!calendars) this.calendarsByVisibility.set(visibility, (calendars = await this.facts.calendars(visibility)));
    return calendars;
  }

  /** The state on the eve of a family's first day, from all the facts dated before it. */
  async stateBefore({ day: base, engine, rules }: CalculationDay, visibility: FactVisibility): Promise<FamilyState> {
    const state = FamilyState.initial(rules, this.facts.securities);
    const calendar = (await this.calendars(visibility))(rules.calendar);
    const firstFacts = CALCULATION_KINDS.flatMap((kind) =>
      this.facts.batches.days(kind, BEGINNING + 1, base).slice(0, 1),
    );
    for (const day of calendar.between(calendar.previous(Math.min(base, ...firstFacts)), base - 1)) {
      prepare(state, await this.inputs(state, { day, engine, rules, rebalances: [] }, visibility));
    }
    return state;
  }

  /** Calculates one day in place. After a refusal the state is of no further use. */
  async run(
    state: FamilyState,
    day: CalculationDay,
    visibility: FactVisibility,
    options?: AdvanceOptions,
  ): Promise<CalculatedDay> {
    const inputs = await this.inputs(state, day, visibility);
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

  private async inputs(state: FamilyState, day: CalculationDay, visibility: FactVisibility): Promise<DayInputs> {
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
