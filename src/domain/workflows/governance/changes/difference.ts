import { canonicalText } from '../../../base/canonical.js';

/** One setting that differs between two documents. A side that lacks it is null. */
export interface SettingDifference {
  /** Such as `steps[minimum-size].atLeast`. An entry of a list goes by its id. */
  readonly path: string;
  readonly before: string | null;
  readonly after: string | null;
}

type Settings = Readonly<Record<string, unknown>>;

function isMapping(value: unknown): value is Settings {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A list by the names of its entries, if each has its own. */
export function byName(list: unknown): Map<string, unknown> | undefined {
  if (!Array.isArray(list) || !list.every(isMapping)) return undefined;
  const named = new Map(list.map((entry) => [entry.id ?? entry.kind, entry]));
  const isKeyed = named.size === list.length && [...named.keys()].every((name) => typeof name === 'string');
  return isKeyed ? (named as Map<string, unknown>) : undefined;
}

export function shown(value: unknown): string | null {
  return value === undefined ? null : typeof value === 'string' ? value : canonicalText(value);
}

/** Every setting that differs. It is empty only if the documents have the same hash. */
export function differences(before: unknown, after: unknown, path = ''): SettingDifference[] {
  if (canonicalText(before) === canonicalText(after)) return [];
  if (isMapping(before) && isMapping(after)) {
    const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])].sort();
    return keys.flatMap((key) => differences(before[key], after[key], path === '' ? key : `${path}.${key}`));
  }
  const [old, now] = [byName(before), byName(after)];
  if (!old || !now) return [{ path, before: shown(before), after: shown(after) }];
  const kept = (list: typeof old, other: typeof old): string =>
    [...list.keys()].filter((name) => other.has(name)).join(', ');
  return [
    ...[...new Set([...old.keys(), ...now.keys()])].flatMap((name) =>
      differences(old.get(name), now.get(name), `${path}[${name}]`),
    ),
    ...differences(kept(old, now), kept(now, old), `${path} (order)`),
  ];
}
