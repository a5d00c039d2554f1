import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Calculator, checkEvidence, ENGINE_VERSION } from '../../src/clients/library/engine.js';
import { closing, importing, send, weekdays } from '../frozen/histories/market-inputs.mjs';
import { openFrozen } from '../support/frozen-ledger.js';
import { expectClose } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

// The frozen ledger is told in histories/late-dividend.mjs. It is published through 18 March, by engine 1.
const TODAY = '2024-03-18';
const terms = { reason: 'Late dividends are booked wrongly', urgent: 'Levels are wrong' };

async function lateDividendLedger() {
  const ledger = await openFrozen('fba429f', 'late-dividend');
  const { on } = ledger.driver;
  const vote = async (id, day = TODAY): Promise<any> => {
    await on(day, 'board-1').post(`changes/${id}/votes`, { vote: 'for' });
    return on(day, 'board-2').post(`changes/${id}/votes`, { vote: 'for' });
  };
  const propose = async (effective) => (await on(TODAY, 'secretary').post<any>('engine', { ...terms, effective })).id;
  const closeDay = (date, late = []) => {
    const closes = Object.entries({ A: 165, B: 130, C: 120 }).map(([security, close]) => ({ date, security, close }));
    return send(on, ...late, importing(date, 'prices', closes), closing(date));
  };
  const enginesByDate = async () =>
    Object.fromEntries(
      (await ledger.events({ type: 'DayPublished' })).map(({ payload }) => [payload.date, payload.manifest.engine]),
    );
  return { ledger, on, vote, propose, closeDay, enginesByDate };
}

test('a new ledger is on the latest engine, and has none to propose', async () => {
  const ledger = await TestLedger.sandbox();
  expect(await ledger.api.get('engine')).toMatchObject({
    version: ENGINE_VERSION,
    latest: ENGINE_VERSION,
    differences: [],
  });
  await expect(ledger.api.post('engine', { ...terms, effective: '2099-01-01' })).rejects.toThrow(/no later one/);
});

test('a ledger moves to engine 2 by a vote, restates the difference, and verifies across the boundary', async () => {
  const { ledger, on, vote, propose, closeDay, enginesByDate } = await lateDividendLedger();
  const shown = await on(TODAY).get<any>('engine');
  expect(shown).toMatchObject({ version: 1, latest: 2 });
  expect(shown.differences.map(({ title }) => title)).toContain('Late and cancelled dividends');

  // The dividend was worth 10 points, and the exit price 20. Both were booked at the level of 1,037.5.
  const [price, total] = [1037.5 - 20, (1047.875 * (1 - 10 / 1037.5) * (1037.5 - 20)) / 1037.5];
  const id = await propose('2024-03-20');
  const change = await on(TODAY).get<any>(`changes/${id}`);
  expect(change).toMatchObject({ kind: 'engine', route: [{ stage: 'approval' }] });
  const [impact] = change.impact.derived;
  expect(impact).toMatchObject({ index: 'cut', series: { index: 'cut-gb', variant: 'price' } });
  expect(impact.levels.at(-1).current).toBe(875);
  expectClose(impact.levels.at(-1).draft, 1000 - 20_000 / 300);

  const before = await ledger.levels('cut', { variant: 'total' });
  const { status, case: caseId, position } = await vote(id);
  expect([status, caseId]).toEqual(['approved', 'case-3']);
  expect(await ledger.levels('cut', { variant: 'total' })).toEqual(before);

  for (const day of ['2024-03-19', '2024-03-20']) await closeDay(day);
  expect(await enginesByDate()).toMatchObject({ '2024-03-19': 1, '2024-03-20': 2 });
  expect((await ledger.levels('cut', { variant: 'total' }))['2024-03-20']).toBe(before[TODAY]);
  const api = on('2024-03-20');
  expect([(await api.get<any>('engine')).version, (await api.get<any>('ledger')).engine]).toEqual([2, 2]);
  expect((await ledger.verify()).problems).toEqual([]);

  const opened = await api.get<any>(`cases/${caseId}`);
  expect(opened).toMatchObject({
    origin: 'engine',
    families: ['cut'],
    suppliers: [],
    verdicts: [{ date: '2024-03-13' }],
  });
  expect(opened.verdict).not.toBe('below-threshold');
  expectClose(opened.impact.findLast(({ index, variant }) => index === 'cut' && variant === 'total').corrected, total);

  const decided = await on('2024-03-20', 'committee').post(`cases/${caseId}/decision`, {
    remedy: 'restate',
    reason: 'Wrong',
  });
  expect(decided).toMatchObject({ status: 'restated', days: 6 });
  await closeDay('2024-03-21');
  const last = await ledger.state('cut');
  expectClose(last.level, price);
  expectClose(last.total, total);
  expectClose((await ledger.state('cut-us')).total, (1000 + 10_000 / 700) * (295 / 280 - 10_000 / 700 / 1000));
  expect(await enginesByDate()).toMatchObject({ '2024-03-12': 1, '2024-03-13': 2, '2024-03-19': 2 });
  expect(await ledger.levels('cut', { variant: 'total', knownAt: position })).toEqual(before);
  expect((await api.get<any[]>('cases')).map((one) => one.status)).toEqual(['declined', 'declined', 'restated']);
  expect((await ledger.verify({ checkpoint: ledger.frozen.checkpoint })).problems).toEqual([]);

  await on('2024-03-21').post('keys', { reason: 'The frozen ledger holds no key' });
  for (const from of ['2024-03-04', '2024-03-15']) {
    const file = await buffer((await api.download('indexes/cut/evidence', { from, to: '2024-03-21' })).body);
    const report = await checkEvidence(Readable.from([file]));
    expect(report.problems).toEqual([]);
    expect(report.levels.at(-1).total).toBe(last.total);
  }
});

