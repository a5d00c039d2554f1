import { type Day, END_OF_TIME } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import { compareText } from '../../base/ordering.js';
import type { StoredSentence } from '../../base/wording.js';
import type { DecisionKind } from '../../facts/committee-decision.js';
import { type CorporateAction, splitFactorOf } from '../../facts/corporate-action.js';
import type { Fact } from '../../facts/fact.js';
import type { Labels } from './cells.js';
import { type RecentChange, type RecentChanges, withChange } from './recent-changes.js';
import type { Wait } from './waits.js';

/** An action that has gone ex, and that the index has yet to apply or to finish. */
export interface Deferred {
  readonly action: CorporateAction;
  readonly why: Wait | StoredSentence;
  /** The update waits for this day, or for the day after this security's next trade. With neither, for the timing rules. */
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

type PendingUpdate = Fact<'shares'>;

/** A day, field, value, announcement date, position, origin and row. A large family has thousands waiting. */
type StoredUpdate = [Day, string, number, Day | null, number, string, number];

/** Equal pending changes give equal JSON. */
export interface StoredPendingChanges {
  readonly updates: readonly [string, StoredUpdate[]][];
  /** As canonical text, so that the order in which fields were set changes no byte. */
  readonly rest: string;
}

type StoredAsJson = Pick<PendingChanges, 'deferred' | 'decisions' | 'smallestShare' | 'wider' | 'recent'> & {
  readonly halts: [string, CorporateAction][];
  readonly postponed: [string, Postponed][];
};

function storedUpdate({ day, field, value, announced, position, origin, row }: PendingUpdate): StoredUpdate {
  return [day, field, value, announced ?? null, position, origin, row];
}

function restoredUpdate(
  subject: string,
  [day, field, value, announced, position, origin, row]: StoredUpdate,
): PendingUpdate {
  return { kind: 'shares', day, field, subject, value, announced: announced ?? undefined, position, origin, row };
}

export function inOrderOfKey<V>(map: ReadonlyMap<string, V>): [string, V][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

/** What a family carries from one day to the next, besides its positions. Entries are replaced and never changed. */
export class PendingChanges {
  deferred: readonly Deferred[] = [];
  /** The share counts and floats that the index has not taken up, by security, oldest first. */
  updates = new Map<string, readonly PendingUpdate[]>();
  /** By security, the action that halted it. */
  halts = new Map<string, CorporateAction>();
  postponed = new Map<string, Postponed>();
  /** The committee decisions in force. */
  decisions: readonly Fact<'decisions'>[] = [];
  /** The smallest member's share of all the members' full capitalisation, at the last full review. */
  smallestShare?: number;
  /** The securities that only the wider index held at that review, and the same share for its smallest. */
  wider?: { readonly outsiders: readonly string[]; readonly smallestShare?: number };
  /** Kept for a reviewed family, under an engine that reads it. */
  recent?: RecentChanges;

  static restore({ updates, rest }: StoredPendingChanges): PendingChanges {
    const { halts, postponed, ...lists } = JSON.parse(rest) as StoredAsJson;
    return Object.assign(new PendingChanges(), lists, {
      updates: new Map(updates.map(([security, own]) => [security, own.map((one) => restoredUpdate(security, one))])),
      halts: new Map(halts),
      postponed: new Map(postponed),
    });
  }

  get stored(): StoredPendingChanges {
    const { deferred, decisions, smallestShare, wider, recent } = this;
    const [halts, postponed] = [inOrderOfKey(this.halts), inOrderOfKey(this.postponed)];
    return {
      updates: inOrderOfKey(this.updates).map(([security, own]) => [security, own.map(storedUpdate)]),
      rest: canonicalText({
        deferred,
        decisions,
        smallestShare,
        wider,
        recent,
        halts,
        postponed,
      } satisfies StoredAsJson),
    };
  }

  note(change: RecentChange): void {
    if (this.recent) this.recent = withChange(this.recent, change);
  }

  defer(entry: Deferred): void {
    this.deferred = [...this.deferred, entry];
  }

  copy(): PendingChanges {
    const maps = { updates: new Map(this.updates), halts: new Map(this.halts), postponed: new Map(this.postponed) };
    return Object.assign(new PendingChanges(), this, maps);
  }
}

export function isDecided({ decisions }: PendingChanges, kind: DecisionKind, subject: string): boolean {
  return decisions.some((decision) => decision.field === kind && decision.subject === subject);
}

/** What the splits that wait, of those that went ex by a day, will do to a security's shares. */
export function waitingSplitFactor({ deferred }: PendingChanges, security: string, through: Day = END_OF_TIME): number {
  const own = deferred.filter(({ action }) => action.value.security === security && action.day <= through);
  return own.reduce((factor, { action }) => factor * splitFactorOf(action.value), 1);
}
