import type { Day } from '../../base/calendar/day.js';
import { remembered } from '../../base/grouping.js';
import type { DayCloses } from '../../facts/batch-reader.js';
import { type CorporateAction, hasExitPrice, isEffective } from '../../facts/corporate-action.js';
import type { Rates } from '../../facts/currency.js';
import type { Calendars, FactRegister } from '../../facts/fact-register.js';
import type { FactWindow } from '../../facts/fact-window.js';
import type { Fact } from '../../facts/fact.js';
import type { FactKind } from '../../facts/input-rows.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import { FORWARD_SOURCE, forwardKey, isClosingSource, weakestFirst } from '../../facts/source-order.js';
import type { FamilyRules, Occasion } from '../settings/family-rules.js';
import type { Engine } from '../versions.js';
import type { Holding } from './holdings.js';
import type { Exit } from './journal.js';
import type { Rebalance } from './rebalance.js';

/** The kinds of fact that the daily calculation reads. The others reach an index only through a review. */
export const CALCULATION_KINDS = [
  'securities',
  'countries',
  'fx',
  'prices',
  'shares',
  'actions',
  'members',
  'decisions',
] as const;

/** The column of `countries` that net returns use. */
export const WITHHOLDING_TAX = 'withholding_tax';

/** Whether a family's daily calculation reads facts of this kind and field. */
export function bearsOn({ id, sources, returns, strategy }: FamilyRules, kind: FactKind, field: string): boolean {
  if (strategy) return kind === 'series' || kind === 'calendars';
  if (kind === 'series') return false;
  if (kind === 'members') return field === id;
  if (kind === 'fx' && field === FORWARD_SOURCE) return returns?.hedging !== undefined;
  if (kind === 'fx' || kind === 'prices') return isClosingSource(field, sources[kind]);
  return kind === 'countries' ? field === WITHHOLDING_TAX : kind !== 'attributes' && kind !== 'holdings';
}

/** A calculation day, with the engine, rules and review outcomes that apply to it. */
export interface CalculationDay {
  readonly day: Day;
  readonly engine: Engine;
  readonly rules: FamilyRules;
  readonly rebalances: readonly Rebalance[];
  /** For a derived family, unless it has parted from its parent. It reaches at least this day. */
  readonly parentCourse?: Course;
}

/** A family's first day, and each later one on which a review takes effect or its rules, engine or parent's course change. */
export type Course = readonly CalculationDay[];

/** What the parent did since a derived family's previous close. The derived state holds the parent's state after it. */
export interface ParentDay {
  /** Whether this is one of the parent's calculation days. */
  readonly isOpen: boolean;
  /** The parent's holdings before it, by slot, and then those of the parent's own ancestors. */
  readonly before: readonly (readonly (Holding | undefined)[])[];
  readonly exits: readonly Exit[];
  /** What last changed each security, if an observer is to be told. */
  readonly causes: ReadonlyMap<number, Fact | Rebalance>;
}

/** What a methodology's steps found of a security that one of the day's actions has made or changed. */
export interface ActionScreening {
  readonly occasion: Occasion;
  readonly action: CorporateAction;
  /** The id of the step that it failed. */
  readonly failed?: string;
  /** Where a step assigned one. */
  readonly country?: string;
  readonly impurity?: number;
  /** For a company formed by a reverse merger, those that are alike in `labels.peersBy`. */
  readonly peers?: ReadonlySet<string>;
}

/** The last closes, by slot, and the last rates, in the days up to a review's fixing date. */
export interface FixingQuotes {
  readonly close: Float64Array;
  readonly tradedOn: Int32Array;
  readonly rates: Rates;
}

/** The facts dated after the previous calculation day and through this one, oldest first. */
export interface DayInputs extends CalculationDay, Omit<DaySpan, 'previous'> {
  readonly descriptions: readonly Fact<'securities'>[];
  readonly taxRates: readonly Fact<'countries'>[];
  /** Only those that are confirmed. */
  readonly actions: readonly CorporateAction[];
  /** The actions that are only announced or revised. They are flagged, and nothing more. */
  readonly unconfirmed: readonly CorporateAction[];
  readonly decisions: readonly Fact<'decisions'>[];
  readonly shares: readonly Fact<'shares'>[];
  readonly members: readonly Fact<'members'>[];
  /** Within a date, the source to be used comes last. */
  readonly rates: readonly Fact<'fx'>[];
  readonly closes: readonly DayCloses[];
  /** Deletions with an exit price that go ex by the next calculation day: this day is their last. */
  readonly exits: readonly CorporateAction[];
  readonly parent?: ParentDay;
  readonly screenings?: ReadonlyMap<string, ActionScreening>;
  /** By the fixing dates of the day's reviews. */
  readonly fixings?: ReadonlyMap<Day, FixingQuotes>;
  readonly placeOf: FactRegister['placeOf'];
}

export interface DaySpan {
  readonly previous: Day;
  readonly next: Day;
  readonly calendars: Calendars;
}

const sortOut = remembered((actions: readonly CorporateAction[]) => ({
  effective: actions.every(isEffective) ? actions : actions.filter(isEffective),
  unconfirmed: actions.filter(({ value }) => value.status === 'announced' || value.status === 'revised'),
  exits: actions.filter(hasExitPrice),
}));

/** The window must cover the days after `span.previous` and through `span.next`. */
export function gatherInputs(
  register: FactRegister,
  window: FactWindow,
  visibility: FactVisibility,
  { day, engine, rules, rebalances }: CalculationDay,
  span: DaySpan,
): DayInputs {
  const facts = <K extends FactKind>(kind: K): Fact<K>[] =>
    window.factsIn(kind, span.previous + 1, day, visibility).filter(({ field }) => bearsOn(rules, kind, field));
  const { effective, unconfirmed } = sortOut(window.factsIn('actions', span.previous + 1, day, visibility));
  const bySource = weakestFirst(rules.sources.fx);
  return {
    day,
    engine,
    rules,
    rebalances,
    descriptions: facts('securities'),
    taxRates: facts('countries'),
    next: span.next,
    calendars: span.calendars,
    actions: effective,
    unconfirmed,
    decisions: facts('decisions'),
    shares: facts('shares'),
    members: facts('members'),
    rates: facts('fx')
      .map((rate) => (rate.field === FORWARD_SOURCE ? { ...rate, subject: forwardKey(rate.subject) } : rate))
      .sort((a, b) => a.day - b.day || (a.field === b.field ? 0 : bySource(a.field, b.field))),
    closes: register.batches
      .days('prices', span.previous + 1, day)
      .flatMap((dated) => window.closesToWrite(dated, visibility, rules.sources.prices)),
    exits: sortOut(window.factsIn('actions', day + 1, span.next, visibility)).exits,
    placeOf: (fact) => register.placeOf(fact),
  };
}
