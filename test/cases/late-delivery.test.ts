import { dayOf, formatDay, weekdayOf } from '../../src/domain/base/calendar/day.js';
import { Random } from '../../src/modules/demo/market/random.js';
import { casesOf } from '../support/cases.js';
import { TestLedger } from '../support/test-ledger.js';

const BASE = dayOf(2024, 1, 22);
const DAYS = Array.from({ length: 52 }, (_, i) => BASE + i).filter((day) => weekdayOf(day) % 6 !== 0);
const NAMES = Array.from({ length: 8 }, (_, i) => `S${i}`);
const HEADINGS = {
  fx: 'date,currency,per_usd',
  prices: 'date,security,close',
  shares: 'date,security,shares,announced',
  actions: 'id,ex_date,security,type,new,old,amount,announced',
};

const document = (id, more) => `id: ${id}\nname: ${id}\ncurrency: USD\ncalendar: weekdays
base: { date: ${formatDay(BASE)}, level: 1000 }
reviews: [{ months: [2, 3], cutOff: { month: -1, businessDay: -1 }, afterClose: { businessDay: 4 } }]\n${more}`;

const FIXED = {
  'securities.csv': [
    'security,name,currency,country',
    ...NAMES.map((name, i) => `${name},${name},${i % 2 ? 'EUR,DE' : 'USD,US'}`),
  ].join('\n'),
  'countries.csv': `date,country,withholding_tax\n${formatDay(BASE)},US,0.3\n${formatDay(BASE)},DE,0.25`,
  'large.yaml': document('large', 'universe: { shares: announced }\nsteps: [{ step: select, by: cap, count: 5 }]'),
  'top.yaml': document(
    'top',
    'parent: large\nsteps: [{ step: select, by: cap, count: 2 }, { step: weight, method: by-rank, by: cap, weights: [0.6, 0.4] }]',
  ),
};

/** Companies of much the same size, so that a late fact can change whom a review chooses. */
function marketRows(random) {
  const rows = [];
  for (const day of DAYS) {
    const [date, announced] = [formatDay(day), formatDay(day - 10)];
    const add = (kind, line) => rows.push({ kind, day, line });
    add('fx', `${date},EUR,${random.between(0.9, 1.1).toFixed(4)}`);
    for (const name of NAMES) {
      add('prices', `${date},${name},${random.between(80, 120).toFixed(2)}`);
      if (day === BASE || random.chance(0.04)) add('shares', `${date},${name},${900 + random.below(200)},${announced}`);
      if (day === BASE || !random.chance(0.06)) continue;
      add(
        'actions',
        `${name}-${day},${date},${name},${random.pick(['dividend,,,1.5', 'stock_dividend,1,20,', 'special_dividend,,,3'])},${announced}`,
      );
    }
  }
  return rows;
}

const fileOf = (kind, rows) =>
  [HEADINGS[kind], ...rows.filter((row) => row.kind === kind).map(({ line }) => line)].join('\n');
const filesOf = (rows) =>
  Object.fromEntries(
    Object.keys(HEADINGS)
      .filter((kind) => rows.some((row) => row.kind === kind))
      .map((kind) => [`${kind}.csv`, fileOf(kind, rows)]),
  );

test.each((process.env.SEEDS ?? '1').split(',').map(Number))(
  'seed %d: facts that come late, twice and out of order end as if they had come on time',
  async (seed) => {
    const random = new Random(`late delivery ${seed}`);
    const rows = marketRows(random);
    const punctual = await TestLedger.open();
    await punctual.run({ ...FIXED, ...filesOf(rows) });

    const deliveries = rows.flatMap((row) => {
      const isLate = row.day > BASE && !row.line.includes(',S0,') && random.chance(row.kind === 'prices' ? 0.12 : 0.35);
      const first = {
        ...row,
        on: isLate
          ? row.day + 1 + random.below(16)
          : row.kind === 'prices' || row.kind === 'fx'
            ? row.day
            : row.day - 10,
      };
      return random.chance(0.1) ? [first, { ...row, on: first.on + random.below(9) }] : [first];
    });
    const ledger = await TestLedger.open();
    const { list, show, decide } = casesOf(ledger);
    let [after, changedReviews] = [-Infinity, 0];
    const restateAll = async () => {
      const open = await list({ status: 'open' });
      for (const { id } of open.toSorted((a, b) => new Random(a.id + seed).next() - new Random(b.id + seed).next())) {
        if (changedReviews === 0) changedReviews += (await show(id)).reviews.length;
        await decide(id, 'restate', { rerunReviews: true });
      }
    };
    for (const day of [...DAYS.filter((_, i) => i % 4 === 0), DAYS.at(-1), Infinity]) {
      const arrived = deliveries.filter(({ on }) => on > after && on <= day).sort(() => random.next() - 0.5);
      const reply = await ledger.run(
        { ...FIXED, ...filesOf(arrived) },
        { through: formatDay(Math.min(day, DAYS.at(-1))) },
      );
      expect(reply.ok).toBe(true);
      if (day === DAYS[4 * (2 + seed)]) await restateAll();
      after = day;
    }
    expect(await ledger.levels('large')).not.toEqual(await punctual.levels('large'));
    for (const index of ['large', 'top']) {
      expect(await ledger.levels(index, { view: 'corrected', rerunReviews: true })).toEqual(
        await punctual.levels(index),
      );
    }

    await restateAll();
    for (const index of ['large', 'top']) {
      for (const variant of ['price', 'total', 'net']) {
        expect(await ledger.levels(index, { variant })).toEqual(await punctual.levels(index, { variant }));
      }
      expect((await ledger.state(index)).digest).toBe((await punctual.state(index)).digest);
    }
    expect([changedReviews > 0, (await ledger.verify()).problems]).toEqual([true, []]);
  },
);
