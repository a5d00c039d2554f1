import { FRI, methodology, MON, prices, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv, fixture, readCsv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

const flat = { A: [100, 100, 100], B: [50, 50, 50] };
const digests = async (ledger) => (await ledger.events({ type: 'DayPublished' })).map(({ payload }) => payload.digest);

test('digests are the same closed day by day, after a rebuild, and with no snapshots', async () => {
  const [atOnce, daily] = [await TestLedger.open(), await TestLedger.open()];
  const dates = readCsv(fixture('toy-market/expected-levels.csv')).map(({ date }) => date);
  await atOnce.run(fixture('toy-market/input'));
  await daily.run(fixture('toy-market/input'), { through: dates[0] });
  for (const date of dates) await daily.closeThrough(date);
  const expected = await digests(atOnce);
  expect([expected.length, await digests(daily)]).toEqual([50, expected]);

  const stateDigests = () =>
    Promise.all([0, 31, 32, 40, 49].map(async (i) => (await daily.state('toy', { asOf: dates[i] })).digest));
  const levels = await daily.levels('toy');
  await daily.sql('DELETE FROM snapshots');
  expect(await stateDigests()).toEqual([0, 31, 32, 40, 49].map((i) => expected[i]));
  expect(await daily.api.post('rebuilds')).toMatchObject({ snapshots: 3 });
  expect(await stateDigests()).toEqual([0, 31, 32, 40, 49].map((i) => expected[i]));
  expect(await daily.levels('toy')).toEqual(levels);
});

test('a close refuses a future day, and stops at the last day that has prices', async () => {
  const now = { now: `${FRI}T20:00:00Z` };
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket(flat), { through: MON }, now);
  await expect(ledger.closeThrough('2024-03-09', now)).rejects.toMatchObject({ code: 'future-day' });
  const { ok, families, position } = await ledger.closeThrough(FRI, now);
  expect([ok, families[0]]).toMatchObject([
    true,
    { days: 2, through: WED, status: 'waiting', reason: `no prices for ${THU}` },
  ]);
  expect((await ledger.closeThrough(FRI, now)).position).toBe(position);
});

test('days before the launch are back-tested, and a sandbox closes no further than its clock', async () => {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket(flat), {}, { now: `${TUE}T22:00:00Z` });
  const levels = await ledger.api.get<any[]>('indexes/small/levels');
  expect(levels.map(({ date, backTested }) => [date, backTested])).toEqual([
    [MON, true],
    [TUE, false],
  ]);
});

test("the global family waits for New York's closes while the Japanese one closes", async () => {
  const ledger = await TestLedger.open();
  const reply = await ledger.run(
    smallMarket(
      { A: [100, 101], B: [50] },
      {
        'securities.csv': csv('security,name,currency,country,exchange; A,Alpha,USD,JP,XTKS; B,Beta,USD,US,XNYS'),
        'members.csv': csv(`date,index,security,change; ${MON},small,A,add; ${MON},small,B,add; ${MON},japan,A,add`),
        'japan.yaml': methodology({ id: 'japan' }),
      },
    ),
  );
  expect(reply.families).toMatchObject([
    { family: 'small', through: MON, status: 'waiting', reason: `no prices for ${TUE} from XNYS` },
    { family: 'japan', through: TUE, status: 'closed' },
  ]);
  await ledger.import('calendars', csv(`date,calendar,status; ${TUE},XNYS,disrupted`));
  expect((await ledger.closeThrough()).families[0]).toMatchObject({ through: TUE, level: 1005 });
});

test.each([
  ['price', { 'prices.csv': prices({ A: [100], B: [null, 50] }) }, `member B has no price on or before ${MON}`],
  ['shares', { 'shares.csv': csv(`date,security,shares; ${MON},A,10`) }, 'member B has no shares'],
  [
    'FX rate',
    { 'securities.csv': csv('security,name,currency,country; A,a,USD,US; B,b,GBX,GB') },
    'member B has no FX rate for GBP',
  ],
])('a member with no %s stops the close, and the row that added it is named', async (_, files, cause) => {
  const ledger = await TestLedger.open();
  const { ok, families } = await ledger.run(smallMarket(flat, files));
  expect([ok, families[0].status, families[0].days]).toEqual([false, 'failed', 0]);
  expect(families[0].reason).toContain(`members.csv, row 3: ${cause}`);
});

test('two servers that close at once publish each day once', async () => {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket(flat), { through: MON });
  const second = await TestLedger.open({ url: ledger.url, dataFolder: ledger.dataFolder });
  const replies = await Promise.all([ledger.closeThrough(), second.closeThrough()]);
  expect(replies.map(({ families }) => families[0].days).sort()).toEqual([0, 2]);
  expect(await second.verify()).toMatchObject({ ok: true, publications: 3 });
});

test('knownAt takes a position or a time, and sees only whole batches', async () => {
  const ledger = await TestLedger.open();
  const first = await ledger.run(smallMarket(flat), { through: MON }, { now: `${MON}T22:00:00Z` });
  const second = await ledger.closeThrough(WED, { now: `${WED}T22:00:00Z` });
  const daysAt = async (knownAt) => Object.keys(await ledger.levels('small', { knownAt }));
  for (const knownAt of [first.position, first.position + 1, MON, `${WED}T22:00:00Z`])
    expect(await daysAt(knownAt)).toEqual([MON]);
  for (const knownAt of [second.position, WED, `${WED}T23:01+01:00`])
    expect(await daysAt(knownAt)).toEqual([MON, TUE, WED]);
  await expect(daysAt('2020-01-01')).rejects.toThrow('There is no index "small"');
  await expect(daysAt(second.position + 1)).rejects.toThrow(`ends at position ${second.position}`);
});
