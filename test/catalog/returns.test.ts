import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

const listed = (id, settings, currency = 'USD', date = '2024-01-31') =>
  `id: ${id}\nname: ${id}\ncurrency: ${currency}\ncalendar: weekdays\nbase: { date: ${date}, level: 100 }\nmembers: listed\n${settings}`;

describe('income', () => {
  const TAXES = { 10: -200, 30: 0, 40: 100, 46.5: 165 };
  const BASE = 'parent: null\nmembers: reviewed\nbase: { date: 2024-01-31, level: 100 }';
  let ledger;
  const paid = async (index, variant, close) =>
    ((await ledger.levels(index, { variant }))['2024-02-01'] / 100 - 1) * close;

  beforeAll(async () => {
    const only = (security) => `steps: [{ id: only, step: screen, field: security, in: ${security} }]`;
    const taxed = Object.keys(TAXES).map((rate) => [
      `${rate}.yaml`,
      listed(
        `tax-${rate}`,
        `returns: { taxCredits: { companyTax: 0.3 }, withholdingTax: { au: ${Number(rate) / 100} } }`,
      ),
    ]);
    ledger = await TestLedger.open();
    await ledger.run({
      'securities.csv': csv('security,name,currency,country; AU,A,USD,AU; NZ,N,NZD,NZ; IS,I,USD,US'),
      'countries.csv': csv('date,country,withholding_tax; 2024-01-31,AU,0.3; 2024-01-31,NZ,0.15; 2024-01-31,US,0.3'),
      'fx.csv': csv('date,currency,per_usd; 2024-01-31,NZD,1.6'),
      'shares.csv': csv('date,security,shares; 2024-01-31,AU,10; 2024-01-31,NZ,10; 2024-01-31,IS,10'),
      'prices.csv': csv(
        `date,security,close; ${['01-31', '02-01'].map((day) => `2024-${day},AU,10000; 2024-${day},NZ,2; 2024-${day},IS,50`).join(';')}`,
      ),
      'actions.csv': csv(`id,ex_date,security,type,amount,franking,tax_credit
        a,2024-02-01,AU,dividend,700,1,; n,2024-02-01,NZ,dividend,0.0625,,0.02431; i,2024-02-01,IS,dividend,2,,`),
      'attributes.csv':
        csv(`date,security,cash_usd,receivables_usd,debt_usd,interest_securities_usd,interest_income_usd,prohibited_revenue_usd,revenue_usd
        2024-01-31,IS,0,0,0,0,1,3,100`),
      'members.csv': csv(
        `date,index,security,change; ${Object.keys(TAXES)
          .map((rate) => `2024-01-31,tax-${rate},AU,add`)
          .join(';')}`,
      ),
      ...Object.fromEntries(taxed),
      'nz.yaml': `extends: new-zealand\n${BASE}\n${only('NZ')}`,
      'domestic.yaml': `extends: new-zealand-domestic\n${BASE}\n${only('NZ')}`,
      'islamic.yaml': `extends: islamic\n${BASE}`,
    });
  });

  test.each(Object.entries(TAXES))('at %s%%, the tax on a franked 700 is %d', async (rate, tax) => {
    expect(await paid(`tax-${rate}`, 'total', 10_000)).toBeCloseTo(1000, 8);
    expect(700 - (await paid(`tax-${rate}`, 'net', 10_000))).toBeCloseTo(tax, 8);
  });

  test('a New Zealand dividend of 6.25 cents counts as 8.928, and as 8.681 at home', async () => {
    expect(Math.floor(1e5 * (await paid('new-zealand', 'total', 2))) / 1000).toBe(8.928);
    expect(100 * (await paid('new-zealand-domestic', 'total', 2))).toBeCloseTo(8.681, 10);
  });

  test('impure income is taken out of total and net return, also after a rebuild', async () => {
    expect([await paid('islamic', 'total', 50), await paid('islamic', 'net', 50)]).toEqual([
      expect.closeTo(1.92, 10),
      expect.closeTo(1.344, 10),
    ]);
    await ledger.import('actions', csv('id,ex_date,security,type,amount; j,2024-02-02,IS,dividend,1'));
    await ledger.import('prices', csv('date,security,close; 2024-02-02,AU,10000; 2024-02-02,NZ,2; 2024-02-02,IS,50'));
    await ledger.api.post('rebuilds', {});
    await ledger.closeThrough();
    const levels = await ledger.levels('islamic', { variant: 'total' });
    expect(levels['2024-02-02'] / levels['2024-02-01']).toBeCloseTo(1 + 0.96 / 50, 12);
    expect(await ledger.verify()).toMatchObject({ ok: true });
  });

  test('franking on a split is refused', async () => {
    const split = csv('id,ex_date,security,type,new,old,franking; s,2024-03-01,AU,split,2,1,1');
    await expect(ledger.import('actions', split)).rejects.toThrow('a split takes no "franking"');
  });
});

