import { governedLedger } from '../support/governed-ledger.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

/** Reviewed after the close of the 15th of every month, on that day's data. */
const document = (id, settings) => `id: ${id}\nname: ${id}\ncurrency: USD\ncalendar: weekdays
base: { date: 2024-01-02, level: 1000 }
checks: { move: { warn: 2, hold: 2 } }
reviews: [{ months: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], cutOff: { day: 15 }, afterClose: { day: 15 } }]\n${settings}`;
const parent = (minimum, more = '') =>
  document('broad', `steps: [{ id: size, step: screen, field: cap, atLeast: ${minimum} }]\n${more}`);
const file = (content) => [{ name: 'index.yaml', content }];

/** Worth 600, 300 and 100. B doubles on 10 January and C on 1 May; A never moves. */
function market(more = {}) {
  const rows = ['date,security,close'];
  for (const day = new Date('2024-01-02'); day < new Date('2024-06-01'); day.setUTCDate(day.getUTCDate() + 1)) {
    const date = day.toISOString().slice(0, 10);
    if (day.getUTCDay() % 6)
      rows.push(
        `${date},A,60`,
        `${date},B,${date < '2024-01-10' ? 30 : 60}`,
        `${date},C,${date < '2024-05-01' ? 10 : 20}`,
      );
  }
  return {
    securities: csv('security,name,currency,country; A,Alpha,USD,US; B,Beta,USD,US; C,Gamma,USD,CA'),
    shares: csv('date,security,shares; 2024-01-02,A,10; 2024-01-02,B,10; 2024-01-02,C,10'),
    attributes: csv('date,security,sector; 2024-01-02,A,Energy; 2024-01-02,B,Banks; 2024-01-02,C,Banks'),
    countries: csv('date,country,market; 2020-01-01,US,developed; 2020-01-01,CA,developed'),
    prices: rows.join('\n'),
    ...more,
  };
}

const members = async (ledger, index, asOf) =>
  (await ledger.state(index, { asOf })).constituents
    .map(({ security }) => security)
    .sort()
    .join('');

