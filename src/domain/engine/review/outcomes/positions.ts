import { type Day, parseDay } from '../../../base/calendar/day.js';
import { ROUNDING } from '../../../base/statistics.js';
import { FactRegister } from '../../../facts/fact-register.js';
import type { FactVisibility } from '../../../facts/knowledge.js';
import { DayRunner, type Screener } from '../../calculation/day-runner.js';
import { inForceOn, withEntries } from '../../state/course.js';
import type { CalculationDay, Course } from '../../state/day-inputs.js';
import { FamilyState } from '../../state/family-state.js';
import type { Holding } from '../../state/holdings.js';
import { waitingSplitFactor } from '../../state/pending-changes.js';
import type { Engine } from '../../versions.js';
import type { ReviewData } from '../data/review-data.js';
import type { FamilyPlan, Membership } from './membership.js';
import type { Member } from './outcome.js';
import { rebalancesOf } from './rebalances.js';
/** The course of a family that has these rules and outcomes, under one engine throughout. */
export function plannedCourse({ terms, outcomes, parent }: FamilyPlan, engine: Engine): Course {
  const base = parseDay(terms[0].methodology.base.date);
  const above = parent && plannedCourse(parent, engine);
  const parentIndexes = new Set(parent?.terms.flatMap(({ methodology }) => methodology.indexes.map(({ id }) => id)));
  const versions = terms.map(({ effective, methodology: rules }, i): CalculationDay => {
    const day = i === 0 ? base : Math.max(base, parseDay(effective));
    return { day, engine, rules, rebalances: [], parentCourse: parentIndexes.has(rules.parent!) ? above : undefined };
  });
  return withEntries(versions, [], outcomes.flatMap(rebalancesOf));
}

/** Whether two courses are made of the same objects as far as a day. Ids will not do: a sweep's outcomes share them. */
function areAlike(a: Course | undefined, b: Course | undefined, through: Day): boolean {
  if (!a || !b) return a === b;
  const [first, second] = [a, b].map((course) => course.filter(({ day }, i) => i === 0 || day <= through));
  const isAlike = ({ day, engine, rules, rebalances, parentCourse }: CalculationDay, i: number): boolean =>
    day === second[i].day &&
    engine === second[i].engine &&
    rules === second[i].rules &&
    rebalances.length === second[i].rebalances.length &&
    rebalances.every((rebalance, at) => rebalance === second[i].rebalances[at]) &&
    areAlike(parentCourse, second[i].parentCourse, through);
  return first.length === second.length && first.every(isAlike);
}

/** What a family holds at a cut-off, and what it will hold once the changes that are known by then are made. */
export interface Positions {
  readonly atCutOff: FamilyState;
  readonly ahead: FamilyState;
}

/** Finds families' positions for reviews, with the daily calculation's own code. It keeps each family's last. */
export class PositionReader {
  private readonly kept = new Map<string, { course: Course; state: FamilyState }>();
  private readonly runner: DayRunner;

  constructor(
    facts: FactRegister,
    private readonly visibility: FactVisibility,
    screener: Screener,
  ) {
    this.runner = new DayRunner(facts, screener);
  }

  /** `firstDay` is the day to look ahead to. */
  async at(
    plan: FamilyPlan,
    { engine, methodology, scheduled, calendars }: ReviewData,
    firstDay: Day,
  ): Promise<Positions> {
    const { cutOff } = scheduled;
    const course = plannedCourse(plan, engine);
    const { id } = course[0].rules;
    const earlier = this.kept.get(id);
    const start = earlier && areAlike(earlier.course, course, earlier.state.day) ? earlier.state.copy() : undefined;
    this.runner.horizon = cutOff;
    const atCutOff = await this.runner.positions(course, cutOff, this.visibility, start);
    this.kept.set(id, { course, state: atCutOff });

    const day = calendars(inForceOn(course, firstDay).rules.calendar).onOrAfter(firstDay);
    const ahead = atCutOff.copy();
    if (firstDay <= cutOff) return { atCutOff, ahead };
    const announced = <T extends { announced?: Day }>(facts: readonly T[]): T[] =>
      facts.filter((fact) => (fact.announced ?? Infinity) <= cutOff);
    const foresees = methodology.universe.shares === 'announced';
    await this.runner.foresee(ahead, course, day, this.visibility, (inputs) => ({
      ...inputs,
      ...{ descriptions: [], taxRates: [], decisions: [], closes: [], rates: [], exits: [] },
      members: announced(inputs.members),
      actions: foresees ? announced(inputs.actions) : [],
      shares: foresees ? announced(inputs.shares) : [],
    }));
    return { atCutOff, ahead };
  }
}

/** A state's members with their labels, and with the other fields that `described` gives them. */
export function membersHeld({ holdings, market, rules }: FamilyState, described: Membership): Membership {
  const memberOf = ({ security, slot, factor, parts }: Holding): Member => {
    const known = described.get(security);
    const [fields, splits] = [{ ...known?.fields }, { ...known?.splits }];
    for (const name of rules.dimensions) {
      const label = parts[0].cell.labels[name];
      if (label === undefined) continue;
      if (!(name in splits) && parts.every(({ cell }) => cell.labels[name] === label)) {
        if (String(fields[name]) !== label) fields[name] = label;
        continue;
      }
      const shares = Object.fromEntries(Object.keys(splits[name] ?? {}).map((each) => [each, 0]));
      for (const { cell, fraction } of parts) shares[cell.labels[name]!] = (shares[cell.labels[name]!] ?? 0) + fraction;
      const isAsReviewed = Object.entries(shares).every(
        ([each, share]) => Math.abs(share - splits[name]?.[each]) < ROUNDING,
      );
      if (!isAsReviewed) splits[name] = shares;
      delete fields[name];
    }
    return { security, weight: known?.weight ?? 0, factor, float: market.float[slot], fields, splits };
  };
  return new Map(holdings.members.map((holding) => [holding.security, memberOf(holding)]));
}

/** A security's share count in a state, restated for any split that has gone ex and that the state has yet to apply. */
export function sharesAfterSplits({ market, pending }: FamilyState, security: string): number {
  return market.shares[market.slotOf(security)] * waitingSplitFactor(pending, security);
}