describe('hedging and fixings', () => {
  const days = Array.from({ length: 41 }, (_, i) => new Date(Date.UTC(2024, 0, 31 + i)))
    .filter((day) => day.getUTCDay() % 6 > 0)
    .map((day, i) => {
      const spot = 150 + 4 * Math.sin(i);
      return {
        date: day.toISOString().slice(0, 10),
        time: day.getTime() / 864e5,
        yen: 3000 + 17 * i,
        dollars: 30 - i / 7,
        spot,
        forward: spot - 0.7,
      };
    });
  const rows = (heading, some, lines) => [heading, ...some.flatMap(lines)].join('\n');
  const prices = (some) =>
    rows('date,security,close,source', some, (day) => [`${day.date},J,${day.yen},`, `${day.date},U,${day.dollars},`]);
  const rates = (some) =>
    rows('date,currency,per_usd,source', some, (day) => [
      `${day.date},JPY,${day.spot},`,
      `${day.date},JPY,${day.forward},forward-1m`,
    ]);
  const files = (some, ids) => ({
    'securities.csv': csv('security,name,currency,country; J,J,JPY,JP; U,U,USD,US'),
    'shares.csv': csv('date,security,shares; 2024-01-31,J,100; 2024-01-31,U,100'),
    'members.csv': rows('date,index,security,change', ids, (id) => [
      `2024-01-31,${id},J,add`,
      `2024-01-31,${id},U,add`,
    ]),
    'prices.csv': prices(some),
    'fx.csv': rates(some),
  });
  const worth = (day) => day.yen / day.spot + day.dollars;

  /** H = H0 x (U / U0 + weight x ratio x (S0 / F0 - S0 / FI)). March 2024's last weekday is the 29th. */
  function hedged(ratio, series = days) {
    let [start, level, ends] = [days[0], 100, Date.UTC(2024, 1, 29) / 864e5];
    return series.map((day) => {
      const interpolated = day.spot + ((day.forward - day.spot) * (ends - day.time)) / (ends - start.time);
      const gain =
        (start.yen / start.spot / worth(start)) * ratio * (start.spot / start.forward - start.spot / interpolated);
      const today = level * (worth(day) / worth(start) + gain);
      if (day.time === ends) [start, level, ends] = [day, today, Date.UTC(2024, 2, 29) / 864e5];
      return expect.closeTo(today, 9);
    });
  }

  test('levels follow the formula across a roll, a snapshot and a late forward', async () => {
    const ledger = await TestLedger.open();
    const documents = {
      'a.yaml': listed('full', 'returns: { hedging: {} }'),
      'b.yaml': listed('half', 'returns: { hedging: { ratios: { JPY: 0.5 } } }'),
    };
    await ledger.run({
      ...files(days.slice(0, 12), ['full', 'half', 'plain']),
      ...documents,
      'c.yaml': listed('plain', ''),
    });
    const wrong = { ...days[12], forward: 140 };
    await ledger.import('prices', prices(days.slice(12)));
    await ledger.import('fx', rates([wrong, ...days.slice(13)]));
    await ledger.closeThrough(wrong.date);
    const { case: id } = await ledger.import('fx', rates([days[12]]));
    await ledger.closeThrough();

    const published = Object.values(await ledger.levels('full'));
    expect(published.toSpliced(12, 1)).toEqual(hedged(1).toSpliced(12, 1));
    expect(published[12]).not.toEqual(hedged(1)[12]);
    expect(Object.values(await ledger.levels('half', { view: 'corrected' }))).toEqual(hedged(0.5));
    expect(Object.values(await ledger.levels('plain'))).toEqual(hedged(0));
    const { impact, verdict } = await ledger.api.get<any>(`cases/${id}`);
    expect(new Set(impact.map(({ index }) => index))).toEqual(new Set(['full', 'half']));
    expect(verdict).not.toBe('below-threshold');

    const { hedge, rounding, divisorRounding } = await ledger.api.get<any>('indexes/full/explanation', {
      asOf: days[5].date,
    });
    expect(Math.abs(hedge)).toBeGreaterThan(0.1);
    expect([rounding, divisorRounding]).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
    expect(await ledger.verify()).toMatchObject({ ok: true });
  });

  // The first contracts mature on day 21, and the second are first valued on day 22.
  test.each([5, 21, 22])('ticks on day %i are hedged too, with forwards that move with spot', async (i) => {
    const [last, day] = [days[i - 1], days[i]];
    const ledger = await TestLedger.open();
    const documents = { 'a.yaml': listed('full', 'returns: { hedging: {} }\nintraday: {}') };
    await ledger.run({ ...files(days.slice(0, i), ['full']), ...documents }, {}, { now: `${last.date}T22:00:00Z` });
    const time = `${day.date}T12:00:00Z`;
    const ticks = [
      { security: 'J', price: day.yen, time },
      { security: 'U', price: day.dollars, time },
      { currency: 'JPY', per_usd: day.spot, time },
    ];
    const { position } = await ledger.api.with({ now: time }).post<any>('intraday-levels', { ticks });
    const level = hedged(1, days.with(i, { ...day, forward: (last.forward * day.spot) / last.spot }))[i];
    const { levels } = await ledger.api.get<any>(`messages/intraday/${position}`);
    expect(levels).toMatchObject([{ price: level, total: level, net: level }]);
  });

  test('a missing forward stops the hedged index, and a fixing is read only by the index that names it', async () => {
    const [first, second] = days;
    const ledger = await TestLedger.open();
    const { families } = await ledger.run({
      ...files([first], ['full', 'noon', 'plain']),
      'prices.csv': `${prices([first])}\n${second.date},U,31,\n${second.date},U,33,fixing-noon\n${second.date},J,3300,fixing-noon`,
      'fx.csv': csv(`date,currency,per_usd,source; ${first.date},JPY,150,; ${second.date},JPY,100,fixing-noon`),
      'a.yaml': listed('full', 'returns: { hedging: {} }'),
      'b.yaml': listed('noon', 'sources: { prices: fixing-noon, fx: fixing-noon }'),
      'c.yaml': listed('plain', ''),
    });
    expect(families.find(({ family }) => family === 'full').reason).toMatch(
      'no forward rate for JPY on or before 2024-01-31',
    );
    expect((await ledger.levels('noon'))[second.date]).toBeCloseTo((100 * (33 + 33)) / 50, 10);
    expect((await ledger.levels('plain'))[second.date]).toBeCloseTo((100 * (20 + 31)) / 50, 10);
  });
});