describe('a governed ledger', () => {
  let cast;
  const post = (account, path, request = {}, files = undefined) => cast.as(account).post(path, request, files);
  const carry = async (id) => {
    await post('board-1', `changes/${id}/votes`, { vote: 'for' });
    return post('board-2', `changes/${id}/votes`, { vote: 'for' });
  };
  const advise = (id) => post('advisor', `changes/${id}/advice`, { opinion: 'for', comment: 'Sound' });

  /** Moves the clock on, and closes that far, with each review signed off and each doubling accepted. */
  async function reach(date) {
    const { ledger, clock } = cast;
    clock.set(`${date}T23:00:00Z`);
    const prices = market()
      .prices.split('\n')
      .filter((row, i) => i === 0 || row.slice(0, 10) <= date);
    await ledger.import('prices', prices.join('\n'));
    for (;;) {
      const [{ reason }] = (await ledger.closeThrough()).families;
      const review = /review sign-off (\S+)/.exec(reason)?.[1];
      const flags = reason?.match(/\S+:large-move:\S+/g);
      if (review) await post('committee', `reviews/${review}/sign-off`);
      else if (flags) await post('operator', 'checks/acceptances', { flags, reason: 'It did double' });
      else return;
    }
  }

  beforeAll(async () => (cast = await governedLedger()));

  test('goes from init to a changed index', async () => {
    const { ledger } = cast;
    for (const kind of ['securities', 'shares', 'attributes', 'countries']) await ledger.import(kind, market()[kind]);
    const launch = { topic: 'launch', effective: '2024-01-02', reason: 'A new index' };
    await expect(post('secretary', 'changes', launch, file(parent(50)))).rejects.toThrow('class');
    await expect(post('secretary', 'launches', {}, file(parent(50)))).rejects.toMatchObject({ code: 'sandbox-only' });
    await carry((await post('secretary', 'changes', launch, file(parent(50, 'class: standard')))).id);
    await reach('2024-01-31');

    const terms = { topic: 'float', effective: '2024-04-02', reason: 'Small stocks are hard to trade' };
    const { id } = await post('secretary', 'changes', terms, file(parent(250, 'class: standard')));
    const { impact, topics, waitingFor } = await cast.as('board-3').get(`changes/${id}`);
    expect([topics, waitingFor]).toMatchObject([['eligibility', 'float'], [{ step: 'advice', from: ['advisor'] }]]);
    // The rules in force go from 1,000 to 1,300. Without C, they would have gone from 900 to 1,200.
    expect(impact).toMatchObject({ adds: [], deletes: ['C'], turnover: expect.closeTo(200 / 1300, 12) });
    expect(impact.trackingDifferenceBp).toBeCloseTo(10_000 * (1200 / 900 - 1.3), 6);
    expect(impact.levels.at(-1)).toEqual({
      date: '2024-01-31',
      current: expect.closeTo(1300, 9),
      draft: expect.closeTo(4000 / 3, 9),
    });
    expect(impact.countries).toContainEqual({ label: 'CA', current: expect.closeTo(1 / 13, 12), draft: 0 });
    expect(impact.sectors).toContainEqual({ label: 'Banks', current: expect.closeTo(7 / 13, 12), draft: 0.5 });

    await advise(id);
    await post('secretary', `changes/${id}/consultation`, { questions: ['Do you agree?'], audience: ['All users'] });
    expect(await cast.as('subscriber').get('consultations')).toEqual([]);
    expect(await carry(id)).toMatchObject({ status: 'consulting' });
    expect(await cast.as('subscriber').get('consultations')).toMatchObject([{ id, open: true, closes: '2024-02-28' }]);
    const response = {
      respondent: 'Quiet Fund',
      contact: 'desk@quiet.example',
      answers: ['Not yet'],
      confidential: true,
    };
    const { id: responseId } = await post('subscriber', `changes/${id}/responses`, response);
    expect(await cast.as('board-1').get(`changes/${id}/responses`)).toMatchObject([response]);
    expect(
      await ledger.sql(
        "SELECT 1 FROM events WHERE payload ~* 'quiet|Not yet' OR (actor = 'subscriber' AND stream = 'changes')",
      ),
    ).toEqual([]);

    await reach('2024-02-29');
    await expect(post('secretary', `changes/${id}/summary`, { summary: 'Quiet Fund objects' })).rejects.toThrow(
      'confidence',
    );
    await post('secretary', `changes/${id}/summary`, { summary: 'One respondent asked for time.' });
    await post('secretary', `contacts/${responseId}/erasure`, { reason: 'At their request' });
    expect(await ledger.sql("SELECT 1 FROM vault WHERE encode(content, 'escape') ~ 'quiet.example'")).toEqual([]);
    await advise(id);
    expect(await carry(id)).toMatchObject({ status: 'approved', waitingFor: [] });
    expect(await cast.as('subscriber').get(`notices/${id}`)).toMatchObject({
      kind: 'methodology-change',
      effective: '2024-04-02',
    });

    await reach('2024-05-02');
    expect([await members(ledger, 'broad', '2024-04-15'), await members(ledger, 'broad', '2024-04-16')]).toEqual([
      'ABC',
      'AB',
    ]);
    const levels = await ledger.levels('broad', { from: '2024-03-28' });
    for (const level of Object.values(levels)) expect(level).toBeCloseTo(1300, 9);
    expect((await ledger.state('broad', { asOf: '2024-04-01' })).methodology).toMatchObject({
      version: 1,
      proposal: 'change-1',
    });
    expect((await ledger.state('broad', { asOf: '2024-04-02' })).methodology).toMatchObject({
      version: 2,
      proposal: id,
      votes: { for: ['board-1', 'board-2'] },
    });
    expect((await cast.as('subscriber').get('indexes/broad/state')).methodology.votes).toBeUndefined();
    expect(await cast.as('auditor').get(`changes/${id}`, { asOf: '2024-02-10' })).toMatchObject({
      status: 'consulting',
    });
    expect(await ledger.verify()).toMatchObject({ ok: true });
  });

  test("changes a country's market only by the board's decision", async () => {
    const row = csv('date,country,market; 2024-09-23,CA,emerging');
    const move = { country: 'CA', market: 'emerging', effective: '2024-09-23', reason: 'Access' };
    await expect(cast.ledger.import('countries', row)).rejects.toMatchObject({ code: 'needs-approval' });
    await expect(post('secretary', 'reclassifications', { ...move, market: 'emergng' })).rejects.toThrow('emerging');
    const { id } = await post('secretary', 'reclassifications', move);
    await advise(id);
    await carry(id);
    expect(await cast.ledger.import('countries', row)).toMatchObject({ rows: 0, unchanged: 1 });
    const retraction = { kind: 'countries', facts: [{ subject: 'CA', date: '2024-09-23' }], reason: 'No' };
    await expect(post('operator', 'retractions', retraction)).rejects.toMatchObject({ code: 'needs-approval' });

    await post('secretary', `changes/${id}/rescission`, { reason: 'Access was restored' });
    await carry(id);
    await expect(cast.ledger.import('countries', row)).rejects.toMatchObject({ code: 'needs-approval' });
    expect(await cast.ledger.verify()).toMatchObject({ ok: true });
  });

  test('guards a second country scheme likewise', async () => {
    const row = csv('date,country,geis_market; 2024-09-23,CA,emerging');
    await cast.ledger.import('countries', csv('date,country,geis_market; 2024-01-02,CA,developed'));
    await expect(cast.ledger.import('countries', row)).rejects.toThrow('CA, by geis_market, is developed');
    const move = {
      country: 'CA',
      market: 'emerging',
      scheme: 'geis_market',
      effective: '2024-09-23',
      reason: 'Access',
    };
    const { id } = await post('secretary', 'reclassifications', move);
    await advise(id);
    await carry(id);
    expect(await cast.ledger.import('countries', row)).toMatchObject({ rows: 0, unchanged: 1 });
  });

  test('lists reviews as they fall due, and has feedback and complaints dealt with by the right people', async () => {
    const status = async (asOf) => (await cast.as('auditor').get('methodology-reviews', { asOf }))[0].status;
    expect(await Promise.all(['2024-11-02', '2024-11-03', '2025-01-02', '2025-01-03'].map(status))).toEqual([
      'current',
      'due',
      'due',
      'overdue',
    ]);
    await post('secretary', 'methodology-reviews', { family: 'broad', findings: 'Fit for purpose' });
    expect(await status('2025-01-03')).toBe('current');

    const feedback = await post('subscriber', 'feedback', { change: 'change-2', text: 'It went smoothly' });
    await expect(
      post('committee', `feedback/${feedback.id}/conclusion`, { conclusion: 'Noted' }),
    ).rejects.toMatchObject({ code: 'forbidden' });
    await post('board-1', `feedback/${feedback.id}/conclusion`, { conclusion: 'Noted' });

    const { id } = await post('subscriber', 'complaints', {
      text: 'Too hasty',
      contact: 'desk@fund.example',
      change: 'change-2',
    });
    const resolve = (account) =>
      post(account, `complaints/${id}/resolution`, { outcome: 'not-upheld', reason: 'Notice was given' });
    for (const account of ['secretary', 'board-2'])
      await expect(resolve(account)).rejects.toMatchObject({ code: 'not-independent' });
    await resolve('board-3');
    expect(await cast.as('auditor').get('complaints')).toMatchObject([
      { status: 'resolved', contact: 'desk@fund.example' },
    ]);
  });
});

