import { addMonths, formatDay, parseDay } from '../../src/domain/base/calendar/day.js';
import { decideSignOff } from '../../src/domain/record/decide-review.js';
import { CUT_OFF, Market, near } from '../review/market.js';
import { entry, Random, sortedBy, weightsBy } from './entry.js';

const COUNTRIES = { asia: ['JP', 'HK', 'AU', 'KR'], europe: ['DE', 'FR', 'GB', 'IT'], americas: ['US', 'CA', 'BR'] };

function stocks(count) {
  const random = new Random('resources');
  const sometimes = (value) => (random.chance(0.03) ? undefined : value);
  return Array.from({ length: count }, (_, i) => {
    const region = random.pick(Object.keys(COUNTRIES));
    return {
      id: `S${i}`,
      company: `C${random.chance(0.05) ? i - 1 : i}`,
      currency: 'EUR',
      country: random.pick(COUNTRIES[region]),
      region,
      cap: random.between(100, 9000),
      float: random.between(0.2, 1),
      sector: random.pick(['a', 'a', 'a', 'b', 'c', 'd', 'e']),
      industry: random.chance(0.04) ? random.pick(['Tobacco', 'Coal']) : 'Other',
      activity: random.chance(0.03) ? 'Arms & Ammunitions Manufacturing' : undefined,
      resource_use_score: sometimes(random.below(60)),
      dividend_yield: sometimes(random.below(300) / 5000),
      adtv_eur: sometimes(random.chance(0.1) ? 5e6 : random.between(1e6, 4e7)),
      volatility_3m: sometimes((10 + random.below(30)) / 100),
      volatility_12m: sometimes((10 + random.below(30)) / 100),
    };
  });
}

function marketOf(rows) {
  return new Market().stocks(Object.fromEntries(rows.map(({ id, ...row }) => [id, row])));
}

test('2,600 stocks go through the funnel as the ground rules word it', async () => {
  const rows = stocks(2600);
  const clean = rows.filter(({ industry, activity }) => industry === 'Other' && !activity);
  const single = [
    ...new Map(
      sortedBy(clean, (row) => row.adtv_eur ?? -1)
        .reverse()
        .map((row) => [row.company, row]),
    ).values(),
  ];
  const universe = Object.keys(COUNTRIES).flatMap((region) => {
    const own = single.filter((row: any) => row.region === region && row.country !== 'KR');
    expect(own.length).toBeGreaterThan(region === 'asia' ? 500 : 600);
    return sortedBy(own, (row) => row.cap * row.float).slice(0, 600);
  });
  const liquid = universe.filter((row) => row.adtv_eur >= 5e6 && row.volatility_3m && row.volatility_12m);
  const [income, risk] = [(row) => row.dividend_yield ?? 0, (row) => Math.max(row.volatility_3m, row.volatility_12m)];
  const best = sortedBy(sortedBy(liquid, (row) => row.resource_use_score ?? 0, income).slice(0, 900), income).slice(
    0,
    120,
  );
  const chosen = [];
  for (const row of sortedBy(best, (one) => -risk(one), income)) {
    const alike = (field) => chosen.filter((other) => other[field] === row[field]).length;
    if (chosen.length < 30 && alike('sector') < 7 && alike('country') < 5) chosen.push(row);
  }

  const { weights, exclusion } = await marketOf(rows).review(entry('resource-protection'));
  expect(chosen).toHaveLength(30);
  expect(weights).toEqual(near(weightsBy(chosen, (row) => 1 / risk(row))));
  expect(Object.values<any>(exclusion).some(({ reason }) => reason.startsWith('the quota for its sector'))).toBe(true);
});

const PLAIN = {
  ...{ currency: 'EUR', region: 'asia', sector: 'a', industry: 'Banks', activity: 'Lending', resource_use_score: 50 },
  ...{ dividend_yield: 0.03, adtv_eur: 1e7, volatility_3m: 0.2, volatility_12m: 0.2 },
};

test("a named listing is out, and a security's country is its exchange's", async () => {
  const market = new Market()
    .stock('5', { ...PLAIN, country: 'GB', exchange: 'XHKG', isin: 'GB0005405286', company: 'H', adtv_eur: 9e7 })
    .stock('HSBA', { ...PLAIN, region: 'europe', country: 'GB', exchange: 'XLON', isin: 'GB0005405286', company: 'H' })
    .stock('CN1', { ...PLAIN, country: 'CN', exchange: 'XHKG' })
    .stock('CN2', { ...PLAIN, country: 'CN', exchange: 'XSHG' });
  expect((await market.review(entry('resource-protection'))).out).toEqual({ 5: 'named-isin', CN2: 'asian-listing' });
});

test('too few survivors are used and escalated, and the sign-off needs a reason', async () => {
  const market = new Market().stocks(Object.fromEntries([...'ABCDEFG'].map((id) => [id, {}])), PLAIN);
  const { members, outcome, warnings } = await market.review(entry('resource-protection'));
  expect(members).toEqual([...'ABCDE']);
  expect(warnings).toEqual(['expect: escalated: only 5 survive, and the rules expect 30']);

  const review = { ...outcome, actor: 'operator', bodies: {} };
  const reviews = { get: () => review, standing: () => [review], signOff: () => undefined, isWithdrawn: () => false };
  const signer = { actor: 'committee', whyNotSecondTo: () => undefined };
  const record: any = { reviews, publications: { official: () => [] } };
  expect(() => decideSignOff(record, 1, review, signer)).toThrow(/was escalated.*only 5 survive/s);
  expect(decideSignOff(record, 1, review, signer, 'The market is that thin.').type).toBe('ReviewSignedOff');
});

test.each([
  ['region', 'region'],
  ['resource_use_score', 'score'],
  ['sector', 'least-volatile'],
])('without the column %s, the step "%s" refuses', async (column, step) => {
  const market = new Market().stock('A', { ...PLAIN, [column]: undefined });
  await expect(market.review(entry('resource-protection'))).rejects.toThrow(
    `"${step}": it needs the column "${column}"`,
  );
});

test.each(['industry', 'activity'])('without the column %s, its exclusion escalates the review', async (column) => {
  const market = new Market().stock('A', { ...PLAIN, [column]: undefined });
  const { warnings } = await market.review(entry('resource-protection'));
  expect(warnings).toContain(
    `${column}: escalated: no security has a value in the column "${column}" by the cut-off, so it screens nobody`,
  );
});

test("the parent's rules of float, history, size and trading", async () => {
  const listed = (months) => formatDay(addMonths(parseDay(CUT_OFF), -months));
  const market = new Market().stocks(
    {
      OK: { float: 0.15 },
      LOW: { float: 0.14 },
      STAYS: { float: 0.1 },
      FALLS: { float: 0.09 },
      YOUNG: { ipo_date: listed(2) },
      IDLE: { days_traded: 0.89 },
      SMALL: { cap: 149 },
      CLOSE: { cap: 300, float: 0.24 },
      TINY: { cap: 25 },
      QUIET: { traded_value_usd: 5e4 },
    },
    { region: 'europe', traded_value_usd: 1e6, days_traded: 0.9, ipo_date: listed(3) },
  );
  const { out } = await market.review(entry('resource-protection-parent'), { previous: { STAYS: {}, FALLS: {} } });
  expect(out).toEqual({
    ...{ LOW: 'float-to-join', FALLS: 'float-to-stay', YOUNG: 'history', IDLE: 'days-traded', SMALL: 'minimum-cap' },
    ...{ CLOSE: 'minimum-float-cap', TINY: 'top-float-cap', QUIET: 'top-traded-value' },
  });
});
