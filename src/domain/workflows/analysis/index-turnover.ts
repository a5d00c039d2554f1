import { formatDay, type IsoDate } from '../../base/calendar/day.js';
import { compareText } from '../../base/ordering.js';
import { Refusal } from '../../base/refusal.js';
import { sum } from '../../base/statistics.js';
import type { IndexDefinition } from '../../engine/settings/family-rules.js';
import { constituentsOf } from '../../engine/state/constituents.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import { exchangeRate, missingRate } from '../../facts/currency.js';

/** One index of a family at a close. */
export interface IndexAtClose {
  readonly state: FamilyState;
  readonly index: IndexDefinition;
}

export interface TurnoverSide {
  readonly index: string;
  readonly date: IsoDate;
  readonly members: number;
  readonly value: number;
}

export interface Trade {
  readonly security: string;
  readonly from: number;
  readonly to: number;
}

/** What it takes to move from tracking one index to tracking another. Money is in the first one's currency. */
export interface IndexTurnover {
  readonly currency: string;
  readonly from: TurnoverSide;
  readonly to: TurnoverSide;
  readonly leaving: number;
  readonly joining: number;
  /** The sum of each security's change in value, and that over the first index's value. */
  readonly twoWay: number;
  readonly twoWayShare: number;
  /** Weight bought plus weight sold, which is what a fund of any size would trade. */
  readonly weightTurnover: number;
  /** In weights, the largest change first. */
  readonly trades: readonly Trade[];
}

function valuesOf({ state, index }: IndexAtClose, currency: string): Map<string, number> {
  const { rates } = state.market;
  const rate = exchangeRate(rates, state.rules.currency, currency);
  if (Number.isNaN(rate)) {
    throw new Refusal(
      'cannot-calculate',
      `There is no FX rate for ${missingRate(rates, state.rules.currency, currency)}.`,
    );
  }
  return new Map(constituentsOf(state, index).map(({ security, value }) => [security, value * rate]));
}

export function turnoverBetween(first: IndexAtClose, second: IndexAtClose): IndexTurnover {
  const { currency } = first.state.rules;
  const [before, after] = [valuesOf(first, currency), valuesOf(second, currency)];
  const sideOf = ({ state, index }: IndexAtClose, values: Map<string, number>): TurnoverSide => {
    const [date, value] = [formatDay(state.day), sum([...values.values()], (worth) => worth)];
    if (value > 0) return { index: index.id, date, members: values.size, value };
    throw new Refusal('cannot-calculate', `${index.id} has no members on ${date}.`);
  };
  const [from, to] = [sideOf(first, before), sideOf(second, after)];
  const securities = [...new Set([...before.keys(), ...after.keys()])].sort();
  const twoWay = sum(securities, (security) => Math.abs((after.get(security) ?? 0) - (before.get(security) ?? 0)));
  const size = (trade: Trade): number => Math.abs(trade.to - trade.from);
  const trades = securities
    .map((security) => ({
      security,
      from: (before.get(security) ?? 0) / from.value,
      to: (after.get(security) ?? 0) / to.value,
    }))
    .filter((trade) => size(trade) > 0)
    .sort((a, b) => size(b) - size(a) || compareText(a.security, b.security));
  return {
    ...{ currency, from, to },
    leaving: securities.length - after.size,
    joining: securities.length - before.size,
    ...{ twoWay, twoWayShare: twoWay / from.value, weightTurnover: sum(trades, size), trades },
  };
}
