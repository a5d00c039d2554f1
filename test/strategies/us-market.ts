import { sharedData } from '../support/shared.js';
import { readCsv } from '../support/tables.js';

export const total = (values) => [...values].reduce((a, b) => a + b, 0);

export function scaledTo(whole, parts: Map<string, number>) {
  const sum = total(parts.values());
  return new Map([...parts].map(([key, part]) => [key, (whole * part) / sum]));
}

/** The files of `us-large-2014-2016`, worked through with none of the product's code. */
export class UsMarket {
  readonly days = new Map<string, any>();

  constructor() {
    const byDate = (kind) => {
      const found = new Map();
      for (const row of readCsv(sharedData(`us-large-2014-2016/input/${kind}.csv`))) {
        const date = row.date ?? row.ex_date;
        (found.get(date) ?? found.set(date, []).get(date)).push(row);
      }
      return (date = undefined): any => (date ? (found.get(date) ?? []) : [...found.keys()].sort());
    };
    const [prices, actions, shares, members, attributes] = ['prices', 'actions', 'shares', 'members', 'attributes'].map(
      byDate,
    );
    const [close, count, adjusted, sector, held] = [new Map(), new Map(), new Map(), new Map(), new Set<string>()];
    for (const date of [...new Set([prices, actions, shares, members, attributes].flatMap((rows) => rows()))].sort()) {
      const [previous, specials] = [new Map(close), actions(date).filter(({ type }) => type === 'special_dividend')];
      for (const { security, type, new: given, old } of actions(date)) {
        if (type !== 'split') continue;
        close.set(security, close.get(security) / (given / old));
        count.set(security, count.get(security) * (given / old));
      }
      const beforeCash = new Map(close);
      for (const { security, amount } of specials) close.set(security, close.get(security) - amount);
      const opening = new Map(close);
      for (const { security, close: traded } of prices(date)) close.set(security, Number(traded));
      for (const [security, last] of close)
        adjusted.set(
          security,
          previous.get(security) > 0 ? (adjusted.get(security) * last) / opening.get(security) : 1,
        );
      for (const row of shares(date)) count.set(row.security, Number(row.shares));
      for (const row of attributes(date)) if (row.sector) sector.set(row.security, row.sector);
      for (const { security, change } of members(date)) held[change === 'add' ? 'add' : 'delete'](security);
      this.days.set(date, {
        caps: new Map([...held].sort().map((security) => [security, close.get(security) * count.get(security)])),
        kept: new Map(specials.map(({ security }) => [security, opening.get(security) / beforeCash.get(security)])),
        adjusted: new Map(adjusted),
        sector: new Map(sector),
      });
    }
  }

  /** The market at the last close on or before a date. */
  on(date) {
    return this.days.get([...this.days.keys()].findLast((day) => day <= date));
  }

  /** Price levels of a portfolio that `choose` sets after the close of some dates, and that loses what the parent drops. */
  levels(reviews: string[], choose: (date: string, present: Map<string, number>) => Map<string, number>) {
    const levels = {};
    let [level, weights, before] = [1000, new Map<string, number>(), undefined];
    for (const [date, day] of [...this.days].filter(([each]) => each >= reviews[0])) {
      if (before) {
        const staying = [...weights].filter(([security]) => day.caps.has(security));
        const opening = scaledTo(1, new Map(staying.map(([one, weight]) => [one, weight * (day.kept.get(one) ?? 1)])));
        const closing = new Map(
          [...opening].map(([one, weight]) => [one, (weight * day.adjusted.get(one)) / before.adjusted.get(one)]),
        );
        level *= total(closing.values());
        weights = scaledTo(1, closing);
      }
      if (reviews.includes(date)) weights = choose(date, weights);
      [levels[date], before] = [level, day];
    }
    return levels;
  }
}
