import { formatDay, parseDay, weekdayOf } from '../../src/domain/base/calendar/day.js';
import { NO_SAVED_STATES, Replay } from '../../src/domain/engine/replay/replay.js';
import { constituentsOf } from '../../src/domain/engine/state/constituents.js';
import { FIGURE } from '../../src/domain/engine/state/figures.js';
import { flawInTerms } from '../../src/domain/facts/action-terms.js';
import { placeOfDay } from '../../src/domain/record/views.js';
import { ProductDay } from '../../src/domain/workflows/products/product-day.js';
import { pendingAt } from '../../src/domain/workflows/products/pending.js';
import { MemoryLedger } from '../support/memory-ledger.js';
import { methodology, MON } from '../support/small-market.js';

/** The settings by which each rulebook differs. */
export const RULES = {
  plain: '{}',
  price: '{}',
  cap: `{ updates: month-end, noticeDays: 2, closedMarket: next-open-day, outsideMergers: with-updates,
    dividends: { late: next-day, onPayDate: [KR, RU], estimatesStand: [JP] },
    halts: { financialDays: 40, regulatoryMonths: 3, delistedDays: 30, postponeReviews: true },
    foreignLimits: { threshold: 0.1, dates: [{ months: [3, 6, 9, 12], afterClose: { businessDay: -1 } }] } }`,
  equal: `{ updates: at-reviews, shareChanges: weight-neutral, outsideMergers: with-updates, rights: price-only,
    mergers: combine-weights }`,
  australian: `{ updates: at-reviews, shareChanges: weight-neutral, outsideMergers: with-updates, rights: price-only,
    mergers: exchange-holdings }`,
  neutral: `{ shareChanges: weight-neutral, rights: weight-neutral, mergers: exchange-holdings,
    halts: { removeAfterTradingDays: 40 } }`,
  quarterly: '{ updates: quarterly }',
};

const DATES = ['date', 'ex_date', 'announced', 'pay_date', 'until'];

/** Typed rows from rows with dates as text, where `03-05` is in 2024. */
export function typed(rows) {
  const dayOf = (text) => parseDay(text.length === 5 ? `2024-${text}` : text);
  return rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([k, v]) => [k, DATES.includes(k) ? dayOf(v) : v])),
  );
}

export function weekdays(first, last) {
  const days = [];
  for (let day = parseDay(`2024-${first}`); day <= parseDay(`2024-${last}`); day++)
    if (weekdayOf(day) % 6 !== 0) days.push(formatDay(day).slice(5));
  return days;
}

/**
 * A market to work out by hand, from Monday 2024-03-04 at a level of 1,000.
 *
 * |   | Close | Shares | Float | Index shares |
 * | A | 100   | 20     | 0.5   | 10           |
 * | B | 50    | 20     | 1     | 20           |
 * | C | 25    | 40     | 0.5   | no member    |
 * | N | none  | none   |       | no member    |
 *
 * Z is no member, and trades every day so that each can close. `closes` are by security and date, and carry on.
 */
export class Desk {
  readonly ledger = new MemoryLedger();

  static async open(rules, { described = {}, held = {}, document = undefined, ...facts }: any = {}) {
    const desk = new Desk();
    const common = { currency: 'USD', country: 'US', exchange: 'XAAA' };
    const names = [...new Set(['A', 'B', 'C', 'N', 'Z', ...Object.keys(described)])];
    await desk.add({
      securities: names.map((security) => ({ security, name: security, ...common, ...described[security] })),
      countries: [{ date: MON, country: 'US', values: { withholding_tax: 0.3 } }],
      shares: [
        { date: MON, security: 'A', shares: 20, float: 0.5 },
        { date: MON, security: 'B', shares: 20 },
        { date: MON, security: 'C', shares: 40, float: 0.5 },
      ],
      members: document
        ? []
        : ['A', 'B'].map((security) => ({
            date: MON,
            index: 'small',
            security,
            change: 'add',
            index_shares: held[security],
          })),
      closes: { A: { '03-04': 100 }, B: { '03-04': 50 }, C: { '03-04': 25 } },
    });
    await desk.add(facts);
    const more = `maintenance: ${RULES[rules] ?? rules}\n`;
    desk.ledger.launch(
      document ? document + more : methodology({ weighting: rules === 'price' ? 'price' : 'float-cap', more }),
    );
    return desk;
  }

  async add({ closes = {}, actions = [], ...facts }: any) {
    const prices = Object.entries<any>(closes).flatMap(([security, byDate]) =>
      Object.entries(byDate).map(([date, close]) => ({ date, security, close })),
    );
    const stated = typed(actions.map((terms, i) => ({ id: `X${i}`, ex_date: '03-05', security: 'A', ...terms })));
    for (const row of stated) expect(row.type === 'cancel' ? undefined : flawInTerms(row)).toBeUndefined();
    for (const [kind, rows] of Object.entries({ ...facts, prices })) await this.ledger.import(kind, typed(rows));
    await this.ledger.import('actions', stated);
  }

  /** Closes through a day, and gives every day so far by its date. */
  async through(last) {
    const { ledger } = this;
    await this.add({ closes: { Z: Object.fromEntries(weekdays('03-04', last).map((date) => [date, 1])) } });
    const { stop } = await ledger.close('small', parseDay(`2024-${last}`));
    expect(stop).toBeUndefined();
    const days: Record<string, any> = {};
    const chain = await ledger.record.chain('small', ledger.head);
    for await (const { state, journal } of new Replay(ledger.record.facts).days(chain)) {
      const lines = constituentsOf(state, state.rules.indexes[0]);
      const by = (figure) => Object.fromEntries(lines.map((line) => [line.security, tidy(line[figure])]));
      const cellsOf = ({ parts }) =>
        Object.fromEntries(
          parts.map(({ cell, fraction }) => [
            state.rules.dimensions.map((name) => cell.labels[name] ?? '-').join(' '),
            tidy(fraction),
          ]),
        );
      days[formatDay(state.day).slice(5)] = {
        ...Object.fromEntries(
          (['price', 'total', 'net'] as const).map((name) => [name, tidy(state.figures[FIGURE[name]])]),
        ),
        shares: by('shares'),
        closes: by('close'),
        cells: Object.fromEntries(state.holdings.members.map((holding) => [holding.security, cellsOf(holding)])),
        flags: journal.flags.map(({ code, subject }) => `${code} ${subject}`),
      };
    }
    return days;
  }

  async pending(date) {
    const { record, head } = this.ledger;
    const { family } = record.families.index('small', head);
    const chain = await record.chain(family.id, head);
    const place = placeOfDay(chain, parseDay(`2024-${date}`), 'small');
    const day = { record, knownAt: head, index: 'small', family, chain, place, saved: NO_SAVED_STATES };
    return pendingAt(await ProductDay.of({ ...day, unannounced: true }));
  }
}

/** To twelve digits, so that figures which are equal on paper compare as equal. */
export function tidy(figure) {
  return Number(figure.toPrecision(12));
}

/** The days on which a part of the index differs from the day before, with what it became. */
export function changesOf(days, part) {
  const entries = Object.entries<any>(days).map(([date, day]) => [
    date,
    typeof part === 'string' ? day[part] : part(day),
  ]);
  const text = (value) => JSON.stringify(typeof value === 'object' ? Object.entries(value).sort() : value);
  return Object.fromEntries(entries.filter(([, value], i) => i > 0 && text(value) !== text(entries[i - 1][1])));
}
