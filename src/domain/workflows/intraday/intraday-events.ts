import type { IsoDate } from '../../base/calendar/day.js';
import type { Instant } from '../../base/calendar/instant.js';
import type { Hash } from '../../base/proofs/hash.js';
import type { StatusCause } from './status-causes.js';

export function intradayStream(family: string): string {
  return `intraday:${family}`;
}

/**
 * `live`: enough of the index has traded today. `partial`: too much of it is still at the last close. `held`: the last
 * good level is repeated, for the reason given. `closed`: the day's last.
 */
export const INTRADAY_STATUSES = ['live', 'partial', 'held', 'closed'] as const;
export type IntradayStatus = (typeof INTRADAY_STATUSES)[number];

export interface IntradayLevel {
  readonly index: string;
  readonly price: number;
  readonly total: number;
  readonly net: number;
}

/** A family's levels at one moment of a day. They are indicative: no close, and no other level, rests on them. */
export interface IntradayPublished {
  readonly type: 'IntradayPublished';
  readonly data: {
    readonly family: string;
    readonly date: IsoDate;
    /** A whole multiple of the family's interval. */
    readonly time: Instant;
    readonly status: IntradayStatus;
    /** Why it is held or closed, as it was worded then. It is for programs that read the event, and is never compared. */
    readonly reason: string | null;
    /** The same as a code and values. The first release stored none. */
    readonly cause?: StatusCause;
    /** The headline index's opening weight in members that have traded today. */
    readonly traded: number;
    readonly levels: readonly IntradayLevel[];
    /** The day was opened with the record as it stood at this position. */
    readonly inputs: number;
    /** Each member's latest tick of the day, and each currency's. */
    readonly bodies: { readonly ticks: Hash };
  };
}