describe('in a sandbox', () => {
  const now = '2024-01-31T23:00:00Z';
  async function sandbox(documents) {
    const ledger = await TestLedger.open();
    const files = Object.fromEntries(Object.entries(market()).map(([kind, content]) => [`${kind}.csv`, content]));
    await ledger.run({ ...files, ...documents }, { through: '2024-01-31' }, { now });
    const post = (as, path, request, files = undefined) => ledger.api.with({ as, now }).post<any>(path, request, files);
    const approve = async (path, request, files = undefined) => {
      const { id } = await post('secretary', path, request, files);
      for (const member of ['board-1', 'board-2']) await post(member, `changes/${id}/votes`, { vote: 'for' });
      return id;
    };
    return { ledger, approve };
  }
  const terms = { topic: 'eligibility', effective: '2024-03-01', reason: 'Size' };

  test('a change flows through to a custom index, and not to a bespoke one', async () => {
    const { ledger, approve } = await sandbox({
      'broad.yaml': parent(50),
      'custom.yaml': document('custom', 'parent: broad\nclass: custom'),
      'bespoke.yaml': document('bespoke', 'parent: broad\nclass: bespoke'),
    });
    const id = await approve('changes', terms, file(parent(250)));
    expect((await ledger.api.get<any>(`changes/${id}`)).impact).toMatchObject({
      derived: [{ index: 'custom', deletes: ['C'] }],
      notReached: ['bespoke'],
    });
    await ledger.closeThrough('2024-03-29');
    await ledger.closeThrough();
    const held = await Promise.all(['broad', 'custom', 'bespoke'].map((index) => members(ledger, index, '2024-05-31')));
    expect(held).toEqual(['AB', 'AB', 'ABC']);
    expect(await ledger.verify()).toMatchObject({ ok: true });
  });

  test('a grandfathered member stays until its time is up, and a ceased index is closed no further', async () => {
    const { ledger, approve } = await sandbox({ 'broad.yaml': parent(50) });
    await approve('changes', { ...terms, grandfatherUntil: '2024-04-30' }, file(parent(250)));
    await approve('cessations', { family: 'broad', effective: '2024-05-24', reason: 'No users' });
    await ledger.closeThrough();
    expect([await members(ledger, 'broad', '2024-05-15'), await members(ledger, 'broad', '2024-05-16')]).toEqual([
      'ABC',
      'AB',
    ]);
    expect(await ledger.state('broad')).toMatchObject({ date: '2024-05-23', ceases: '2024-05-24' });
    expect(await ledger.verify()).toMatchObject({ ok: true });
  });

  test('a new calendar and a new weighting apply from their date, with no jump', async () => {
    const onExchange = parent(50).replace('weekdays', 'XNYS');
    const shares = csv('date,security,shares; 2024-01-02,A,10; 2024-01-02,B,10; 2024-01-02,C,110');
    const { ledger, approve } = await sandbox({ 'broad.yaml': onExchange, 'shares.csv': shares });
    await approve('changes', { ...terms, effective: '2024-04-01' }, file(parent(50, 'weighting: price')));
    await ledger.closeThrough();
    const levels = await ledger.levels('broad', { from: '2024-03-28' });
    // Good Friday is under the old calendar and Memorial Day under the new. By price, C's rise is 10 in 130.
    expect(Object.keys(levels).slice(0, 2)).toEqual(['2024-03-28', '2024-04-01']);
    expect([levels['2024-04-01'], levels['2024-05-27']]).toEqual([
      expect.closeTo((1000 * 2300) / 2000, 9),
      expect.closeTo((1150 * 140) / 130, 9),
    ]);
    expect(await ledger.verify()).toMatchObject({ ok: true });
  });

  test("a reclassification's impact is replayed, and it takes effect at the next review", async () => {
    const steps = 'steps: [{ step: screen, field: country.market, in: developed }]';
    const { ledger } = await sandbox({ 'developed.yaml': document('developed', steps) });
    const post = (as, path, request) => ledger.api.with({ as, now }).post<any>(path, request);
    const { id } = await post('secretary', 'reclassifications', {
      country: 'CA',
      market: 'emerging',
      effective: '2024-03-01',
      reason: 'Access',
    });
    expect((await ledger.api.get<any>(`changes/${id}`)).impact.derived).toMatchObject([
      { index: 'developed', deletes: ['C'] },
    ]);
    await post('advisor', `changes/${id}/advice`, { opinion: 'for', comment: 'Sound' });
    for (const member of ['board-1', 'board-2']) await post(member, `changes/${id}/votes`, { vote: 'for' });
    await ledger.closeThrough('2024-03-18');
    expect([
      await members(ledger, 'developed', '2024-03-15'),
      await members(ledger, 'developed', '2024-03-18'),
    ]).toEqual(['ABC', 'AB']);
  });
});
