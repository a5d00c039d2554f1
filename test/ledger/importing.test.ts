import { actions, holding, methodology, MON, prices, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

async function published(files = {}) {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket({ A: [100, 100, 100], B: [50, 50, 50] }, files));
  const corrected = async (asOf = TUE) => holding(await ledger.state('small', { asOf, view: 'corrected' }), 'A');
  const retract = (request): Promise<any> => ledger.api.post('retractions', { reason: 'A test', ...request });
  return { ledger, corrected, retract };
}

describe('bad input is refused with its file, row and cause, and records nothing', () => {
  let ledger;
  beforeAll(async () => ({ ledger } = await published({ 'actions.csv': actions(`S,${THU},A,split,2,1,,,`) })));

  test.each([
    ['prices', `date,security,close; ${THU},A,1; ${THU},Z,1`, 3, /unknown security "Z"/],
    ['prices', `date,security,close; ${THU},A,1; ${THU},B,0`, 3, /close/],
    ['prices', `date,security,close; ${THU},A,Infinity`, 2, /close/],
    ['prices', `date,security,close; ${THU},A,1; 2024-02-30,A,1`, 3, /date/],
    [
      'prices',
      `date,security,close; ${THU},A,1; ${THU},B,1; ${THU},A,2`,
      4,
      /conflicts with row 2.* 2 here and 1 there/,
    ],
    ['shares', `date,security,float; ${THU},A,1.2`, 2, /float/],
    ['shares', `date,security,shares; ${THU},A,1; ${THU},A,2`, 3, /conflicts with row 2/],
    ['fx', `date,currency,per_usd; ${THU},XYZ,1`, 2, /currency/],
    ['securities', 'security,name,currency,country; D,Delta,ABC,US', 2, /currency/],
    ['members', `date,index,security,change; ${THU},small,Z,add`, 2, /unknown security "Z"/],
    ['attributes', `date,security,sector; ${THU},Z,Kites`, 2, /unknown security "Z"/],
    ['actions', actions(`X,${THU},A,merger,1,1,,,Z`), 2, /column other: unknown security "Z"/],
    ['actions', actions(`X,${THU},A,cancel,,,,,`), 2, /no action "X" to cancel/],
    ['actions', actions(`X,${THU},B,split,2,1,,,; X,${WED},B,split,2,1,,,`), 3, /conflicts with row 2/],
    ['actions', actions(`X,${THU},A,split,3,1,,,`), 2, /X is a split 3 for 1 .* S is a split 2 for 1/],
  ])('%s: %s', async (kind, rows, row, cause) => {
    const count = 'SELECT (SELECT count(*) FROM events) AS events, (SELECT count(*) FROM blobs) AS blobs';
    const before = await ledger.sql(count);
    const error = await ledger.import(kind, csv(rows)).catch((refusal) => refusal);
    expect(error.faults).toMatchObject([{ file: `${kind}.csv`, row }]);
    expect(error.message.split('\n').at(-1)).toMatch(cause);
    expect(await ledger.sql(count)).toEqual(before);
  });

  test('a fault in one file refuses all of them', async () => {
    const position = await ledger.position();
    const files = [
      { name: 'good.csv', content: prices({ A: [1], B: [1] }, THU) },
      { name: 'it\'s "bad".csv', content: prices({ A: [2] }, THU) },
    ];
    await expect(ledger.api.post('imports/prices', {}, files)).rejects.toThrow(
      'it\'s "bad".csv, row 2: conflicts with good.csv, row 2',
    );
    expect(await ledger.position()).toBe(position);
  });

  test.each([
    ['\u0000', 'U+0000'],
    ['\ud800', 'lone surrogate'],
  ])('a reason with %j names the field', async (text, cause) => {
    const refusal = await ledger.api
      .post('retractions', { import: 'prices-1', reason: `a${text}` })
      .catch((error) => error);
    expect(refusal.message).toContain('"reason"');
    expect(refusal.message).toContain(cause);
  });
});

test('a run with a bad file records none of its files', async () => {
  const ledger = await TestLedger.sandbox();
  const position = await ledger.position();
  await expect(ledger.run(smallMarket({ A: [100], Z: [1] }))).rejects.toThrow('prices.csv, row 3');
  expect(await ledger.position()).toBe(position);
});

test('rows that are known record nothing, and a known key with another value is a correction', async () => {
  const { ledger, corrected } = await published();
  const position = await ledger.position();
  expect(await ledger.import('prices', prices({ B: [50], A: [100] }))).toMatchObject({
    position,
    rows: 0,
    unchanged: 2,
  });
  const reply = await ledger.import('prices', prices({ A: [100, 101, 100, 100] }));
  expect(reply).toMatchObject({ rows: 2, added: 1, corrected: 1, unchanged: 2 });
  expect((await corrected()).close).toBe(101);
});

