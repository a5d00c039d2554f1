import { BEGINNING, type Day } from '../../base/calendar/day.js';
import type { Calendars, FactBook } from '../../facts/fact-register.js';
import type { FactWindow } from '../../facts/fact-window.js';
import type { Sight } from '../../facts/knowledge.js';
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
  private readonly calendarsBySight = new WeakMap<Sight, Calendars>();

  constructor(private readonly book: FactBook) {}

  async calendars(sight: Sight): Promise<Calendars> {
    let calendars = this.calendarsBySight.get(sight);
    if (!calendars) this.calendarsBySight.set(sight, (calendars = await this.book.calendars(sight)));
    return calendars;
  }

  /** The state on the eve of a family's first day, from all the facts dated before it. */
  async stateBefore({ day: base, engine, rules }: CalculationDay, sight: Sight): Promise<FamilyState> {
    const state = FamilyState.initial(rules, this.book.securities);
    const calendar = (await this.calendars(sight))(rules.calendar);
    const firstFacts = CALCULATION_KINDS.flatMap((kind) =>
      this.book.sheets.days(kind, BEGINNING + 1, base).slice(0, 1),
    );
    for (const day of calendar.between(calendar.previous(Math.min(base, ...firstFacts)), base - 1)) {
      prepare(state, await this.inputs(state, { day, engine, rules, rebalances: [] }, sight));
    }
    return state;
  }

  /** Calculates one day in place. After a refusal the state is of no further use. */
  async run(state: FamilyState, day: CalculationDay, sight: Sight, options?: AdvanceOptions): Promise<CalculatedDay> {
    const inputs = await this.inputs(state, day, sight);
    try {
      return advance(state, inputs, options);
    } catch (error) {
      if (!(error instanceof UnvaluedMembers)) throw error;
      const changes = await this.book.facts('members', sight, BEGINNING, day.day);
      throw error.refusal((security) => {
        const added = changes.findLast(({ field, subject }) => field === day.rules.id && subject === security);
        return added ? this.book.placeOf(added) : {};
      });
    }
  }

  private async inputs(state: FamilyState, day: CalculationDay, sight: Sight): Promise<DayInputs> {
    const calendars = await this.calendars(sight);
    const next = calendars(day.rules.calendar).next(day.day);
    const window = await this.windowOver(state.day + 1, next);
    return gatherInputs(this.book, window, sight, day, { previous: state.day, next, calendars });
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
    return { first, last, window: this.book.window(CALCULATION_KINDS, first, last) };
  }
}
