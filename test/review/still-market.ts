import { formatDay, parseDay } from '../../src/domain/base/calendar/day.js';
import { Replay } from '../../src/domain/engine/replay/replay.js';
import { constituentsOf } from '../../src/domain/engine/state/constituents.js';
import { FIGURE, FIGURES_PER_INDEX } from '../../src/domain/engine/state/figures.js';
import { tidy, typed, weekdays } from '../actions/desk.js';
import { MemoryLedger } from '../support/memory-ledger.js';

const DESCRIPTION = ['country', 'type', 'company', 'exchange', 'incorporation'];

/** What an action does to a close that nothing else moves. */
function closeAfter(close, { type, new: given, old, amount }) {
  const ratio = given / old;
  if (type === 'split') return close / ratio;
  if (type === 'stock_dividend') return close / (1 + ratio);
  if (type === 'special_dividend' || type === 'capital_return') return close - amount;
  if (type === 'rights') return (close + ratio * amount) / (1 + ratio);
  return type === 'spinoff' ? close - ratio * amount : close;
}

/**
 * A market of 2024, in US dollars, in which a close changes only by an action or by a stated move. A stock has 100 shares
 * at 10 from `first`, unless it says otherwise. Any column that describes nothing else is an attribute.
 */
export class StillMarket {
  readonly rows: Record<string, any[]> = { securities: [], shares: [], attributes: [], actions: [] };
  readonly closes = new Map<string, number>();
  private readonly moves = [];

  constructor(
    readonly first: string,
    stocks = {},
  ) {
    for (const [security, terms] of Object.entries<any>(stocks))
      this.stock(security, typeof terms === 'number' ? { shares: terms } : terms);
  }

  /** With `close: null`, it has no shares or close until an action gives it some. */
  stock(security, { shares = 100, float = 1, close = 10, ...columns }: any = {}) {
    const part = (isWanted) => Object.fromEntries(Object.entries(columns).filter(([name]) => isWanted(name)));
    const described = part((name) => DESCRIPTION.includes(name));
    this.rows.securities.push({ security, name: security, currency: 'USD', country: 'US', ...described });
    const values = part((name) => !DESCRIPTION.includes(name));
    if (Object.keys(values).length > 0) this.add('attributes', { date: this.first, security, values });
    if (close === null) return this;
    this.closes.set(security, close);
    return this.add('shares', { date: this.first, security, shares, float });
  }

  add(kind, ...rows) {
    (this.rows[kind] ??= []).push(...rows);
    return this;
  }

  /** With `unpriced`, a spin-off's row has no amount, and its child first trades at that price on the ex-date. */
  action(ex_date, security, type, terms = {}) {
    return this.add('actions', { id: `${type}-${security}-${ex_date}`, ex_date, security, type, ...terms });
  }

  move(date, security, close) {
    this.moves.push({ date, security, close });
    return this;
  }

  prices(last) {
    const [closes, halted] = [new Map(this.closes), new Set()];
    return weekdays(this.first, last).flatMap((date) => {
      for (const action of this.rows.actions.filter(({ ex_date }) => ex_date === date)) {
        const { security, type, other, amount = action.unpriced } = action;
        if (type === 'halt') halted.add(security);
        if (type === 'resume') halted.delete(security);
        const born = type === 'spinoff' ? amount : (closes.get(security) * action.old) / action.new;
        if (other !== undefined && !closes.has(other) && born > 0) closes.set(other, born);
        closes.set(security, closeAfter(closes.get(security), { ...action, amount }));
      }
      for (const { security, close } of this.moves.filter((move) => move.date === date)) closes.set(security, close);
      return [...closes].flatMap(([security, close]) => (halted.has(security) ? [] : { date, security, close }));
    });
  }

  async ledger(last, engine = undefined) {
    const ledger = new MemoryLedger(engine);
    const actions = this.rows.actions.map((row) => ({ ...row, unpriced: undefined }));
    for (const [kind, rows] of Object.entries({ ...this.rows, actions, prices: this.prices(last) }))
      if (rows.length > 0) await ledger.import(kind, typed(rows));
    return ledger;
  }

  /** Launches the documents, parents first, and gives every index's days through `last`. */
  async run(documents, last, engine = undefined) {
    const ledger = await this.ledger(last, engine);
    const families = [documents].flat().map((text) => ledger.adopt(text).id);
    return { ledger, ...(await closed(ledger, families, last)) };
  }
}

/** Closes some families, and gives each of their indexes' days by date. */
export async function closed(ledger, families, last): Promise<Record<string, any>> {
  const indexes = {};
  for (const id of families) {
    expect((await ledger.close(id, parseDay(`2024-${last}`))).stop).toBeUndefined();
    const chain = await ledger.record.chain(id, ledger.head);
    for await (const { state, journal } of new Replay(ledger.record.facts).days(chain)) {
      state.rules.indexes.forEach((index, i) => {
        const lines = constituentsOf(state, index);
        const by = (figure) => Object.fromEntries(lines.map((line) => [line.security, tidy(line[figure])]));
        const level = (name) => state.figures[i * FIGURES_PER_INDEX + FIGURE[name]];
        (indexes[index.id] ??= {})[formatDay(state.day).slice(5)] = {
          ...{ price: level('price'), total: level('total'), net: level('net') },
          members: lines.map(({ security }) => security).sort(),
          shares: by('shares'),
          weights: by('weight'),
          flags: journal.flags.map(({ code, subject }) => `${code} ${subject}`),
          hasExitPrice: journal.exits.some(({ priced }) => priced),
        };
      });
    }
  }
  return indexes;
}

/** A document whose base is 4 March 2024. By default its one review is cut off on the 8th, and its first day is the 18th. */
export function reviewed(id, settings, dates = 'cutOff: { day: 8 }, afterClose: { day: 15 }') {
  const reviews = dates ? `reviews: [{ months: 3, ${dates} }]\n` : '';
  return `id: ${id}\nname: ${id}\ncurrency: USD\ncalendar: weekdays\nbase: { date: 2024-03-04, level: 1000 }\n${reviews}${settings}`;
}

/** A catalog entry from another base date. */
export function fromCatalog(name, base, settings = '') {
  return `extends: ${name}\nbase: { date: 2024-${base}, level: 1000 }\n${settings}`;
}

/** Shares of a whole, rounded as a day's weights are. */
export function inProportion(parts) {
  const whole = Object.values<number>(parts).reduce((a, b) => a + b);
  return Object.fromEntries(
    Object.entries<number>(parts).map(([key, part]) => [key, expect.closeTo(part / whole, 10)]),
  );
}
