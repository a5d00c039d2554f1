import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { strFromU8, unzipSync } from 'fflate';
import { parquetReadObjects } from 'hyparquet';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { FRI, methodology, MON, NEXT_MON, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

const reconcile = (ledger, index, content, request = {}) =>
  ledger.api.post(`indexes/${index}/reconciliations`, request, [{ name: 'theirs.csv', content }]);

describe('product files', () => {
  let ledger;
  const bytes = async (product, query = {}) =>
    buffer((await ledger.api.download(`indexes/small/files/${product}`, query)).body);
  const rows = (product, query = {}, index = 'small') =>
    ledger.api.get(`indexes/${index}/files/${product}`, { type: 'json', ...query });

  beforeAll(async () => {
    ledger = await TestLedger.open();
    const files = {
      'securities.csv': `security,name,currency,country\nA,=1+1,USD,NA\nB,L'Oréal <script>,USD,NO\nC,C,USD,US\n0263494,D,USD,US`,
      'actions.csv': csv(`id,ex_date,security,type,new,old,amount,other,status,announced
        PAID,${TUE},B,dividend,,,1,,,; SPLIT,${WED},A,split,2,1,,,,${MON}; SECRET,${WED},B,split,5,1,,,,${WED}
        BID,${FRI},B,merger,,,60,,announced,${MON}; FAR,2024-06-03,A,dividend,,,2,,,${MON}; OUT,${WED},C,split,2,1,,,,`),
      'members.tsv': `date\tindex\tsecurity\tchange\tannounced\n${THU}\tsmall\t0263494\tadd\t${TUE}\n`,
      'shares.tsv': `date\tsecurity\tshares\n${MON}\t0263494\t7\n${MON}\tC\t1000\n`,
      'top.yaml': `id: top\nname: Top\ncurrency: USD\ncalendar: weekdays\nbase: { date: ${MON}, level: 100 }
reviews: [{ months: 3, cutOff: { day: 5 }, announcement: { day: 6 }, afterClose: { day: 8 } }]
steps: [{ step: select, count: 2 }]`,
    };
    const closes = { A: [100, 110, 56], B: [50, 49, 10], C: [0.5, 4, 2], '0263494': [10, 10, 10] };
    await ledger.run(smallMarket(closes, files), { through: TUE });
  });

  test('levels and closing constituents are those of the day', async () => {
    expect(await rows('levels')).toMatchObject([{ date: TUE, level: 1040, total: 1050, divisor: 2, sandbox: true }]);
    expect(await rows('closing')).toMatchObject([
      { security: 'A', close: 110, index_shares: 10, value: 1100, weight: 1100 / 2080 },
      { security: 'B', close: 49, index_shares: 20, value: 980, weight: 980 / 2080 },
    ]);
  });

  test("the opening file has tomorrow's announced actions, and staff may ask for the others", async () => {
    const held = async (query) =>
      (await rows('opening', query)).map((row) => [row.opens, row.close, row.index_shares, row.divisor]);
    expect(await held({})).toEqual([
      [WED, 55, 20, 2],
      [WED, 49, 20, 2],
    ]);
    expect(await held({ unannounced: true })).toEqual([
      [WED, 55, 20, 2],
      [WED, 9.8, 100, 2],
    ]);
  });

  test('the changes file marks what is to come as preliminary, and hides what is not announced', async () => {
    const brief = (row) => [row.effective, row.preliminary, row.security, row.id, row.status, row.index_shares_after];
    expect((await rows('changes')).map(brief)).toEqual([
      [TUE, false, 'B', 'PAID', 'confirmed', 20],
      [WED, true, 'A', 'SPLIT', 'confirmed', 20],
      [THU, true, '0263494', null, 'confirmed', 7],
      [null, true, 'B', 'BID', 'announced', null],
      [null, true, 'A', 'FAR', 'confirmed', null],
    ]);
    expect((await rows('changes', { unannounced: true })).map(({ id }) => id)).toContain('SECRET');
    expect((await ledger.api.get('actions', { status: 'announced' })).map(({ id }) => id)).toEqual(['BID']);
  });

  test('text stays text in each format', async () => {
    expect((await bytes('closing')).toString()).toContain(`A,'=1+1,,,,NA,USD,110`);
    const sheet = strFromU8(unzipSync(await bytes('closing', { type: 'xlsx' }))['xl/worksheets/sheet1.xml']);
    expect(sheet).toContain('t="inlineStr"><is><t xml:space="preserve">=1+1</t>');
    expect(sheet).not.toMatch(/<f>|<script>/);
    const parquet = new Uint8Array(await bytes('changes', { type: 'parquet' }));
    expect(await parquetReadObjects({ file: parquet.buffer })).toEqual(await rows('changes'));
  });

  test('a file for a date and a known-at is the same whenever it is made', async () => {
    const knownAt = await ledger.position();
    const all = async () => {
      const made = [];
      for (const product of ['levels', 'closing', 'opening', 'changes'])
        for (const type of ['csv', 'xlsx', 'parquet']) made.push(await bytes(product, { type, asOf: TUE, knownAt }));
      return made;
    };
    const before = await all();
    await ledger.import('actions', csv(`id,type; SPLIT,cancel`));
    await ledger.import('actions', csv(`id,ex_date,security,type,new,old; AGAIN,${WED},A,split,2,1`));
    await ledger.closeThrough(WED);
    await ledger.api.post('rebuilds');
    expect(await all()).toEqual(before);
  });

  test('a pro-forma is public from the day that its review is announced', async () => {
    await expect(rows('pro-forma', { asOf: TUE }, 'top')).rejects.toMatchObject({ code: 'not-found' });
    expect(await rows('pro-forma', { asOf: TUE, unannounced: true }, 'top')).toHaveLength(3);
    // At Wednesday's closes A is worth 56 x 20, and C 2 x 2,000.
    expect(
      (await rows('pro-forma', { asOf: WED }, 'top')).map((row) => [row.security, row.change, row.weight]),
    ).toEqual([
      ['A', 'keep', 1120 / 5120],
      ['B', 'delete', 0],
      ['C', 'add', 4000 / 5120],
    ]);
    const reviewed = async (asOf) =>
      (await ledger.api.get('indexes/top/upcoming', { asOf })).filter(({ event }) => event === 'review');
    expect(await reviewed(TUE)).toEqual([]);
    expect(await reviewed(WED)).toMatchObject([
      { effective: NEXT_MON, security: 'B', description: 'leaves' },
      { effective: NEXT_MON, security: 'C', description: 'joins' },
    ]);
  });

  test('weights reconcile with our own files, and break where a member differs', async () => {
    for (const type of ['csv', 'xlsx', 'parquet']) {
      const files = [{ name: `closing.${type}`, content: await bytes('closing', { type }) }];
      expect(await ledger.api.post('indexes/small/reconciliations', {}, files)).toMatchObject({
        ok: true,
        of: 'weights',
        compared: 2,
      });
    }
    const { breaks } = await reconcile(ledger, 'small', csv('security,Weight (%); A,50.004; C,49.996'), { asOf: MON });
    expect(breaks).toMatchObject([
      { subject: 'B', ours: 0.5, theirs: null },
      { subject: 'C', ours: null, theirs: 0.49996 },
    ]);
    await expect(reconcile(ledger, 'small', csv('date,level; 1999-01-04,5'))).rejects.toThrow(/nothing was compared/);
    await expect(reconcile(ledger, 'small', csv(`date,level; ${MON},5; ${MON},6`))).rejects.toThrow(
      /row 3: conflicts with row 2/,
    );
  });
});

test('an index is taken over with its history, and goes on from the opening state', async () => {
  const ledger = await TestLedger.open();
  await ledger.run(
    smallMarket(
      { A: [100, 110], B: [50, 50] },
      {
        'members.csv': csv(`date,index,security,change,index_shares; ${MON},small,A,add,30; ${MON},small,B,add,40`),
        'index.yaml': methodology().replace('level: 1000', 'level: 2500, total: 4000, net: 3500'),
      },
    ),
  );
  const takeOver = (last, request = {}) => {
    const content = csv(`date,level,total; 2024-02-29,2480,3950; 2024-03-01,2490,3970; ${last}`);
    return ledger.api.post('indexes/small/takeover', { calculator: 'Earlier', ...request }, [
      { name: 'history.csv', content },
    ]);
  };
  await expect(takeOver(`${MON},2501,4000`)).rejects.toThrow(/history.csv, row 4, column level: .*would jump/);
  await expect(takeOver(`${TUE},2650,4240`)).rejects.toThrow(/no row for 2024-03-04/);
  const { position } = await takeOver(`${MON},2500.004,4000`);
  expect((await takeOver(`${MON},2500,4000`)).position).toBe(position);
  await expect(takeOver(`${MON},2500,4000`, { calculator: 'Another' })).rejects.toMatchObject({
    code: 'already-exists',
  });

  // It opens worth 3,000 + 2,000, and A adds 300.
  const levels = await ledger.api.get<any[]>('indexes/small/levels');
  expect(levels.map(({ level, importedFrom }) => [level, importedFrom])).toEqual([
    [2480, 'Earlier'],
    [2490, 'Earlier'],
    [2500, undefined],
    [2650, undefined],
  ]);
  expect(Object.values(await ledger.levels('small', { variant: 'total', from: '2024-03-01' }))).toEqual([
    3970, 4000, 4240,
  ]);
  expect(Object.keys(await ledger.levels('small', { knownAt: position - 1 }))).toEqual([MON, TUE]);
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

test('a reviewed family is taken over with the members given, and each index from its own levels', async () => {
  const ledger = await TestLedger.open();
  await ledger.run(
    smallMarket(
      { A: [100, 110, 110, 110], B: [50, 50, 50, 50], C: [10, 8, 8, 12] },
      {
        'securities.csv': csv('security,name,currency,country; A,A,USD,US; B,B,USD,US; C,C,USD,JP'),
        'shares.tsv': `date\tsecurity\tshares\n${MON}\tC\t50\n`,
        'members.csv': csv(`date,index,security,change,index_shares; ${MON},top,A,add,30; ${MON},top,C,add,100`),
        'index.yaml': `id: top\nname: Top\ncurrency: USD\ncalendar: weekdays
base: { date: ${MON}, level: 2000, indexes: { top-jp: { level: 500, total: 800 } } }
reviews: [{ months: 3, cutOff: { day: 5 }, afterClose: { day: 6 } }]
steps: [{ step: select, count: 3 }]
dimensions: country
indexes: [{ id: top-jp, name: Japan, where: { country: JP } }, { id: top-us, name: US, where: { country: US } }]`,
      },
    ),
  );
  const content = csv(`date,level,total; 2024-03-01,490,780; ${MON},500,800`);
  await ledger.api.post('indexes/top-jp/takeover', { calculator: 'Earlier' }, [{ name: 'history.csv', content }]);
  const levels = async (index, query = {}) => Object.values(await ledger.levels(index, query));
  const near = (...figures) => figures.map((figure) => expect.closeTo(figure, 9));

  // It opens worth 3,000 + 1,000. The review brings in B, and shares x float: 1,100 + 1,000 + 400, and C adds 200.
  expect(await levels('top')).toEqual(near(2000, 2050, 2050, (2050 * 2700) / 2500));
  expect(await levels('top-us')).toEqual(near(2000, 2200, 2200, 2200));
  expect(await levels('top-jp')).toEqual(near(490, 500, 400, 400, 600));
  expect(await levels('top-jp', { variant: 'total' })).toEqual(near(780, 800, 640, 640, 960));
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

describeWithSharedData('the Dow', () => {
  test('reconcile finds the 8 days that are over 1 bp from the official levels', async () => {
    const ledger = await TestLedger.open();
    await ledger.run(sharedData('dow-2014-2016', 'input'));
    const [{ id }] = await ledger.api.get<any[]>('indexes');
    const result = await reconcile(ledger, id, readFileSync(sharedData('dow-2014-2016', 'official-levels.csv')));
    expect([result.compared, result.breaks.length, result.worstBp.toFixed(2)]).toEqual([756, 8, '18.40']);
    expect(result.breaks.map(({ date }) => date)).toEqual(
      expect.arrayContaining(['2014-07-17', '2014-07-25', '2014-08-01']),
    );
  });
});
