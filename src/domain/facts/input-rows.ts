import type { Day } from '../base/calendar/day.js';
import type { MarketStatus } from '../base/calendar/trading-calendar.js';
import type { ActionType, ActionVariant } from './action-types.js';
import type { DecisionKind } from './committee-decision.js';
import type { ActionStatus } from './corporate-action.js';
import type { Shareholding } from './shareholding.js';

/** The kinds of input, in the order in which they can be loaded: securities before whatever names them. */
export const FACT_KINDS = [
  'securities',
  'countries',
  'calendars',
  'fx',
  'prices',
  'shares',
  'actions',
  'members',
  'attributes',
  'holdings',
  'decisions',
  'series',
] as const;

export type FactKind = (typeof FACT_KINDS)[number];

export function isFactKind(text: string): text is FactKind {
  return (FACT_KINDS as readonly string[]).includes(text);
}

/** The value of a named column of `attributes` or `countries`. */
export type Cell = string | number | boolean;

interface Dated {
  readonly date: Day;
  readonly announced?: Day;
}

export interface SecurityDescription {
  readonly name: string;
  /** The unit in which its closes are quoted, such as `USD` or `GBX`. */
  readonly currency: string;
  readonly country: string;
  readonly type: string;
  readonly incorporation: string;
  readonly company?: string;
  readonly isin?: string;
  readonly sedol?: string;
  readonly ticker?: string;
  readonly exchange?: string;
}

export interface SecurityRow extends Partial<Dated>, Omit<SecurityDescription, 'type' | 'incorporation'> {
  readonly security: string;
  readonly type?: string;
  readonly incorporation?: string;
}

export interface PriceRow extends Dated {
  readonly security: string;
  readonly close: number;
  readonly volume?: number;
  /** The unit that the file says the close is in. It is checked against the security's, and not recorded. */
  readonly currency?: string;
  readonly source?: string;
}

export interface FxRow extends Dated {
  readonly currency: string;
  readonly per_usd: number;
  readonly source?: string;
}

export interface SeriesRow extends Dated {
  readonly series: string;
  /** An outside index's level, or an interest rate as a fraction. */
  readonly value: number;
}

export interface SharesRow extends Dated {
  readonly security: string;
  readonly shares?: number;
  readonly float?: number;
}

export type ActionRow = StatedActionRow | CancelRow;

/** Withdraws the action with its id, and needs nothing else. */
export interface CancelRow extends Partial<Omit<StatedActionRow, 'type'>> {
  readonly id: string;
  readonly type: 'cancel';
}

export interface StatedActionRow {
  readonly id: string;
  readonly ex_date: Day;
  readonly security: string;
  readonly type: ActionType;
  readonly new?: number;
  readonly old?: number;
  readonly amount?: number;
  readonly currency?: string;
  readonly other?: string;
  readonly variant?: ActionVariant;
  readonly status?: ActionStatus;
  readonly float?: number;
  readonly estimate?: number;
  readonly pay_date?: Day;
  readonly franking?: number;
  readonly tax_credit?: number;
  readonly timely?: boolean;
  readonly taxed?: boolean;
  readonly announced?: Day;
}

export interface DecisionRow extends Dated {
  readonly decision: DecisionKind;
  readonly subject: string;
  readonly until: Day;
  readonly other?: string;
  readonly ratio?: number;
}

export interface MemberRow extends Dated {
  readonly index: string;
  readonly security: string;
  readonly change: 'add' | 'delete';
  /** With `add`: the shares that the index is to hold, where those are not shares x float. */
  readonly index_shares?: number;
}

export interface AttributeRow extends Dated {
  readonly security: string;
  /** The named columns. An empty cell is left out. */
  readonly values: Readonly<Record<string, Cell>>;
}

export interface HoldingRow extends Dated, Shareholding {
  readonly security: string;
  /** For a corporate holder in the ledger, its `company` or `security`. */
  readonly holder: string;
}

export interface CountryRow extends Dated {
  readonly country: string;
  readonly values: Readonly<Record<string, Cell>>;
}

export interface CalendarRow extends Dated {
  /** A calendar's id, which is also the `exchange` of the securities that trade by it. */
  readonly calendar: string;
  readonly status: MarketStatus;
}

/** A row of each kind of input file, as it is understood: typed, in range, and with its codes in the ledger's form. */
export interface InputRows {
  securities: SecurityRow;
  countries: CountryRow;
  calendars: CalendarRow;
  fx: FxRow;
  prices: PriceRow;
  shares: SharesRow;
  actions: ActionRow;
  members: MemberRow;
  attributes: AttributeRow;
  holdings: HoldingRow;
  decisions: DecisionRow;
  series: SeriesRow;
}

/** A day of someone else's calculation. */
export interface LevelRow {
  readonly date: Day;
  readonly index?: string;
  readonly level?: number;
  readonly total?: number;
  readonly net?: number;
}

export interface WeightRow {
  readonly date?: Day;
  readonly security: string;
  readonly weight: number;
}

/** All that a file can be read as: facts, and the tables that an index is compared with or continues from. */
export interface TableRows extends InputRows {
  levels: LevelRow;
  weights: WeightRow;
}

export type TableKind = keyof TableRows;
