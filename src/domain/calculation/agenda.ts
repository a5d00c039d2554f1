import type { CorporateAction } from '../actions/corporate-action.js';
import type { Day } from '../calendar/day.js';
import type { Fact } from '../market/fact.js';
import { compareText } from '../ordering.js';
import type { Labels } from './cells.js';

/** An action that has gone ex, and that the index has yet to apply or to finish. */
export interface Deferred {
  readonly action: CorporateAction;
  readonly why: string;
  /** It waits for this day, or for the day after this security's next trade. With neither, for the timing rules. */
  readonly until?: Day;
  readonly untilTradeOf?: string;
  /** Whether its first part has been applied. */
  readonly isSequel?: boolean;
}

/** What a review decided for a security that was halted when the review took effect. */
export interface Postponed {
  readonly review: string;
  readonly cutOff: Day;
  /** Null if it is to leave. */
  readonly holding: { factor: number; parts: readonly { labels: Labels; fraction: number }[] } | null;
  readonly float: number;
  readonly resumedOn?: Day;
}

export interface StoredAgenda {
  readonly deferred: Agenda['deferred'];
  readonly updates: readonly [string, readonly Fact<'shares'>[]][];
  readonly halts: readonly [string, CorporateAction][];
  readonly postponed: readonly [string, Postponed][];
  readonly decisions: Agenda['decisions'];
  readonly smallestShare?: number;
}

export function inOrderOfKey<V>(map: ReadonlyMap<string, V>): [string, V][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

/** What a family carries from one day to the next, besides its positions. Entries are replaced and never changed. */
export class Agenda {
  deferred: readonly Deferred[] = [];
  /** The share counts and floats that the index has not taken up, by security, oldest first. */
  updates = new Map<string, readonly Fact<'shares'>[]>();
  /** By security, the action that halted it. */
  halts = new Map<string, CorporateAction>();
  postponed = new Map<string, Postponed>();
  /** Those in force. */
  decisions: readonly Fact<'decisions'>[] = [];
  /** The smallest member's share of all the members' full capitalisation, at the last full review. */
  smallestShare?: number;

  static restore(stored: StoredAgenda): Agenda {
    const { updates, halts, postponed, ...lists } = stored;
    const maps = { updates: new Map(updates), halts: new Map(halts), postponed: new Map(postponed) };
    return Object.assign(new Agenda(), lists, maps);
  }

  get stored(): StoredAgenda {
    const { deferred, decisions, smallestShare } = this;
    const [updates, halts, postponed] = [inOrderOfKey(this.updates), inOrderOfKey(this.halts), inOrderOfKey(this.postponed)];
    return { deferred, updates, halts, postponed, decisions, smallestShare };
  }

  defer(entry: Deferred): void {
    this.deferred = [...this.deferred, entry];
  }

  copy(): Agenda {
    const maps = { updates: new Map(this.updates), halts: new Map(this.halts), postponed: new Map(this.postponed) };
    return Object.assign(new Agenda(), this, maps);
  }
}
