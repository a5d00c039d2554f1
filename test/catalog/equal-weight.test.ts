import { readdirSync, readFileSync } from 'node:fs';
import { Market, near } from '../review/market.js';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { fixture, readCsv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';
import { entry, parentWith, total } from './entry.js';

/** The last column of the rulebook's table, in per cent of float. */
const PRINTED = `A 0.0 B 1.0 C 4.0 D 7.0 E 10.0 F 0.3 G 0.6 H 0.3 I 0.5 J 0.7 K 0.1 L 0.0 M 3.0 N 0.1 O 0.1 P 0.6 Q 2.0
  R 0.5 S 4.0 T 0.0 U 5.7 V 0.1 W 0.0 X 0.0 Y 0.0 Z 0.8 AA 0.5 AB 0.6 AC 0.2 AD 9.0`;

test("the rulebook's capacity screen, in all 30 rows", async () => {
  const [shares, sectors] = ['shares', 'attributes'].map((kind) => readCsv(fixture('capacity-screen', `${kind}.csv`)));
  const market = new Market();
  readCsv(fixture('capacity-screen', 'prices.csv')).forEach(({ security, close }, i) =>
    market.stock(security, { close: Number(close), shares: Number(shares[i].shares), sector: sectors[i].sector }),
  );
  const { outcome, warnings, out, weights } = await market.review(entry('equal-weight'));

  const held = shares.map(({ security }) => {
    const { value } = outcome.decisions.get(security).find(({ step }) => step === 'capacity');
    return `${security} ${Number((100 * value).toFixed(4)).toFixed(1)}`;
  });
  expect(held.join(' ')).toBe(PRINTED.replace(/\s+/g, ' '));
  expect(out).toEqual({ D: 'capacity', E: 'capacity', U: 'capacity', AD: 'capacity' });
  expect(weights).toMatchObject(near({ C: 1 / 18, F: 1 / 18, V: 1 / 45, AC: 1 / 9, G: 1 / 27 }));
  expect(warnings).toEqual(['capacity-after: the notional portfolio would hold 8.0% of the float of C']);
});

test('sectors match in any spelling, one with none is out, and no column at all is refused', async () => {
  const market = new Market().stocks(
    { A: { sector: 'Health Care' }, B: { sector: 'health-care' }, C: { sector: 'Energy' }, D: {} },
    { cap: 1e6 },
  );
  const { weights, exclusion } = await market.review(entry('equal-weight'));
  expect(weights).toEqual(near({ A: 0.25, B: 0.25, C: 0.5 }));
  expect(exclusion.D.reason).toBe('it has no sector');
  await expect(new Market().stock('A').review(entry('equal-weight'))).rejects.toThrow(/"first-weights".*"sector"/);
});

test('the liquidity bar comes from the large caps, and small caps need half of it', async () => {
  // Logs of 17 eight times and 12 once: the mean is 16.444, the deviation 1.571, and the bar exp(13.3646) = 637,054.
  const large = Object.fromEntries([...'ABCDEFGH'].map((id) => [id, { addtv_usd: Math.exp(17) }]));
  const stocks = {
    ...large,
    THIN: { addtv_usd: Math.exp(12) },
    S1: { addtv_usd: 319_000 },
    S2: { addtv_usd: 318_000 },
  };
  const sizes = Object.fromEntries(Object.keys(stocks).map((id) => [id, { size: id[0] === 'S' ? 'small' : 'mid' }]));
  const market = new Market().stocks(stocks, { cap: 1e6, sector: 'x' });
  const { out, outcome } = await market.review(entry('global-equal-weight'), { parent: parentWith(sizes) });
  expect(outcome.figures['liquidity: bar']).toBeCloseTo(Math.exp(148 / 9 - 1.96 * Math.sqrt(200 / 81)), 4);
  expect(out).toEqual({ THIN: 'liquidity', S2: 'liquidity' });
});

describeWithSharedData('equal weight on large US companies', () => {
  test('a quarter follows the mean of the sectors, and every review verifies', async () => {
    const path = (name) => sharedData('us-large-2014-2016', 'input', name);
    const files = Object.fromEntries(readdirSync(path('')).map((name) => [name, readFileSync(path(name), 'utf8')]));
    const equal = 'extends: equal-weight\nparent: us-large\ncalendar: XNYS\nbase: { date: 2014-01-21, level: 1000 }';
    const ledger = await TestLedger.open();
    const { families } = await ledger.run({ ...files, 'equal.yaml': equal });
    expect(families.map(({ status }) => status)).toEqual(['closed', 'closed']);

    const [from, to] = ['2016-09-30', '2016-10-21'];
    const members = (await ledger.state('equal-weight', { asOf: '2016-10-03' })).constituents.map(
      (one) => one.security,
    );
    const sectors = new Map(
      readCsv(path('attributes.csv')).flatMap((row) =>
        row.date <= from && row.sector ? [[row.security, row.sector]] : [],
      ),
    );
    const prices = readCsv(path('prices.csv'));
    const closesOn = (day) =>
      new Map(prices.flatMap((row) => (row.date <= day ? [[row.security, Number(row.close)]] : [])));
    const [before, after] = [closesOn(from), closesOn(to)];
    const actions = readCsv(path('actions.csv')).filter((row) => row.ex_date > from && row.ex_date <= to);
    expect(actions.filter(({ type, security }) => type !== 'dividend' && members.includes(security))).toEqual([]);
    const growth = [...new Set(members.map((id) => sectors.get(id)))].map((sector) => {
      const own = members.filter((id) => sectors.get(id) === sector);
      return total(own.map((id) => after.get(id) / before.get(id))) / own.length;
    });
    const levels = await ledger.levels('equal-weight');
    expect(members.length).toBeGreaterThan(450);
    expect(levels[to] / levels[from]).toBeCloseTo(total(growth) / growth.length, 12);
    expect(await ledger.verify()).toMatchObject({ ok: true, reviews: 13 });
  });
});
