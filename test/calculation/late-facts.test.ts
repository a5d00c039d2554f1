import { actions, FRI, holding, MON, prices, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv, expectClose, expectSameLevels } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

/** Publishes Monday to Wednesday, records something late, and publishes the days that follow. */
async function late({ before, files = {}, kind = 'actions', rows, after }) {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket(before, files));
  const published = await ledger.levels('small');
  await ledger.import(kind, kind === 'actions' ? actions(rows) : rows);
  expect(await ledger.levels('small')).toEqual(published);
  await ledger.import('prices', prices(after, THU));
  await ledger.closeThrough();
  expect(await ledger.verify()).toMatchObject({ ok: true });
  const on = (asOf, view = 'published') => ledger.state('small', { asOf, view });
  return { ledger, thursday: await on(THU), corrected: await on(THU, 'corrected'), on };
}

const flatB = [50, 50, 50];

test('a late split corrects the shares from the next day with no jump, and the past stands', async () => {
  const { thursday, corrected } = await late({
    before: { A: [100, 50, 50], B: flatB },
    rows: `X,${TUE},A,split,2,1,,,`,
    after: { A: [55], B: [50] },
  });
  expect(holding(thursday, 'A').shares).toBe(20);
  expectClose(thursday.level, 750 * 1.05);
  expectClose(corrected.level, 1050);
});

test('a carried close is first adjusted for the late split', async () => {
  const { thursday } = await late({
    before: { A: [100], B: flatB },
    rows: `X,${TUE},A,split,2,1,,,`,
    after: { A: [55], B: [50] },
  });
  expectClose(thursday.level, 1050);
});

test('a split dated a day early is repaired in the corrected view by correcting its date', async () => {
  const { ledger } = await late({
    before: { A: [100, 100, 50], B: flatB },
    files: { 'actions.csv': actions(`X,${TUE},A,split,2,1,,,`) },
    rows: `X,${WED},A,split,2,1,,,`,
    after: { A: [50], B: [50] },
  });
  expectSameLevels(await ledger.levels('small'), { [MON]: 1000, [TUE]: 1500, [WED]: 1000, [THU]: 1000 });
  expectSameLevels(await ledger.levels('small', { view: 'corrected' }), {
    [MON]: 1000,
    [TUE]: 1000,
    [WED]: 1000,
    [THU]: 1000,
  });
});

test("a late dividend is booked on the next day, at its ex-date's index shares", async () => {
  const { thursday, corrected } = await late({
    before: { A: [100, 100, 50], B: flatB },
    files: { 'actions.csv': actions(`S,${WED},A,split,2,1,,,`) },
    rows: `D,${TUE},A,dividend,,,2,,`,
    after: { A: [50], B: [50] },
  });
  expect([thursday.level, thursday.total, thursday.net]).toEqual([1000, 1010, 1007]);
  expectClose(corrected.total, 1010);
});

test('a cancelled dividend is a negative one on the next day, and only once', async () => {
  const { on } = await late({
    before: { A: [100, 100, 100], B: flatB },
    files: { 'actions.csv': actions(`D,${TUE},A,dividend,,,2,,`) },
    rows: `D,${TUE},A,cancel,,,,,`,
    after: { A: [100, 100], B: [50, 50] },
  });
  expectClose((await on(THU)).total, 1010 * 0.99);
  expectClose((await on(FRI)).total, 1010 * 0.99);
  expect((await on(FRI, 'corrected')).total).toBe(1000);
});

test('a late special dividend is booked as cash once the security has traded ex', async () => {
  const rows = `D,${TUE},A,special_dividend,,,10,,`;
  const { thursday } = await late({ before: { A: [100, 90, 90], B: flatB }, rows, after: { A: [90], B: [50] } });
  expect(thursday.level).toBe(950);
  expectClose(thursday.total, 1000);
  expectClose(thursday.net, 985);
});

test('before it has traded ex, it lowers the carried close and is not counted twice', async () => {
  const rows = `D,${TUE},A,special_dividend,,,10,,`;
  const { thursday } = await late({ before: { A: [100], B: flatB }, rows, after: { A: [90], B: [50] } });
  expectClose(thursday.level, 1000);
  expectClose(thursday.total, 1000);
  expectClose(thursday.net, (1000 * 1870) / 1900);
});

test.each([TUE, WED, THU])('a late exit price with the ex-date %s is borne on the next day', async (exDate) => {
  const { on } = await late({
    before: { A: [100, 100, 100], B: flatB },
    rows: `X,${exDate},A,delete,,,10,,`,
    after: { B: [50, 55] },
  });
  expectClose((await on(THU)).level, 550);
  expect(holding(await on(THU), 'A').close).toBe(10);
  expectClose((await on(FRI)).level, 605);
  expect(holding(await on(FRI), 'A')).toBeUndefined();
});

test('a corrected exit price is borne for the difference', async () => {
  const { thursday } = await late({
    before: { A: [100], B: flatB },
    files: { 'actions.csv': actions(`X,${WED},A,delete,,,40,,`) },
    rows: `X,${WED},A,delete,,,10,,`,
    after: { B: [50] },
  });
  expectClose(thursday.level, 550);
});

test('a corrected close mends the price level on the next day, even if that day carries it', async () => {
  const { ledger } = await late({
    before: { A: [100, 100, 1000], B: flatB },
    kind: 'prices',
    rows: prices({ A: [110] }, WED),
    after: { B: [50] },
  });
  expectSameLevels(await ledger.levels('small'), { [MON]: 1000, [TUE]: 1000, [WED]: 5500, [THU]: 1050 });
});

test('a late share update and a late deletion are taken up at the published closes', async () => {
  const shares = await late({
    before: { A: [100, 100, 200], B: flatB },
    kind: 'shares',
    rows: csv(`date,security,float; ${TUE},A,1`),
    after: { A: [220], B: [50] },
  });
  expectClose(shares.thursday.level, (1500 * 5400) / 5000);
  expectClose(shares.corrected.level, 1800);

  const members = await late({
    before: { A: [100, 100, 200], B: flatB },
    kind: 'members',
    rows: csv(`date,index,security,change; ${TUE},small,A,delete`),
    after: { A: [220], B: [55] },
  });
  expectClose(members.thursday.level, 1650);
  expectClose(members.corrected.level, 1100);
});

test('a split or a new security for next year leaves every earlier digest as it was', async () => {
  const [plain, other] = [await TestLedger.open(), await TestLedger.open()];
  const market = smallMarket({ A: [100, 101, 102], B: flatB });
  await plain.run(market);
  await other.run(market, { through: TUE });
  await other.import('securities', csv('security,name,currency,country; 0,Aardvark,EUR,DE'));
  await other.import('actions', actions('X,2025-03-03,A,split,2,1,,,'));
  await other.closeThrough();
  for (const query of [{ asOf: TUE }, { asOf: WED }, { asOf: WED, view: 'corrected' }]) {
    expect((await other.state('small', query)).digest).toBe((await plain.state('small', query)).digest);
  }
  expect((await other.events({ type: 'DayPublished', last: 1 }))[0].payload.lateSince).toBeNull();
});
