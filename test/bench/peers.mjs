// What the product is measured against: DuckDB, and a bare loop, summing the same indexes' daily market values.
import { DuckDBInstance, DuckDBDataChunk, DOUBLE, INTEGER } from '@duckdb/node-api';
import { isInIndex } from '../../dist/src/domain/engine/state/cells.js';
import { parseDay } from '../../dist/src/domain/base/calendar/day.js';
import { COUNTRIES, CURRENCIES } from './market.mjs';

/**
 * The peers' tables. Who is a member, and in which cell, is read from the reviews' outcomes. Closes, shares and rates
 * are the market generator's own, so agreement checks the product's handling of every action and update.
 */
export function peerTables(market, indexes, outcomes) {
  const cells = new Map();
  const cellOf = ({ country, size, sector }) => {
    const key = `${country} ${size} ${sector}`;
    const currency = CURRENCIES.indexOf(COUNTRIES.find((place) => place.country === country).currency);
    if (!cells.has(key)) cells.set(key, { id: cells.size, labels: { country, size, sector }, currency });
    return cells.get(key).id;
  };
  const placements = outcomes.map(({ effective, members }) => ({
    day: parseDay(effective),
    cells: new Map(members.map(({ security, fields }) => [security, cellOf(fields)])),
  }));
  const holdings = market.periods.map(({ day, seats }) => {
    const placed = placements.findLast((placement) => placement.day <= day).cells;
    return {
      cells: Int32Array.from(seats, ({ security }) => placed.get(security) ?? 0),
      shares: Float64Array.from(seats, ({ security, shares }) => (placed.has(security) ? shares : 0)),
    };
  });
  const all = [...cells.values()];
  const members = indexes.map((index) =>
    Int32Array.from(
      all.filter(({ labels }) => isInIndex(labels, index)),
      ({ id }) => id,
    ),
  );
  return { holdings, members, currencies: Int32Array.from(all, ({ currency }) => currency) };
}

/** Each index's value on each day, by day and then index. */
export function floor({ size, dayCount, closes, usdPer, periodOf }, { holdings, members, currencies }) {
  const values = new Float64Array(dayCount * members.length);
  const sums = new Float64Array(currencies.length);
  for (let day = 0; day < dayCount; day++) {
    const { cells, shares } = holdings[periodOf[day]];
    const rates = usdPer[day];
    sums.fill(0);
    for (let seat = 0, at = day * size; seat < size; seat++) sums[cells[seat]] += closes[at + seat] * shares[seat];
    for (let cell = 0; cell < sums.length; cell++) sums[cell] *= rates[currencies[cell]];
    for (let index = 0; index < members.length; index++) {
      const own = members[index];
      let value = 0;
      for (let i = 0; i < own.length; i++) value += sums[own[i]];
      values[day * members.length + index] = value;
    }
  }
  return values;
}

export async function openDuckDb() {
  return (await DuckDBInstance.create(':memory:', { threads: '2' })).connect();
}

async function fill(db, table, columns, count, rowAt) {
  const types = Object.values(columns);
  await db.run(`CREATE TABLE ${table} (${Object.entries(columns).map(([name, type]) => `${name} ${type}`)})`);
  const appender = await db.createAppender(table);
  for (let start = 0; start < count; start += 2048) {
    const chunk = DuckDBDataChunk.create(types);
    chunk.setRows(Array.from({ length: Math.min(2048, count - start) }, (_, i) => rowAt(start + i)));
    appender.appendDataChunk(chunk);
  }
  appender.closeSync();
}

const VALUES = `
  WITH by_cell AS (
    SELECT day, cell, sum(close * shares) AS amount FROM prices JOIN holdings USING (period, seat) GROUP BY day, cell
  ), in_dollars AS (
    SELECT day, cell, amount * usd_per AS value FROM by_cell JOIN cells USING (cell) JOIN rates USING (day, currency)
  )
  SELECT day, index_id, sum(value) AS value FROM in_dollars JOIN index_cells USING (cell) GROUP BY day, index_id`;

/** Loads the tables into memory, and gives the query to time and a way to read its answer. */
export async function duckDbPeer({ size, dayCount, closes, usdPer, periodOf }, { holdings, members, currencies }) {
  const db = await openDuckDb();
  const pairs = members.flatMap((cells, index) => Array.from(cells, (cell) => [index, cell]));
  const split = (i, by) => [Math.floor(i / by), i % by];
  await fill(db, 'prices', { day: INTEGER, seat: INTEGER, period: INTEGER, close: DOUBLE }, closes.length, (i) => {
    const [day, seat] = split(i, size);
    return [day, seat, periodOf[day], closes[i]];
  });
  await fill(
    db,
    'holdings',
    { period: INTEGER, seat: INTEGER, cell: INTEGER, shares: DOUBLE },
    holdings.length * size,
    (i) => {
      const [period, seat] = split(i, size);
      return [period, seat, holdings[period].cells[seat], holdings[period].shares[seat]];
    },
  );
  await fill(db, 'rates', { day: INTEGER, currency: INTEGER, usd_per: DOUBLE }, dayCount * CURRENCIES.length, (i) => {
    const [day, currency] = split(i, CURRENCIES.length);
    return [day, currency, usdPer[day][currency]];
  });
  await fill(db, 'cells', { cell: INTEGER, currency: INTEGER }, currencies.length, (cell) => [cell, currencies[cell]]);
  await fill(db, 'index_cells', { index_id: INTEGER, cell: INTEGER }, pairs.length, (i) => pairs[i]);
  return {
    run: () => db.run(`CREATE OR REPLACE TABLE answer AS ${VALUES}`),
    async values() {
      const values = new Float64Array(dayCount * members.length);
      const [days, indexes, sums] = (await db.runAndReadAll('FROM answer')).getColumns();
      sums.forEach((value, i) => (values[days[i] * members.length + indexes[i]] = value));
      return values;
    },
    close: () => db.closeSync(),
  };
}

/** Throws unless two sets of values agree to nine digits. */
export function requireSame(name, ours, theirs) {
  const at = ours.findIndex((value, i) => !(Math.abs(value - theirs[i]) <= 1e-9 * Math.abs(value)));
  if (at >= 0 || ours.length !== theirs.length)
    throw new Error(`${name} gives ${theirs[at]} where we give ${ours[at]}, at ${at}.`);
}
