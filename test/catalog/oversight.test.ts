import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

const weekdays = (first, count) =>
  Array.from({ length: count }, (_, i) => new Date(Date.parse(first) + 864e5 * i))
    .filter((day) => day.getUTCDay() % 6 > 0)
    .map((day) => day.toISOString().slice(0, 10));
const table = (heading, rows) => [heading, ...rows].join('\n');
const HEAD = 'currency: USD\ncalendar: weekdays\nbase: { date: 2024-01-31, level: 100 }';

test('analyses are worked out for any indexes, and stay with a proposal', async () => {
  const banded = (settings = '') => `id: banded\nname: Banded\n${HEAD}\ndimensions: [country, size]
reviews: [{ months: [2, 3], cutOff: { businessDay: -1 }, afterClose: { businessDay: -1 } }]
steps:
  - { step: label, as: country, first: [nationality, country] }
  - { id: size, step: band, as: size, scale: rank, bands: [{ label: large, upTo: 1 }], rest: small${settings} }`;
  // A and B change places in February, and back in March.
  const closes = (date) => ({ A: date.startsWith('2024-02') ? 90 : 110, B: 100, C: 40 });
  const ledger = await TestLedger.open();
  await ledger.run({
    'securities.csv': csv('security,name,currency,country; A,Alpha,USD,US; B,Beta,USD,US; C,=1+1,USD,US'),
    'shares.csv': csv('date,security,shares; 2024-01-31,A,1; 2024-01-31,B,1; 2024-01-31,C,1'),
    'attributes.csv': csv('date,security,nationality; 2024-01-31,B,GB'),
    'members.csv': csv('date,index,security,change; 2024-01-31,pair,A,add; 2024-01-31,pair,B,add'),
    'prices.csv': table(
      'date,security,close',
      weekdays('2024-01-31', 62).flatMap((date) => Object.entries(closes(date)).map((row) => `${date},${row}`)),
    ),
    'banded.yaml': banded(),
    'pair.yaml': `id: pair\nname: Pair\n${HEAD}\nmembers: listed`,
  });
  const { api } = ledger;
  const pair = { first: 'pair', second: 'banded' };

  expect(await api.get('analyses/turnover', pair)).toMatchObject({
    ...{ from: { members: 2, value: 210 }, to: { members: 3, value: 250 }, leaving: 0, joining: 1, twoWay: 40 },
    ...{ twoWayShare: expect.closeTo(40 / 210, 12), weightTurnover: expect.closeTo(0.32, 12) },
  });
  const nationalities = async (query) =>
    (await api.get<any>('analyses/nationality', query)).differences.map((row) => [
      row.name,
      row.first?.country,
      row.second.country,
    ]);
  expect(await nationalities(pair)).toEqual([['Beta', 'US', 'GB']]);
  expect(await nationalities({ ...pair, country: 'us' })).toEqual([
    ['Beta', 'US', 'GB'],
    ['=1+1', undefined, 'US'],
  ]);

  const terms = { topic: 'construction', effective: '2099-01-05', reason: 'Fewer trades.' };
  const { id } = await api.post<any>('changes', terms, [{ name: 'draft.yaml', content: banded(', multiplier: 1.25') }]);
  await api.post(`changes/${id}/analyses/sweep`, { setting: 'size.multiplier', values: ['1', '1.25'] });
  await api.post(`changes/${id}/analyses/turnover`, pair);
  const [{ result }] = await api.get<any[]>(`changes/${id}/analyses`);
  expect(result.runs[0]).toMatchObject({ value: '1', leaving: 4, betweenBands: 2 });
  expect(result.runs[0].reviews[0].bands[0]).toMatchObject({
    band: 'large',
    valueLeaving: 90,
    valueJoining: 100,
    net: 10,
    twoWay: 190,
  });
  expect(result.runs[1]).toMatchObject({ value: '1.25', leaving: 0, betweenBands: 0 });
  expect((await api.get<any>(`changes/${id}`)).analyses).toMatchObject([
    { kind: 'sweep', by: 'secretary', current: true },
    { number: 2 },
  ]);

  const sweep = (request) => api.post('analyses/sweep', { name: 'banded', ...request });
  await expect(sweep({ setting: 'sise.multiplier', values: ['1'] })).rejects.toThrow('Did you mean "size"');
  await expect(sweep({ setting: 'size.multiplier', values: ['wide'] })).rejects.toThrow(
    'size.multiplier cannot be wide',
  );
  await expect(sweep({ setting: 'size.bands.2.upTo', values: ['2'] })).rejects.toThrow('item "2" of a list of 1');
  await expect(sweep({ values: ['1'] })).rejects.toThrow('Give a setting with its values');
  expect((await api.with({ as: 'secretary' }).get(`changes/${id}`)).blocked).toEqual({});
  await api.post(`changes/${id}/withdrawal`, { reason: 'Later.' });
  expect(Object.keys((await api.get(`changes/${id}`)).blocked)).toEqual(['withdraw', 'declareConflict']);
  await expect(api.post(`changes/${id}/analyses/turnover`, pair)).rejects.toThrow('nothing more can be attached');
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

test("the Shariah board's exception, report and error notice", async () => {
  const ids = ['OK', 'ERR', 'OLD', 'FALLS', 'BANK'];
  const accounts = (date, id, debt, prohibited = 0) => `${date},${id},Energy,0,0,${debt},0,0,${prohibited},100`;
  const ledger = await TestLedger.open();
  const on = (date) => ledger.api.with({ now: `${date}T23:00:00Z` });
  await ledger.run(
    {
      'securities.csv': table(
        'security,name,currency,country',
        ids.map((id) => `${id},${id},USD,US`),
      ),
      'shares.csv': table(
        'date,security,shares',
        ids.map((id) => `2024-01-31,${id},10`),
      ),
      'prices.csv': table(
        'date,security,close',
        weekdays('2024-01-31', 64).flatMap((date) => ids.map((id) => `${date},${id},10`)),
      ),
      'attributes.csv': table(
        'date,security,sector,cash_usd,receivables_usd,debt_usd,interest_securities_usd,interest_income_usd,prohibited_revenue_usd,revenue_usd',
        [
          ...['OK', 'ERR', 'FALLS'].map((id) => accounts('2023-12-29', id, 10)),
          ...[
            accounts('2023-06-30', 'OLD', 10),
            accounts('2023-12-29', 'BANK', 10, 90),
            accounts('2024-02-12', 'FALLS', 40),
          ],
        ],
      ),
      'actions.csv': csv(
        'id,ex_date,security,type,amount; in,2024-02-06,ERR,dividend,0.5; after,2024-02-19,ERR,dividend,0.5',
      ),
      'islamic.yaml': `extends: islamic\nparent: null\n${HEAD}`,
    },
    {},
    { now: '2024-02-14T23:00:00Z' },
  );
  const wednesday = on('2024-02-14');
  const remove = (request) =>
    wednesday.post('indexes/islamic/compliance/removals', { reason: 'It sells <wine>.', ...request });
  await remove({ security: 'ERR', inErrorSince: '2024-01-31' });
  await expect(remove({ security: 'ERR' })).rejects.toThrow('ERR leaves on 2024-02-19');
  await expect(remove({ security: 'BANK' })).rejects.toThrow('"BANK" is not a member');
  const except = (request) =>
    wednesday.post('indexes/islamic/compliance/exceptions', {
      security: 'OLD',
      reason: 'Yearly accounts.',
      ...request,
    });
  await expect(except({ until: '2024-06-30', step: 'debt' })).rejects.toThrow('Name one of recent-accounts');
  await except({ until: '2024-02-29' });
  await except({ until: '2024-06-30' });

  const report = await wednesday.get<any>('indexes/islamic/compliance');
  expect(report.screenings.map(({ security, step }) => [security, step])).toEqual([
    ['BANK', 'impure-income'],
    ['ERR', undefined],
    ['FALLS', undefined],
    ['OK', undefined],
    ['OLD', 'recent-accounts'],
  ]);
  expect(report.screenings[0]).toMatchObject({
    sector: 'Energy',
    permissible: false,
    figures: { debt_ratio: 0.1, impure_ratio: 0.9 },
  });
  expect(report.breaches).toMatchObject([{ security: 'FALLS', step: 'debt' }]);
  expect(report.removals).toMatchObject([{ security: 'ERR', dividends: [{ id: 'in', amount: 0.5, currency: 'USD' }] }]);
  expect(await wednesday.get('notices')).toContainEqual(
    expect.objectContaining({ kind: 'removal', effective: '2024-02-19' }),
  );

  await on('2024-04-02').post('closes', {});
  const members = async (asOf) =>
    (await ledger.state('islamic', { asOf })).constituents.map(({ security }) => security).sort();
  expect([await members('2024-02-16'), await members('2024-02-19')]).toEqual([
    ['ERR', 'FALLS', 'OK'],
    ['FALLS', 'OK'],
  ]);
  // Nothing has corrected ERR's accounts, and the next review must not take it back on them.
  expect(await members('2024-04-01')).toEqual(['OK', 'OLD']);
  expect(await ledger.verify()).toMatchObject({ ok: true });
});
