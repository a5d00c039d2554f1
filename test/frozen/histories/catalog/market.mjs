import { countryRows } from './countries.mjs';
import { isFriday, weekdays } from './days.mjs';
import { randomFor, rounded } from './random.mjs';
import { rateRows, tradingRows } from './trading.mjs';

function csvFile(kind, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))];
  return { name: `${kind}.csv`, content: lines.map((cells) => `${cells.join(',')}\n`).join('') };
}

/** A row is imported by its own date, or earlier if it was announced earlier, so that no fact is late. */
const dueOn = ({ date, ex_date, announced }) => [date, ex_date, announced].filter(Boolean).sort()[0] ?? '0';

/** One-month forwards of every rate, and a noon fixing of the euro and the German closes. */
function otherQuotes({ fx, prices }, from) {
  const random = randomFor('fixings');
  const atNoon = (figure) => rounded(figure * (1 + 0.001 * random.normal()), 4);
  const forward = ({ currency, per_usd }) => rounded(per_usd * randomFor(currency).between(0.996, 1.004), 4);
  const rates = fx.filter(({ date }) => date >= from);
  return {
    fx: [
      ...rates
        .filter(({ date }) => date === from || isFriday(date))
        .map((row) => ({ ...row, source: 'forward-1m', per_usd: forward(row) })),
      ...rates
        .filter(({ currency }) => currency === 'EUR')
        .map((row) => ({ ...row, source: 'fixing-noon', per_usd: atNoon(row.per_usd) })),
    ],
    prices: prices
      .filter(({ date, security }) => date >= from && security === 'DE1')
      .map(({ date, security, close }) => ({ date, security, source: 'fixing-noon', close: atNoon(close) })),
  };
}

/**
 * A small invented market, which gives the same files every time. It trades on Fridays from `weeklyFrom`, and on every
 * weekday from `dailyFrom`. `closures` are `[exchange, date]`, and `rows` are further rows by kind of input.
 */
export function inventedMarket({ lines, events, weeklyFrom, dailyFrom, through, ...options }) {
  const { closures = [], currencies = [], fixingsFrom = '9', rows: further = {} } = options;
  const days = weekdays(weeklyFrom ?? dailyFrom, through).filter((date) => date >= dailyFrom || isFriday(date));
  const isShut = (exchange, date) => closures.some(([where, when]) => where === exchange && when === date);
  const traded = { ...tradingRows(lines, events, days, isShut), fx: rateRows(lines, days, currencies) };
  const described = {
    securities: lines.map(({ security, name, currency, country, type, company, exchange, incorporation }) => {
      return { security, name, currency, country, type, company, exchange, incorporation };
    }),
    countries: countryRows(),
    calendars: closures.map(([calendar, date]) => ({ date, calendar, status: 'closed', announced: days[0] })),
    attributes: lines.map(({ security, from = days[0], sector, region, attributes }) => {
      return { date: from, security, sector, industry: sector, subsector: sector, region, ...attributes };
    }),
  };
  const rows = {};
  for (const part of [described, traded, otherQuotes(traded, fixingsFrom), further]) {
    for (const [kind, more] of Object.entries(part)) rows[kind] = [...(rows[kind] ?? []), ...more];
  }

  /** The files of the rows that fall due after one day, and through another. */
  const files = (after, last) =>
    Object.entries(rows)
      .map(([kind, all]) => [kind, all.filter((row) => dueOn(row) > after && dueOn(row) <= last)])
      .filter(([, due]) => due.length > 0)
      .map(([kind, due]) => csvFile(kind, due));
  return { files };
}
