import pg from 'pg';
import { formatDay, parseDay, weekdayOf } from '../../src/domain/base/calendar/day.js';
import { methodology, MON, smallMarket } from '../support/small-market.js';
import { csv } from '../support/tables.js';

/** The small market over many days, with a second, price-weighted family. `level` is worked out here, by hand. */
export function longMarket(length) {
  const days = [];
  for (let day = parseDay(MON); days.length < length; day++) {
    const [a, b] = [100 + (days.length % 7), 50 + (days.length % 5)];
    if (weekdayOf(day) % 6 !== 0) days.push({ date: formatDay(day), a, b, level: (10 * a + 20 * b) / 2 });
  }
  const members = ['small', 'second'].flatMap((index) => [`${MON},${index},A,add`, `${MON},${index},B,add`]);
  const files = smallMarket(
    {},
    {
      'prices.csv': csv(
        `date,security,close; ${days.map(({ date, a, b }) => `${date},A,${a}; ${date},B,${b}`).join(';')}`,
      ),
      'members.csv': csv(`date,index,security,change; ${members.join(';')}`),
      'second.yaml': methodology({ id: 'second', weighting: 'price' }),
    },
  );
  return { days, files };
}

/** Makes whatever reads a table wait, until the function that it returns is called. */
export async function holdTable(url, table) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`BEGIN; LOCK TABLE ${table}`);
  const waiters = async () =>
    (await client.query('SELECT FROM pg_locks WHERE NOT granted AND relation = $1::regclass', [table])).rowCount;
  return Object.assign(() => client.end(), { waiters });
}
