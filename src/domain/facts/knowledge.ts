import type { Day } from '../base/calendar/day.js';
import type { FactKey } from './fact.js';
import type { FactKind } from './input-rows.js';
import type { KeySet } from './key-set.js';

/** Keys that are read as they stood at a later position, as if their values had come on time. */
export interface Backdating {
  readonly keys: KeySet;
  readonly position: number;
}

/** The positions up to which every key of a kind and day is seen, and up to which some may be. */
export interface VisiblePositions {
  readonly all: number;
  readonly some: number;
}

/** Which version of each fact a calculation sees. */
export interface FactVisibility {
  /** The last position from which any fact is seen. Only backdated keys are seen beyond `Reach.all`. */
  readonly furthest: number;
  reach(kind: FactKind, day: Day): VisiblePositions;
  /** The last position at which a version of this key is seen. */
  positionFor(key: FactKey): number;
}

/** What was known at a position of the ledger, with any backdated keys. A publication's manifest fixes one. */
export class Knowledge implements FactVisibility {
  private constructor(
    readonly position: number,
    readonly backdatings: readonly Backdating[],
  ) {}

  static at(position: number, backdatings: readonly Backdating[] = []): Knowledge {
    return new Knowledge(
      position,
      backdatings.filter((backdating) => backdating.position > position),
    );
  }

  with(backdating: Backdating): Knowledge {
    return Knowledge.at(this.position, [...this.backdatings, backdating]);
  }

  equals(other: Knowledge): boolean {
    const [ours, theirs] = [this.backdatings, other.backdatings];
    return this.position === other.position && ours.length === theirs.length && ours.every((b, i) => b === theirs[i]);
  }

  get furthest(): number {
    return this.latest(() => true);
  }

  reach(kind: FactKind, day: Day): VisiblePositions {
    return { all: this.position, some: this.latest((keys) => keys.touches(kind, day)) };
  }

  positionFor(key: FactKey): number {
    return this.latest((keys) => keys.has(key));
  }

  private latest(concerns: (keys: KeySet) => boolean): number {
    let latest = this.position;
    for (const { keys, position } of this.backdatings) if (position > latest && concerns(keys)) latest = position;
    return latest;
  }
}

/** Sees prices and rates as one does, and everything else as another does. */
export function withQuotesOf(quotes: FactVisibility, rest: FactVisibility): FactVisibility {
  const choose = (kind: FactKind): FactVisibility => (kind === 'prices' || kind === 'fx' ? quotes : rest);
  return {
    furthest: rest.furthest,
    reach: (kind, day) => choose(kind).reach(kind, day),
    positionFor: (key) => choose(key.kind).positionFor(key),
  };
}
