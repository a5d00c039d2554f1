import { createHash, randomUUID } from 'node:crypto';
import { cpSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { cli } from '../support/cli.js';
import { MON, prices, smallMarket, TUE } from '../support/small-market.js';
import { newDatabase, runSql, scratchFolder, TestLedger } from '../support/test-ledger.js';

const TABLES = ['events', 'blobs', 'vault', 'checkpoints', 'impacts_shown'];

let source, token, packed, lines;

async function backupOf(ledger) {
  return Buffer.concat(await (await ledger.api.download('backup')).body.toArray());
}

const contents = (url) =>
  Promise.all(TABLES.map((table) => runSql(url, `SELECT ${table}::text FROM ${table} ORDER BY 1`)));

/** The lines with a true seal, as someone who alters a backup on purpose would make it. */
function resealed(altered) {
  const text = altered
    .filter(({ kind }) => kind !== 'end')
    .map((line) => `${JSON.stringify(line)}\n`)
    .join('');
  return `${text}${JSON.stringify({ kind: 'end', sha256: createHash('sha256').update(text).digest('hex') })}\n`;
}

const first = (kind) => lines.find((line) => line.kind === kind);
const changing = (kind, change) =>
  resealed(lines.map((line) => (line === first(kind) ? { ...line, ...change } : line)));

beforeAll(async () => {
  source = await TestLedger.open();
  await source.run(smallMarket({ A: [100, 110], B: [50, 50] }));
  await source.import('prices', prices({ A: [120] }, TUE));
  await source.api.get('cases/case-1');
  await source.api.post('cases', { kind: 'price', description: "L'Oréal \u2028 \\" }, [
    { name: 'proof', content: 'private' },
  ]);
  ({ token } = await source.api.post('tokens', { account: 'auditor' }));
  packed = await backupOf(source);
  lines = gunzipSync(packed)
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
});

describe('a backup that is not whole and true restores nothing', () => {
  let target;
  beforeAll(async () => (target = await TestLedger.open()));

  const plain = () => gunzipSync(packed).toString();
  test.each([
    ['empty', () => '', 'it is empty'],
    ['another kind of file', () => 'date,close\n', 'not a backup'],
    ['of a later version', () => changing('indexledger-backup', { version: 2 }), 'Upgrade'],
    ['cut short while packed', () => packed.subarray(0, -20), 'cut short'],
    ['cut short at a line', () => plain().replace(/.*\n$/, ''), 'cut short after line'],
    ['cut short within a line', () => plain().slice(0, 2000), 'it is not JSON'],
    ['twice over', () => plain() + plain(), 'out of order'],
    ['without a vault entry', () => plain().replace(/\{"kind":"vault".*\n/, ''), 'missing or altered'],
    ['with an altered payload', () => changing('event', { payload: '{}' }), 'line 2: the payload of event 1'],
    [
      'with an altered header',
      () => changing('event', { header: { ...first('event').header, actor: 'x' } }),
      'not those',
    ],
    ['without an event', () => resealed(lines.toSpliced(5, 1)), 'it is missing'],
    ['with an altered body', () => changing('blob', { content: 'AAAA' }), 'has been altered'],
    ['without a body', () => resealed(lines.filter((line) => line !== first('blob'))), 'is missing'],
    ['with an altered vault entry', () => changing('vault', { content: 'AAAA' }), 'has been altered'],
    [
      'with a forged checkpoint',
      () => changing('checkpoint', { note: first('checkpoint').note.replace(/....=?\n$/, 'AAAA=\n') }),
      'checkpoint',
    ],
  ])('%s', async (_, content, cause) => {
    const restoring = target.api.post('restorations', {}, [{ name: 'night.gz', content: content() }]);
    await expect(restoring).rejects.toMatchObject({ status: 422, message: expect.stringContaining(cause) });
    expect((await contents(target.url)).flat()).toEqual([]);
  });

  test('older than a checkpoint that was kept', async () => {
    const later = await TestLedger.open({ dataFolder: source.dataFolder });
    await later.api.post('restorations', {}, [{ name: 'night.gz', content: packed }]);
    await later.import('prices', prices({ C: [1] }));
    const { note: checkpoint } = await later.api.get('checkpoint');
    const restoring = target.api.post('restorations', { checkpoint }, [{ name: 'night.gz', content: packed }]);
    await expect(restoring).rejects.toThrow('your checkpoint saw the ledger reach');
  });
});

test('only an admin takes one, and none is restored over a ledger', async () => {
  await expect(source.api.with({ token }).download('backup')).rejects.toMatchObject({ status: 403 });
  const restoring = source.api.post('restorations', {}, [{ name: 'night.gz', content: packed }]);
  await expect(restoring).rejects.toMatchObject({ code: 'ledger-exists' });
});

test('a ledger moves to the embedded server and on to an external one, whose role cannot change an event', async () => {
  const [embedded, external, file] = [scratchFolder(), scratchFolder(), join(scratchFolder(), 'moved.jsonl.gz')];
  const restored = await cli(['restore', '-', '--data', embedded, '--format', 'json'], { input: packed });
  expect([restored.status, restored.json.ok, restored.json.publications]).toEqual([0, true, 2]);
  expect(restored.stderr).toContain('The signing key is not in');
  await cli(['backup', file, '--data', embedded]);
  expect(gunzipSync(readFileSync(file))).toEqual(gunzipSync(packed));
  expect(statSync(file).mode & 0o077).toBe(0);

  const [owner, role] = [await newDatabase(), `app-${randomUUID()}`];
  const prepare = (name) =>
    cli(['database', 'prepare', '--role', name], {
      env: { DATABASE_URL: owner, INDEXLEDGER_ROLE_PASSWORD: name === role ? "it's" : '' },
    });
  expect((await prepare('indexledger')).stderr).toContain('could change events');
  expect((await prepare(role)).status).toBe(0);
  const url = owner.replace(/\/\/.*@/, `//${role}:it's@`);
  cpSync(join(source.dataFolder, 'keys'), join(external, 'keys'), { recursive: true });
  const options = { env: { DATABASE_URL: url } };
  expect(await cli(['restore', file, '--data', external], options)).toMatchObject({ status: 0, stderr: '' });
  expect(await contents(owner)).toEqual(await contents(source.url));

  const moved = await TestLedger.open({ url, dataFolder: external });
  expect(await moved.api.with({ token }).get('me')).toMatchObject({ account: 'auditor' });
  await moved.api.post('cases/case-1/decision', { remedy: 'restate', reason: 'A wrong close' });
  await moved.api.post(`tokens/${token.split('_')[1]}/revocation`);
  expect(await moved.levels('small')).toEqual({ [MON]: 1000, [TUE]: 1100 });
  expect(await cli(['job', 'verify', '--wait', '--data', external], options)).toMatchObject({ status: 0, stderr: '' });

  for (const statement of [
    "UPDATE events SET actor = 'x'",
    'DELETE FROM events',
    'TRUNCATE events',
    'DELETE FROM blobs',
    'DELETE FROM checkpoints',
    'ALTER TABLE events DISABLE TRIGGER append_only',
    'DROP TABLE events',
    'SET session_replication_role = replica',
  ]) {
    await expect(runSql(url, statement)).rejects.toMatchObject({ code: '42501' });
  }
});