test('what engine 1 gets wrong between the approval and its date gets a case too, once', async () => {
  const { ledger, on, vote, propose, closeDay } = await lateDividendLedger();
  const { case: first } = await vote(await propose('2024-03-22'));
  await on(TODAY, 'committee').post(`cases/${first}/decision`, { remedy: 'prospective', reason: 'Too old' });
  expect((await closeDay('2024-03-19')).warnings.join()).not.toContain('engine');

  const dividend = { id: 'late-a', ex_date: '2024-03-06', security: 'A', type: 'dividend', amount: 5 };
  const { warnings } = await closeDay('2024-03-20', [importing('2024-03-20', 'actions', [dividend])]);
  expect(warnings).toContainEqual(expect.stringContaining('case-5'));
  for (const day of weekdays('2024-03-21', '2024-03-25')) await closeDay(day);
  const engineCases = (await ledger.api.get<any[]>('cases')).filter(({ origin }) => origin === 'engine');
  expect(engineCases.map(({ id, status }) => [id, status])).toEqual([
    [first, 'declined'],
    ['case-5', 'open'],
  ]);
  expect((await ledger.api.get<any>('cases/case-5')).verdicts).toMatchObject([{ date: '2024-03-20' }]);
});

test('a move needs notice and an open day, can be put off or undone, but not once a day rests on it', async () => {
  const { ledger, on, vote, propose, closeDay, enginesByDate } = await lateDividendLedger();
  await expect(propose(TODAY)).rejects.toThrow(/published through/);
  const { id: hurried } = await on(TODAY, 'secretary').post<any>('engine', { reason: 'Soon', effective: '2024-03-19' });
  await expect(vote(hurried)).rejects.toThrow(/Too little notice/);

  const move = async (id, step, body = {}, day = TODAY) => {
    await on(day, 'secretary').post(`changes/${id}/${step}`, { reason: 'A test', ...body });
    return vote(id, day);
  };
  const undone = await propose('2024-03-19');
  const { case: idle } = await vote(undone);
  expect((await ledger.api.get<any>(`changes/${hurried}`)).status).toBe('stale');
  await move(undone, 'rescission');
  expect((await ledger.api.get<any>(`cases/${idle}`)).impact).toEqual([]);

  const id = await propose('2024-03-19');
  const { case: caseId } = await vote(id);
  await move(id, 'postponement', { effective: '2024-03-21' });
  await closeDay('2024-03-19');
  expect((await enginesByDate())['2024-03-19']).toBe(1);
  await on('2024-03-19', 'committee').post(`cases/${caseId}/decision`, { remedy: 'restate', reason: 'Wrong' });
  await expect(move(id, 'rescission', {}, '2024-03-19')).rejects.toThrow(/cannot be undone/);
  expect((await ledger.verify()).problems).toEqual([]);
});

test('a governed ledger that no correction touches moves with the same bits', async () => {
  const ledger = await openFrozen('fba429f', 'governed');
  const { on } = ledger.driver;
  const day = '2024-03-07';
  const { id } = await on(day, 'secretary').post<any>('engine', { ...terms, effective: '2024-03-08' });
  await expect(on(day, 'operator').post('engine', { ...terms, effective: '2024-03-08' })).rejects.toThrow();
  for (const member of ['board-1', 'board-2']) await on(day, member).post(`changes/${id}/votes`, { vote: 'for' });
  const { publications } = await ledger.driver.carryOn(ledger.frozen.further().requests);
  // Nothing in this ledger is among the corrections, so the bits are those of the release.
  expect(publications).toEqual(ledger.frozen.further().results.publications.map((one) => ({ ...one, engine: 2 })));
  expect((await ledger.driver.verify()).problems).toEqual([]);
});

test('the calculator can be asked for an earlier engine, and for none that does not exist', () => {
  expect(() => new Calculator({ engine: 1 })).not.toThrow();
  expect(() => new Calculator({ engine: ENGINE_VERSION + 1 })).toThrow(/Upgrade indexledger/);
  expect(() => new Calculator({ engine: 0 })).toThrow(/no engine 0/);
});
