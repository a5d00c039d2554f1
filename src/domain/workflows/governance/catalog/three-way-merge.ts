import { canonicalText } from '../../../base/canonical.js';
import { isMapping, type Mapping } from '../../../engine/settings/source-document.js';
import { byName, shown } from '../changes/difference.js';

/** A setting that both the family and the catalog have changed. The family's value stays. A side that lacks it is null. */
export interface Conflict {
  readonly path: string;
  /** In the edition that the family extends. */
  readonly was: string | null;
  readonly own: string | null;
  readonly catalog: string | null;
}

/** One setting in the old edition, the family's document and today's edition. */
type ThreeVersions<T = unknown> = readonly [was: T, own: T, now: T];

/** The settings that say which other settings a mapping takes. */
const KINDS = ['step', 'measure', 'method'];

const isSame = (a: unknown, b: unknown): boolean => canonicalText(a) === canonicalText(b);

/**
 * Whether mappings can be merged setting by setting. Below a section or a step, other keys mean another form: a
 * cut-off of `{ day: 15 }` takes nothing from a corrected `{ weekday: friday, nth: 3 }`.
 */
function areAlike([was, own, now]: ThreeVersions<Mapping>, path: string): boolean {
  if (KINDS.some((key) => !isSame(was[key], own[key]) || !isSame(was[key], now[key]))) return false;
  const keysOf = (mapping: Mapping): string => Object.keys(mapping).sort().join();
  return /^\w*(\[[^\]]*\])?$/.test(path) || (keysOf(was) === keysOf(own) && keysOf(was) === keysOf(now));
}

/** `order`, with each of `others` that it lacks put after the name that it follows there. */
function interleaved(order: readonly string[], others: readonly string[]): string[] {
  const names = [...order];
  others.forEach((name, i) => {
    if (!names.includes(name)) names.splice(i === 0 ? 0 : names.indexOf(others[i - 1]) + 1, 0, name);
  });
  return names;
}

class Merge {
  readonly conflicts: Conflict[] = [];

  value(sides: ThreeVersions, path: string): unknown {
    const [was, own, now] = sides;
    if (isSame(was, now) || isSame(own, now)) return own;
    if (isSame(was, own)) return now;
    if (isMapping(was) && isMapping(own) && isMapping(now) && areAlike([was, own, now], path)) {
      const keys = [...new Set([...Object.keys(own), ...Object.keys(now)])];
      const merged = keys.map((key) => [
        key,
        this.value([was[key], own[key], now[key]], path ? `${path}.${key}` : key),
      ]);
      return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
    }
    const [before, ours, after] = sides.map(byName);
    return before && ours && after ? this.list([before, ours, after], path) : this.conflict(sides, path);
  }

  private conflict([was, own, now]: ThreeVersions, path: string): unknown {
    this.conflicts.push({ path, was: shown(was), own: shown(own), catalog: shown(now) });
    return own;
  }

  private list(sides: ThreeVersions<ReadonlyMap<string, unknown>>, path: string): unknown[] {
    const [was, own, now] = sides;
    // A family that left out some of the entry's indexes or reviews has chosen its own. Steps are removed one by one.
    const isOwnChoice = path !== 'steps' && [...was.keys()].some((name) => !own.has(name));
    return this.order(sides, path).flatMap((name) => {
      const [item, at] = [[was.get(name), own.get(name), now.get(name)] as const, `${path}[${name}]`];
      if (!isOwnChoice || own.has(name)) return this.value(item, at) ?? [];
      if (!was.has(name)) this.conflict(item, at);
      return [];
    });
  }

  private order([was, own, now]: ThreeVersions<ReadonlyMap<string, unknown>>, path: string): string[] {
    const [ours, theirs] = [[...own.keys()], [...now.keys()]];
    const [before, mine, after] = [[...was.keys()], ours, theirs].map((names) =>
      names.filter((name) => was.has(name) && own.has(name) && now.has(name)).join(', '),
    );
    const isReordered = this.value([before, mine, after], `${path} (order)`) !== mine;
    if (isReordered) return interleaved(theirs.toReversed(), ours.toReversed()).reverse();
    return interleaved(ours, theirs);
  }
}

/** Applies to `own` what changed from `was` to `now`. Steps and indexes are matched by id, and reviews by kind. */
export function threeWayMerge<T>(was: T, own: T, now: T): { merged: T; conflicts: Conflict[] } {
  const merge = new Merge();
  return { merged: merge.value([was, own, now], '') as T, conflicts: merge.conflicts };
}
