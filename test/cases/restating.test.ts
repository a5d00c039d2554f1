import { casesOf, expectPublishedIsCorrected } from '../support/cases.js';
import {
  actions,
  FRI,
  holding,
  methodology,
  MON,
  prices,
  smallMarket,
  THU,
  TUE,
  WED,
} from '../support/small-market.js';
import { csv, expectClose, expectSameLevels } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

async function published(closes: any = { A: [100, 100, 100], B: [50, 50, 50] }, files = {}) {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket({ B: [50, 50, 50], ...closes }, files));
  const next = async (closesOn, day) => {
    await ledger.import('prices', prices(closesOn, day));
    await ledger.closeThrough();
  };
  return { ledger, next, ...casesOf(ledger) };
}

const priceRows = ({ impact }) => impact.filter(({ variant }) => variant === 'price');

test('a wrong close opens a case, whose restatement keeps the old record readable and issues a notice', async () => {
  const { ledger, list, show, decide } = await published({ A: [100, 110, 100] });
  const { case: id, position } = await ledger.import('prices', prices({ A: [101] }, TUE));
  expect(await list()).toMatchObject([
    { id, status: 'open', kind: 'price', reporter: 'operator', families: ['small'] },
  ]);

  const shown = await show(id);
  expect(priceRows(shown)).toMatchObject([{ index: 'small', date: TUE, published: 1050, corrected: 1005 }]);
  expectClose(priceRows(shown)[0].bp, 10_000 * (1005 / 1050 - 1));
  expect(shown.indexes[0]).toMatchObject({ days: 1, date: TUE, lastingBp: 0 });
  expect(shown.byCountry).toMatchObject([{ country: 'US', date: TUE, variant: 'price' }]);
  expectClose(shown.byCountry[0].bp, -450, 1e-9);
  expect(shown.attribution[0].byFact).toMatchObject([
    { subject: 'A', used: '110', latest: '101', file: 'prices.csv', row: 2 },
  ]);

  expect(await decide(id)).toMatchObject({ status: 'restated', days: 2, figures: 3, notice: `${id}-notice-1` });
  expectSameLevels(await ledger.levels('small'), { [MON]: 1000, [TUE]: 1005, [WED]: 1000 });
  expectSameLevels(await ledger.levels('small', { knownAt: position }), { [MON]: 1000, [TUE]: 1050, [WED]: 1000 });
  expect((await ledger.state('small', { asOf: TUE, knownAt: position })).level).toBe(1050);
  expect((await ledger.state('small', { asOf: TUE })).publication.manifest).toMatchObject({
    backdated: ['restatement-1'],
    supersedes: expect.any(Number),
  });
  const notice = await ledger.api.get<any>(`notices/${id}`);
  expect(notice.sections[1].table.rows[0]).toEqual([TUE, 'small', 'price', '1050.00', '1005.00']);
  expect((await show(id)).impact).toEqual(shown.impact);
  expect(new Set((await ledger.events({ from: position + 1 })).map(({ batchEnd }) => batchEnd)).size).toBe(1);
  await expect(decide(id)).rejects.toMatchObject({ code: 'case-closed' });
  await ledger.api.post('rebuilds');
  await expectPublishedIsCorrected(ledger, 'small');
});

test('facts that change no published day open no case', async () => {
  const { ledger, list } = await published();
  await ledger.import('prices', prices({ C: [5, 6, 7] }));
  await ledger.import('prices', csv(`date,security,close,volume; ${TUE},A,100,5000`));
  await ledger.import('attributes', csv(`date,security,sector; ${MON},A,Kites`));
  await ledger.import('securities', csv('security,name,currency,country; A,Alpha Renamed,USD,US; D,Delta,USD,US'));
  await ledger.import('actions', actions(`X,${THU},A,split,2,1,,,; Y,${TUE},C,dividend,,,1,,`));
  expect(await list()).toEqual([]);
});

