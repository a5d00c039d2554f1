import type { Day } from '../../base/calendar/day.js';
import { remembered } from '../../base/grouping.js';
import { withEntries } from '../state/course.js';
import type { CalculationDay, Course } from '../state/day-inputs.js';
import { type Engine, engineOf } from '../versions.js';
import type { Link } from './replay.js';

/** A later engine, laid over a family's published days from one day on. */
export interface EngineUpgrade {
  readonly engine: Engine;
  readonly since: Day;
}

/** The engine of a day or a review once an upgrade is laid over it. No day goes back to an earlier engine. */
export function upgraded(own: Engine, day: Day, upgrade?: EngineUpgrade): Engine {
  return upgrade && day >= upgrade.since && upgrade.engine.version > own.version ? upgrade.engine : own;
}

/** A chain with an upgrade laid over it, and the first day that this reaches. */
export function withUpgrade(chain: readonly Link[], upgrade?: EngineUpgrade): { links: Link[]; since: Day } {
  const inCourse = remembered((course: Course): Course => withEntries(course, [upgrade!.since]).map(lay));
  const lay = <T extends CalculationDay>(calculated: T): T => {
    const { day, parentCourse } = calculated;
    const engine = upgraded(calculated.engine, day, upgrade);
    return engine === calculated.engine
      ? calculated
      : { ...calculated, engine, parentCourse: parentCourse && inCourse(parentCourse) };
  };
  const links = chain.map(lay);
  return { links, since: links.find((link, i) => link !== chain[i])?.day ?? Infinity };
}

/** The latest of some engines, from the earliest of their days. */
export function joinUpgrades(upgrades: readonly EngineUpgrade[]): EngineUpgrade | undefined {
  if (upgrades.length === 0) return undefined;
  const engine = engineOf(Math.max(...upgrades.map((upgrade) => upgrade.engine.version)));
  return { engine, since: Math.min(...upgrades.map(({ since }) => since)) };
}
