import { governedLedger } from '../support/governed-ledger.js';
import { FRI, methodology, MON, NEXT_MON, prices, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

describe('in a sandbox', () => {
  const SERIES = {
    QUIET: [100, 101, 99, 100, 102, 101],
    SOARS: [100, 235, 236, 235, 236, 235],
    JOLTS: [100, 101, 126, 125, 126, 125],
    EARLY: [100, 101, 50, 51, 50, 51],
    ADJUSTED: [50, 51, 50, 51, 50, 51],
    SPLITS: [100, 51, 50, 51, 50, 51],
    PENCE: [4082, 4090, 40.82, 4085, 4080, 4082],
    FLAT: [10, 10, 10, 10, 11, 11],
    GONE: [10, 11, null, null, null, null],
    HALTED: [10, null, null, null, null, null],
    DISPUTED: [10, 10.1, 10, 10.1, 10, 10.1],
    GENEROUS: [10, 10.1, 10, 10.1, 10, 10.1],
  };
  const names = Object.keys(SERIES);
  const rows = (heading, row) => [heading, ...names.map(row)].join('\n');
  let ledger, reply;

  beforeAll(async () => {
    ledger = await TestLedger.open();
    reply = await ledger.run({
      'securities.csv': rows('security,name,currency,country', (s) => `${s},${s},${s === 'PENCE' ? 'GBp' : 'USD'},US`),
      'shares.csv': rows('date,security,shares', (s) => `${MON},${s},1`),
      'members.csv': rows('date,index,security,change', (s) => `${MON},small,${s},add`),
      'fx.csv':
        csv(`date,currency,per_usd; ${MON},GBP,0.8; ${TUE},GBP,0.8; ${WED},GBP,0.8; ${THU},GBP,0.9; ${FRI},GBP,0.9
        ${MON},JPY,150; ${TUE},JPY,300`),
      'prices.csv': prices(SERIES),
      'prices.tsv': `date\tsecurity\tclose\tsource\n${TUE}\tDISPUTED\t10.12\tsecond\n${THU}\tDISPUTED\t10.5\tsecond\n`,
      'actions.csv': csv(`id,ex_date,security,type,new,old,amount,status
        S1,${TUE},EARLY,split,2,1,,; S2,${THU},ADJUSTED,split,2,1,,; S3,${TUE},SPLITS,split,2,1,,
        H,${TUE},HALTED,halt,,,,; D,${WED},GENEROUS,dividend,,,15,; M,${FRI},QUIET,merger,,,,announced`),
      'index.yaml': methodology({ more: 'checks: { staleDays: 3 }' }),
    });
  });

  test('each check flags its own fault, and nothing else is flagged', async () => {
    const { flags, ok } = await ledger.api.get('checks', { from: MON });
    expect(ok).toBe(true);
    expect(flags.map(({ id, serious }) => `${id.slice(8)}${serious ? '!' : ''}`).sort()).toEqual([
      '05:action-without-move:EARLY!',
      '05:large-move:SOARS!',
      '06:large-move:EARLY!',
      '06:large-move:JOLTS',
      '06:missing-price:GONE',
      '06:set-aside:D!',
      '06:stale-price:FLAT',
      '06:unit-mix-up:PENCE!',
      '07:action-without-move:ADJUSTED!',
      '07:fx-jump:GBP!',
      '07:missing-price:GONE',
      '07:source-gap:DISPUTED!',
      '07:stale-price:FLAT',
      '07:unit-mix-up:PENCE!',
      '08:missing-price:GONE!',
      '08:unconfirmed-action:M',
      '11:missing-price:GONE',
      '11:missing-rate:GBP',
    ]);
    const alone = await ledger.api.get('checks', { from: THU, asOf: THU });
    expect(alone.flags).toEqual(flags.filter(({ date }) => date === THU));
  });

  test('flags warn, and alter nothing', async () => {
    expect(reply.families).toMatchObject([{ status: 'closed', through: NEXT_MON }]);
    expect(reply.warnings).toContain(
      `small: ${TUE}, SOARS: large-move: it rose 135.0%, from 100 to 235, with no action`,
    );
    const { constituents } = await ledger.state('small', { asOf: WED });
    const closes = Object.fromEntries(constituents.map(({ security, close }) => [security, close]));
    expect(closes).toMatchObject({ SOARS: 236, PENCE: 40.82, GONE: 11 });
  });
});

test('a halt that outlasts its clock opens one case, however many families hold it', async () => {
  const ledger = await TestLedger.open();
  const more = 'maintenance: { halts: { financialDays: 2 } }';
  await ledger.run(
    smallMarket(
      { A: [100], B: [50, 51, 50, 51, 50, 51] },
      {
        'actions.csv': csv(`id,ex_date,security,type,variant; H,${TUE},A,halt,financial`),
        'members.tsv': `date\tindex\tsecurity\tchange\n${MON}\tother\tA\tadd\n${MON}\tother\tB\tadd\n`,
        'index.yaml': methodology({ more }),
        'other.yaml': methodology({ id: 'other', more }),
      },
    ),
  );
  expect(await ledger.api.get('cases')).toMatchObject([{ id: 'case-1', status: 'open' }]);
  expect(JSON.stringify(await ledger.api.get('cases/case-1'))).toContain(`A: it has been halted since ${TUE}`);
});

describe('in a governed ledger', () => {
  let ledger, as;
  const close = async (through) => (await ledger.closeThrough(through)).families[0];
  const refusal = (request) =>
    request.then(
      () => 'done',
      ({ code }) => code,
    );

  beforeAll(async () => {
    let launch;
    ({ ledger, as, launch } = await governedLedger('2024-03-12T09:00:00Z'));
    const files = smallMarket(
      { A: [100, 235, 2.35, 235, null, 235], B: [50, 50, 50, 50, 50, 50] },
      { 'securities.csv': csv('security,name,currency,country,exchange; A,Alpha,USD,US,XAAA; B,Beta,USD,BR,XBBB') },
    );
    for (const kind of ['securities', 'shares', 'members', 'prices']) await ledger.import(kind, files[`${kind}.csv`]);
    await launch(methodology({ more: 'class: custom' }));
  });

  test('a serious flag holds the close until that very figure is accepted', async () => {
    const id = `${TUE}:large-move:A`;
    expect(await close(TUE)).toMatchObject({ status: 'held', through: MON, reason: expect.stringContaining(id) });
    expect(await ledger.api.get('checks')).toMatchObject({ ok: false, flags: [{ id, status: 'open', holds: true }] });
    const accept = (account, flags = [id]) =>
      as(account).post('checks/acceptances', { flags, reason: 'A bid was announced.' });
    expect([await refusal(accept('auditor')), await refusal(accept('operator', [`${TUE}:large-move:B`]))]).toEqual([
      'forbidden',
      'not-found',
    ]);

    await accept('operator');
    await ledger.import('prices', prices({ A: [250] }, TUE));
    expect(await close(TUE)).toMatchObject({ status: 'held' });
    await ledger.import('prices', prices({ A: [235] }, TUE));
    expect(await close(TUE)).toMatchObject({ status: 'closed', through: TUE, level: 1675 });
  });

  test('an override counts once a second person confirms it, and no file can stand in for them', async () => {
    const terms = { kind: 'prices', subject: 'A', date: WED, value: 240, reason: 'Sent in the wrong unit.' };
    const refusals = [
      await refusal(ledger.import('prices', csv(`date,security,close,source; ${WED},A,240,override`))),
      await refusal(ledger.import('fx', csv(`date,currency,per_usd,source; ${WED},EUR,0.9,override`))),
      await refusal(ledger.import('decisions', csv(`date,decision,subject,until; ${WED},remove-country,BR,${FRI}`))),
      await refusal(as('operator').post('overrides', { ...terms, subject: 'NOBODY' })),
      await refusal(as('operator').post('overrides', { ...terms, value: -1 })),
    ];
    expect(refusals).toEqual(['second-person', 'second-person', 'second-person', 'bad-request', 'bad-request']);

    const { id } = await as('operator').post('overrides', terms);
    expect(await close(WED)).toMatchObject({ status: 'held', reason: expect.stringContaining('unit-mix-up') });
    expect(await refusal(as('operator').post(`overrides/${id}/confirmation`))).toBe('second-person');
    const blockedFor = async (account) => (await as(account).get('overrides')).find((one) => one.id === id).blocked;
    expect(await blockedFor('operator')).toEqual({ confirm: expect.stringContaining('someone else') });
    expect(await blockedFor('committee')).toEqual({});
    await as('committee').post(`overrides/${id}/confirmation`);
    expect(await close(THU)).toMatchObject({ status: 'closed', through: THU });
    expect((await ledger.levels('small'))[WED]).toBe(1700);
    expect(await as('auditor').get('overrides')).toMatchObject([
      { status: 'confirmed', by: 'operator', confirmedBy: 'committee', sources: [{ source: 'default', value: 2.35 }] },
    ]);

    const facts = [{ subject: 'A', date: WED, field: 'override' }];
    expect(await refusal(ledger.api.post('retractions', { kind: 'prices', facts, reason: 'No' }))).toBe(
      'second-person',
    );
    const withdrawal = await as('operator').post(`overrides/${id}/withdrawal`, { reason: 'The vendor was right.' });
    expect(withdrawal.case).toBe('case-1');
    expect((await ledger.levels('small', { view: 'corrected' }))[WED]).toBeCloseTo(511.75, 9);
  });

  test('a delay and a disruption each issue a notice, and the disruption lets the day close', async () => {
    expect(await close(FRI)).toMatchObject({ status: 'held', reason: expect.stringContaining('from XAAA') });
    await as('operator').post('delays', {
      index: 'small',
      expected: '2024-03-12T12:00:00Z',
      reason: 'No prices from XAAA.',
    });
    const terms = { exchange: 'XAAA', date: FRI, reason: 'Its systems failed.' };
    expect(await refusal(as('operator').post('disruptions', { ...terms, exchange: 'XAAB' }))).toBe('not-found');
    await as('operator').post('disruptions', terms);
    expect(await close(FRI)).toMatchObject({ status: 'closed', through: FRI, level: 1675 });
    expect((await as('subscriber').get('notices')).slice(-2).map(({ title }) => title)).toEqual([
      `Small for ${FRI} is delayed`,
      `XAAA is disrupted on ${FRI}`,
    ]);
  });

  test('a judgement binds the calculation once it is confirmed, and the ledger verifies', async () => {
    const terms = {
      kind: 'remove-country',
      subject: 'BR',
      what: 'Out',
      why: 'Crisis',
      from: NEXT_MON,
      until: '2024-06-28',
    };
    expect(await refusal(as('operator').post('judgements', { ...terms, kind: 'proxy-price', subject: 'B' }))).toBe(
      'bad-request',
    );
    const { id } = await as('operator').post('judgements', terms);
    const opens = async () =>
      (await ledger.api.get('indexes/small/files/opening', { type: 'json' })).map((row) => row.security);
    expect(await opens()).toEqual(['A', 'B']);
    await as('committee').post(`judgements/${id}/confirmation`);
    expect(await opens()).toEqual(['A']);
    expect(await close(NEXT_MON)).toMatchObject({ status: 'closed', level: 1675 });
    expect((await as('committee').post(`judgements/${id}/withdrawal`, { reason: 'It is over.' })).case).toBeUndefined();
    expect(await ledger.verify()).toMatchObject({ ok: true });
  });

  test('a subscriber gets files, but nothing unannounced', async () => {
    const file = (query) => as('subscriber').get('indexes/small/files/changes', { type: 'json', ...query });
    expect((await file({})).map(({ event, security }) => `${event} ${security}`)).toEqual(['decision B']);
    expect(await refusal(file({ unannounced: true }))).toBe('forbidden');
  });
});