test('a missed split that was corrected from then on stays so when a price error is restated', async () => {
  const { ledger, next, show, decide } = await published({ A: [100, 50, 50], B: [50, 50, 60] });
  const split = (await ledger.import('actions', actions(`X,${TUE},A,split,2,1,,,`))).case;
  expectClose((await show(split)).indexes[0].lastingBp, 10_000 * (1100 / 850 - 1), 1e-9);
  expect(await decide(split, 'prospective')).toMatchObject({ status: 'declined', days: 0, notice: null });
  await next({ A: [55], B: [50] }, THU);

  await decide((await ledger.import('prices', prices({ B: [50] }, WED))).case);
  expectSameLevels(await ledger.levels('small'), { [MON]: 1000, [TUE]: 750, [WED]: 750, [THU]: 750 * 1.05 });
  expect(holding(await ledger.state('small', { asOf: WED }), 'A').shares).toBe(10);
  expect((await ledger.verify()).problems).toEqual([]);
});

test.each([[[0, 1]], [[1, 0]]])(
  'two overlapping cases each show their own impact, restated in the order %j',
  async (order) => {
    const { ledger, next, show, decide } = await published();
    const dividend = (await ledger.import('actions', actions(`D,${TUE},A,dividend,,,2,,`))).case;
    const price = (await ledger.import('prices', prices({ B: [55, 55] }, TUE))).case;
    await next({ A: [100], B: [55] }, THU);
    const totals = async (id) =>
      (await show(id)).impact.filter(({ variant, date }) => variant === 'total' && date === TUE);
    expect([await totals(dividend), await totals(price)]).toMatchObject([[{ corrected: 1010 }], [{ corrected: 1050 }]]);

    await decide([dividend, price][order[0]]);
    expectClose((await ledger.levels('small', { variant: 'total' }))[TUE], order[0] === 0 ? 1010 : 1050);
    await decide([dividend, price][order[1]]);
    // The dividend, which Thursday had taken up, is counted once.
    expectSameLevels(await ledger.levels('small', { variant: 'total' }), {
      [MON]: 1000,
      [TUE]: 1060,
      [WED]: 1060,
      [THU]: 1060,
    });
    await expectPublishedIsCorrected(ledger, 'small');
  },
);

test('100 is corrected to 1010 and then to 101: restating the first case publishes 101', async () => {
  const { ledger, show, decide } = await published();
  const first = (await ledger.import('prices', prices({ A: [1010] }, TUE))).case;
  const second = (await ledger.import('prices', prices({ A: [101] }, TUE))).case;
  await decide(first);
  expect((await ledger.levels('small'))[TUE]).toBe(1005);
  expect(await show(second)).toMatchObject({ verdict: 'below-threshold', impact: [] });
  expect(await decide(second)).toMatchObject({ status: 'restated', days: 0, notice: null });
});

test('a restatement can be restated, and every version stays readable', async () => {
  const { ledger, next, decide } = await published();
  const positions = [await ledger.position()];
  for (const close of [102, 104])
    positions.push((await decide((await ledger.import('prices', prices({ A: [close] }, TUE))).case)).position);
  await next({ A: [100], B: [50] }, THU);
  for (const [i, knownAt] of positions.entries())
    expect((await ledger.levels('small', { knownAt }))[TUE]).toBe(1000 + 10 * i);
  await expectPublishedIsCorrected(ledger, 'small');
});

test('a wrong FX rate is restated in every index that holds the currency, and in no other', async () => {
  const { ledger, list, show, decide } = await published(undefined, {
    'securities.csv': csv('security,name,currency,country; A,Alpha,EUR,DE; B,Beta,USD,US'),
    'fx.csv': csv(`date,currency,per_usd; ${MON},EUR,1; ${TUE},EUR,0.5; ${WED},EUR,1`),
    'members.csv': csv(
      `date,index,security,change; ${MON},small,A,add; ${MON},small,B,add; ${MON},europe,A,add; ${MON},america,B,add`,
    ),
    'europe.yaml': methodology({ id: 'europe' }),
    'america.yaml': methodology({ id: 'america' }),
  });
  const { case: id } = await ledger.import('fx', csv(`date,currency,per_usd; ${TUE},EUR,0.8`));
  expect((await list())[0].families).toEqual(['small', 'europe']);
  expect(priceRows(await show(id))).toMatchObject([
    { index: 'small', published: 1500, corrected: 1125 },
    { index: 'europe', published: 2000, corrected: 1250 },
  ]);

  expect(await decide(id, 'restate', { family: 'europe' })).toMatchObject({ status: 'open', parts: 1 });
  expect([(await ledger.levels('europe'))[TUE], (await ledger.levels('small'))[TUE]]).toEqual([1250, 1500]);
  expect((await ledger.levels('europe', { currency: 'EUR' }))[TUE]).toBe(1000);
  expect(await decide(id)).toMatchObject({ status: 'restated', parts: 1 });
  await expectPublishedIsCorrected(ledger, 'small');
});

