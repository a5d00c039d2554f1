import { type Day, formatDay, type IsoDate, parseDay } from '../base/calendar/day.js';
import { bytesOf } from '../base/columns/column-pack.js';
import { type Body, bodyOf } from '../base/events/event.js';
import type { Hash } from '../base/proofs/hash.js';
import type { ReplayedDay } from '../engine/replay/replay.js';
import { digestOf } from '../engine/state/digest.js';
import { FIGURE } from '../engine/state/figures.js';
import { type WordedFlag, wordedFlag } from '../engine/state/flags.js';

export function publicationStream(family: string): string {
  return `publications:${family}`;
}

/** Everything from which a publication can be calculated again, given the one for the day before. */
export interface Manifest {
  /** The published day that this one carries on from. Any later ones that were published before are superseded. */
  readonly previous: IsoDate | null;
  /** The facts used are those that the ledger held at this position. */
  readonly inputs: number;
  /** The ids of the restatements whose late facts count as if they had come on time. */
  readonly backdated: readonly string[];
  readonly methodology: { readonly version: number; readonly hash: Hash };
  /** The ids of the review outcomes that took effect on this day. */
  readonly reviews: readonly string[];
  /** For a derived family, the parent's publication on which the day rests. */
  readonly parent?: { readonly family: string; readonly date: IsoDate; readonly digest: Hash };
  /** For a strategy, the publication of each of the ledger's indexes on which the day rests. */
  readonly underlyings?: readonly (NonNullable<Manifest['parent']> & { readonly index: string })[];
  readonly engine: number;
  /** The position of the publication that this one replaces. */
  readonly supersedes: number | null;
}

/** What the calculation of a day gave. `verify` works it out again and compares. */
export interface DayResult {
  readonly date: IsoDate;
  readonly digest: Hash;
  /** The headline index's price level. Every figure of every index is in the body. */
  readonly level: number;
  readonly members: number;
  /** How many members had no close of their own for the day. */
  readonly carried: number;
  /** Units per US dollar, as used. */
  readonly rates: Readonly<Record<string, number>>;
  /** If the day took up late facts, the first date that they affect. */
  readonly lateSince: IsoDate | null;
  /** Among them, every action that was set aside, and why. */
  readonly flags: readonly WordedFlag[];
  readonly bodies: { readonly figures: Hash };
}

/** The official record of one family for one day. */
export interface DayPublished {
  readonly type: 'DayPublished';
  readonly data: DayResult & {
    readonly family: string;
    readonly manifest: Manifest;
    /** Whether the day lies before the index's launch. */
    readonly backTested: boolean;
  };
}

function countCarried(slots: Int32Array, tradedOn: Int32Array, day: Day): number {
  let carried = 0;
  for (let i = 0; i < slots.length; i++) if (tradedOn[slots[i]] < day) carried++;
  return carried;
}

export function resultOf({ state, journal, lateSince, link }: ReplayedDay): { result: DayResult; figures: Body } {
  const { slots } = state.holdings.columns;
  const { tradedOn, rates } = state.market;
  const figures = bodyOf(bytesOf(state.figures), { compress: false });
  const base = link.rules.base.date;
  const result = {
    date: formatDay(state.day),
    digest: digestOf(state, figures.hash),
    level: state.figures[FIGURE.price],
    members: slots.length,
    carried: countCarried(slots, tradedOn, state.day),
    rates: Object.fromEntries(rates),
    lateSince: lateSince === undefined ? null : lateSince < parseDay(base) ? base : formatDay(lateSince),
    flags: journal.flags.map(wordedFlag),
    bodies: { figures: figures.hash },
  };
  return { result, figures };
}