test('the original file, sent again after a correction, leaves it standing unless told otherwise', async () => {
  const { ledger, corrected } = await published();
  const original = prices({ A: [100, 100, 100], B: [50, 50, 50] });
  await ledger.import('prices', prices({ A: [101] }, TUE));
  expect(await ledger.import('prices', original)).toMatchObject({
    rows: 0,
    warnings: [expect.stringContaining('prices-1')],
  });
  expect((await corrected()).close).toBe(101);
  expect(await ledger.import('prices', original, { again: true })).toMatchObject({ rows: 1 });
  expect((await corrected()).close).toBe(100);
});

test('an empty cell leaves that figure as it is', async () => {
  const { ledger, corrected } = await published();
  await ledger.import('shares', csv(`date,security,shares,float; ${MON},A,,0.25; ${WED},A,40,`));
  expect([(await corrected(TUE)).shares, (await corrected(WED)).shares]).toEqual([5, 10]);
});

test("a methodology's first source wins, and an override beats it until it is withdrawn", async () => {
  const { ledger, corrected, retract } = await published({
    'index.yaml': methodology({ more: 'sources: { prices: [best] }' }),
  });
  const from = (source, close) =>
    ledger.import('prices', csv(`date,security,close,source; ${TUE},A,${close},${source}`));
  await from('another', 101);
  expect((await corrected()).close).toBe(100);
  await from('override', 103);
  await from('best', 102);
  expect((await corrected()).close).toBe(103);
  await retract({ kind: 'prices', facts: [{ subject: 'A', date: TUE, field: 'override' }] });
  expect((await corrected()).close).toBe(102);
});

test('a retracted fact has no value, and stays readable as it was known', async () => {
  const { ledger, corrected, retract } = await published();
  const knownAt = await ledger.position();
  await retract({ kind: 'prices', facts: [{ subject: 'A', date: TUE }] });
  expect((await corrected()).carried).toBe(true);
  expect(holding(await ledger.state('small', { asOf: TUE, view: 'corrected', knownAt }), 'A').carried).toBe(false);
  await expect(retract({ kind: 'prices', facts: [{ subject: 'A', date: TUE }] })).rejects.toMatchObject({
    code: 'not-found',
  });
});

test('retracting an import brings back what it corrected, and leaves later corrections standing', async () => {
  const { ledger, corrected, retract } = await published();
  const first = await ledger.import('prices', prices({ A: [101, 101] }, TUE));
  const second = await ledger.import('prices', prices({ A: [102] }, WED));
  await retract({ import: String(first.position) });
  expect([(await corrected(TUE)).close, (await corrected(WED)).close]).toEqual([100, 102]);
  await retract({ import: second.id });
  expect((await corrected(WED)).close).toBe(100);
  await expect(retract({ import: second.id })).rejects.toThrow('retracted already');
  expect(await ledger.import('prices', prices({ A: [102] }, WED))).toMatchObject({ rows: 1 });
});

test('an action that moved twice is in one place, whichever import is retracted', async () => {
  const { ledger, corrected, retract } = await published({ 'actions.csv': actions(`X,${TUE},A,split,2,1,,,`) });
  const shares = async () => [(await corrected(TUE)).shares, (await corrected(WED)).shares];
  const toWednesday = await ledger.import('actions', actions(`X,${WED},A,split,2,1,,,`));
  expect(await shares()).toEqual([10, 20]);
  const toThursday = await ledger.import('actions', actions(`X,${THU},A,split,2,1,,,`));
  await retract({ import: toWednesday.id });
  expect(await shares()).toEqual([10, 10]);
  await retract({ import: toThursday.id });
  expect(await shares()).toEqual([20, 20]);
});

test('an idempotency key returns the first reply for the same content, and a conflict for other content', async () => {
  const { ledger } = await published();
  const send = (close) => ledger.import('prices', prices({ A: [close] }, THU), {}, { idempotencyKey: 'k' });
  const [first, repeat] = await Promise.all([send(10), send(10)]);
  expect([first.rows, repeat]).toEqual([1, first]);
  await ledger.api.post('rebuilds');
  expect(await send(10)).toEqual(first);
  await expect(send(11)).rejects.toMatchObject({ code: 'idempotency-conflict', status: 409 });
  expect(await ledger.position()).toBe(first.position);
});