test('a cancelled dividend leaves the price index alone, and restating it undoes the negative one too', async () => {
  const { ledger, next, show, decide } = await published(undefined, {
    'actions.csv': actions(`D,${TUE},A,dividend,,,2,,`),
  });
  const { case: id } = await ledger.import('actions', actions(`D,${TUE},A,cancel,,,,,`));
  const shown = await show(id);
  expect([shown.kind, priceRows(shown)]).toEqual(['dividend', []]);
  expectClose(
    shown.indexes.find(({ variant }) => variant === 'total').lastingBp,
    10_000 * (1000 / (1010 * 0.99) - 1),
    1e-9,
  );
  await next({ A: [100], B: [50] }, THU);
  await decide(id);
  expect(Object.values(await ledger.levels('small', { variant: 'total' }))).toEqual([1000, 1000, 1000, 1000]);
  await expectPublishedIsCorrected(ledger, 'small');
});

test('an action whose date is corrected twice is restated onto its last date', async () => {
  const { ledger, decide } = await published(
    { A: [100, 100, 100] },
    { 'actions.csv': actions(`X,${TUE},A,split,2,1,,,`) },
  );
  const { case: id } = await ledger.import('actions', actions(`X,${WED},A,split,2,1,,,`));
  await ledger.import('actions', actions(`X,${FRI},A,split,2,1,,,`));
  await decide(id);
  expect(Object.values(await ledger.levels('small'))).toEqual([1000, 1000, 1000]);
  await expectPublishedIsCorrected(ledger, 'small');
});

test('past members and shares are rewritten only if the decision says so', async () => {
  const { ledger, show, decide, step } = await published();
  await ledger.import('prices', prices({ C: [10, 10, 20] }));
  await ledger.import('shares', csv(`date,security,shares; ${MON},C,200`));
  const { case: id } = await ledger.import('members', csv(`date,index,security,change; ${TUE},small,C,add`));
  expect(await show(id)).toMatchObject({
    tradedFacts: 1,
    impact: expect.arrayContaining([expect.objectContaining({ corrected: 1500 })]),
  });
  expect((await show(id, { keepPositions: true })).impact).toEqual([]);

  expect(await decide(id)).toMatchObject({
    days: 0,
    warnings: expect.arrayContaining([expect.stringContaining('--rewrite-positions')]),
  });
  expect((await ledger.state('small')).members).toBe(2);
  await step(id, 'reopening');
  await decide(id, 'restate', { rewritePositions: true });
  expect(await ledger.state('small')).toMatchObject({ members: 3, level: 1500 });
  await expectPublishedIsCorrected(ledger, 'small');
});

test('a day that turns out to have been a holiday leaves the record', async () => {
  const { ledger, decide } = await published({ A: [100, 110, 120] });
  const knownAt = await ledger.position();
  await decide((await ledger.import('calendars', csv(`date,calendar,status; ${TUE},weekdays,closed`))).case);
  expectSameLevels(await ledger.levels('small'), { [MON]: 1000, [WED]: 1100 });
  expect(Object.keys(await ledger.levels('small', { knownAt }))).toEqual([MON, TUE, WED]);
  await expectPublishedIsCorrected(ledger, 'small');
});

test('a restatement that cannot be calculated records nothing', async () => {
  const { ledger, show, decide } = await published();
  const { case: id, position } = await ledger.import('members', csv(`date,index,security,change; ${TUE},small,C,add`));
  expect(await show(id)).toMatchObject({
    verdict: 'refer',
    warnings: expect.arrayContaining([expect.stringContaining('C has no price')]),
  });
  await expect(decide(id, 'restate', { rewritePositions: true })).rejects.toMatchObject({ code: 'cannot-calculate' });
  expect(await ledger.position()).toBe(position);
});
