import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { checkEvidence } from '../../src/domain/workflows/evidence/check-evidence.js';
import { readEvidence, writeEvidence } from '../../src/domain/workflows/evidence/evidence-file.js';
import { Checkpoints } from '../../src/ledger/checkpoints.js';
import { Random } from '../../src/modules/demo/market/random.js';
import { casesOf } from '../support/cases.js';
import { cli } from '../support/cli.js';
import { actions } from '../support/small-market.js';
import { csv, expectClose, fixture, readCsv } from '../support/tables.js';
import { scratchFolder, TestLedger } from '../support/test-ledger.js';

const [FROM, TO] = ['2024-03-18', '2024-04-05'];
const check = (content, trusted = {}) => checkEvidence(Readable.from([Buffer.from(content)]), trusted);
const exported = async (ledger, query = {}) =>
  buffer((await ledger.api.download('indexes/toy/evidence', { from: FROM, to: TO, ...query })).body);

let ledger, file, original, firstKey, checkpoint, correction;

/** The administrator's own forgery: a changed file, sealed again with the real key. */
async function resealed(change) {
  const evidence = await readEvidence(Readable.from([file]));
  const key = await ledger.application.nest.get(Checkpoints).key(await ledger.position());
  return [...writeEvidence({ ...evidence, ...change(evidence) }, key)].join('');
}

beforeAll(async () => {
  ledger = await TestLedger.open();
  await ledger.run(fixture('toy-market/input'), { through: '2024-03-20' });
  [{ key: firstKey }] = await ledger.api.get('keys');
  checkpoint = (await ledger.api.get('checkpoint')).note;
  // A fact about a day long before the period, which a day within it takes up.
  await ledger.import('actions', actions('LATE,2024-02-09,S00,split,2,1,,,'));
  await ledger.closeThrough();
  original = await ledger.position();
  await ledger.api.post('keys', { reason: 'Yearly' });
  await casesOf(ledger).decide((await ledger.import('prices', csv('date,security,close; 2024-03-26,S00,70'))).case);
  correction = await ledger.import('prices', csv('date,security,close; 2024-04-02,S01,40'));
  await ledger.api.post('cases', { kind: 'price', description: 'Seen in toy', index: 'toy' }, [
    { name: 'a', content: 'A SECRET' },
  ]);
  file = await exported(ledger);
});

test('the levels calculated from the file are the published ones, and it says what it cannot prove', async () => {
  const report = await check(file);
  expect(report).toMatchObject({ ok: true, index: 'toy', sandbox: true, lateOrigins: ['prices-2', 'prices-3'] });
  for (const variant of ['price', 'net']) {
    const levels = Object.fromEntries(report.levels.map((level) => [level.date, level[variant]]));
    expect(levels).toEqual(await ledger.levels('toy', { from: FROM, to: TO, variant }));
  }
  expect(report.limits.join(' ')).toMatch(/key is taken from the file.*opening state/);
  expectClose(
    report.levels[0].price,
    Number(readCsv(fixture('toy-market/expected-levels.csv')).find(({ date }) => date === FROM).price),
    1e-9,
  );
});

test('it has the cases, withholds what it does not need, and has nothing from the vault', async () => {
  const { events, states } = await readEvidence(Readable.from([file]));
  const shown = (type) => events.filter(({ header }) => header.type === type).map((event) => 'payload' in event);
  expect([events.length, states.size]).toEqual([await ledger.position(), 2]);
  expect([shown('CaseDecided'), shown('NoticeIssued'), shown('PolicyAdopted')]).toEqual([[true], [true], [false]]);
  expect(['A SECRET', btoa('A SECRET')].filter((secret) => file.includes(secret))).toEqual([]);
});

test('an export as known earlier gives the levels of that time', async () => {
  const { levels } = await check(await exported(ledger, { knownAt: original }), { key: firstKey });
  expect(levels.map(({ price }) => price)).toEqual(
    Object.values(await ledger.levels('toy', { from: FROM, to: TO, knownAt: original })),
  );
});

test("it is held against the auditor's own key, through a rotation, and against a checkpoint", async () => {
  const other = await TestLedger.open();
  await other.run(fixture('toy-market/input'), { through: '2024-02-06' });
  expect((await check(file, { key: firstKey, checkpoint })).ok).toBe(true);
  expect((await check(file, { key: (await other.api.get('keys'))[0].key })).ok).toBe(false);
  expect((await check(file, { checkpoint: (await other.api.get<any>('checkpoint')).note })).ok).toBe(false);
});

test('any one changed byte fails, and so does a file that is cut short or added to', async () => {
  const random = new Random('bytes');
  const places = [
    ...Array.from({ length: 60 }, () => random.below(file.length)),
    ...Array.from({ length: 12 }, (_, i) => file.length - 1 - i),
    0,
  ];
  for (const place of places) {
    const changed = Buffer.from(file);
    changed[place] ^= 1 << random.below(7);
    expect([place, (await check(changed)).ok]).toEqual([place, false]);
  }
  for (const content of [file.subarray(0, -1), file.subarray(0, 5000), `${file}\n`, ''])
    expect((await check(content)).ok).toBe(false);
});

describe('a forgery by whoever holds the key', () => {
  const isCorrection = (event) => event.header.type === 'PricesRecorded' && event.payload.includes(correction.id);
  const without = (map, key) => new Map([...map].filter(([name]) => name !== key));

  test('that changes nothing passes', async () => expect((await check(await resealed(() => ({})))).ok).toBe(true));

  test.each([
    [
      'leaves a correction out',
      ({ events }) => ({ events: events.filter((event) => !isCorrection(event)) }),
      'is missing',
    ],
    [
      'withholds a correction',
      ({ events }) => ({
        events: events.map((one) => (isCorrection(one) ? { header: one.header, withheld: true } : one)),
      }),
      'withheld',
    ],
    [
      "leaves out a correction's body",
      ({ events, bodies }) => ({
        bodies: without(bodies, JSON.parse(events.find(isCorrection).payload).bodies.closes),
      }),
      'left out',
    ],
    ['ends before a correction', ({ events }) => ({ events: events.slice(0, original) }), 'checkpoint'],
    [
      'alters a level',
      ({ events }) => ({
        events: events.map((one) => ({
          ...one,
          ...(one.payload && { payload: one.payload.replace('"level":9', '"level":8') }),
        })),
      }),
      'altered',
    ],
    [
      'swaps the opening states',
      ({ states }) => ({
        states: new Map([...states.keys()].map((key, i) => [key, [...states.values()].reverse()[i]])),
      }),
      'digest',
    ],
  ])('that %s fails', async (_, change, cause) => {
    const { ok, problems } = await check(await resealed(change));
    expect([ok, problems[0].message]).toEqual([false, expect.stringContaining(cause)]);
  });
});

test('the command line checks it with no ledger', async () => {
  const folder = scratchFolder({ good: file, key: `${firstKey}\n` });
  writeFileSync(join(folder, 'bad'), String(file).replace('2024-03-18', '2024-03-19'));
  const run = (name) =>
    cli([
      'evidence',
      'verify',
      join(folder, name),
      '--key',
      join(folder, 'key'),
      '--format',
      'json',
      '--data',
      join(folder, 'none'),
    ]);
  expect(await Promise.all([run('good'), run('bad')])).toMatchObject([
    { status: 0, json: { ok: true } },
    { status: 1, json: { ok: false } },
  ]);
});
