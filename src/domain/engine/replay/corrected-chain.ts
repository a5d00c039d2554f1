import { type Day, parseDay } from '../../base/calendar/day.js';
import { partitionPoint } from '../../base/ordering.js';
import type { Calendars, FactRegister } from '../../facts/fact-register.js';
import type { Knowledge } from '../../facts/knowledge.js';
import { lateFacts } from './late-facts.js';
import type { Link } from './replay.js';

/** A chain that shares its first `shared` links, and so their saved states and figures, with the published one. */
export interface Branch {
  readonly chain: readonly Link[];
  readonly shared: number;
}

/**
 * Calculates a chain again from a day onward, each day with the knowledge that `knowledgeOf` gives for the link
 * that published it. The days follow the calendar as it is then known. Reviews keep their outcomes.
 */
export async function branchFrom(
  facts: FactRegister,
  published: readonly Link[],
  since: Day,
  knowledgeOf: (link: Link) => Knowledge,
): Promise<Branch> {
  const shared = partitionPoint(published.length, (i) => published[i].day < since);
  const chain = published.slice(0, shared);
  let pending: Link['rebalances'] = [];
  let calendars: { knowledge: Knowledge; of: Calendars } | undefined;
  for (const link of published.slice(shared)) {
    const wanted = knowledgeOf(link);
    if (!calendars?.knowledge.equals(wanted)) calendars = { knowledge: wanted, of: await facts.calendars(wanted) };
    const { knowledge } = calendars;
    const { engine, rules, parentCourse, underlyings } = link;
    const first = chain.length > 0 ? chain[chain.length - 1].day + 1 : parseDay(rules.base.date);
    pending = [...pending, ...link.rebalances];
    for (const day of calendars.of(rules.calendar).between(first, link.day)) {
      const rebalances = pending.filter((rebalance) => rebalance.day <= day);
      chain.push({ day, engine, knowledge, rules, rebalances, parentCourse, underlyings });
      pending = pending.filter((rebalance) => rebalance.day > day);
    }
  }
  return { chain, shared };
}

/** The first day on which the record differs from what it would be, had every fact in `knowledge` come on time. */
export async function firstLateDay(
  facts: FactRegister,
  published: readonly Link[],
  knowledge: Knowledge,
): Promise<Day> {
  let since = Infinity;
  for (const [i, link] of published.entries()) {
    const late = await lateFacts(facts, link, link.knowledge, published[i + 1]?.knowledge ?? knowledge);
    since = Math.min(since, late.since);
  }
  return since;
}
