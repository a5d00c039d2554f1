import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { cli, CLI } from '../support/cli.js';
import { eventually } from '../support/service.js';
import { smallMarket } from '../support/small-market.js';
import { csv, fixture } from '../support/tables.js';
import { newDatabase, runSql, scratchFolder, TestLedger } from '../support/test-ledger.js';

describe('with the embedded server', () => {
  let data;
  const pidFile = () => join(data, 'postgres', 'postmaster.pid');
  const json = async (...args) => (await cli([...args, '--data', data, '--format', 'json'])).json;
  const serve = async () => {
    const env = { ...process.env, DATABASE_URL: '' };
    const server = spawn(process.execPath, [CLI, 'serve', '--port', '0', '--data', data], {
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const [line] = await once(server.stdout, 'data');
    return { server, url: /http:\S+/.exec(String(line))[0] };
  };

  beforeAll(() => (data = join(scratchFolder(), 'a folder')));

  test('a query makes no database where there is no ledger', async () => {
    const { status, stderr } = await cli(['levels', 'toy', '--data', data]);
    expect([status, existsSync(data)]).toEqual([1, false]);
    expect(stderr).toContain('There is no ledger');
  });

  test('a run in another time zone and locale gives the same digest, and leaves no server running', async () => {
    const env = { TZ: 'Pacific/Auckland', LC_ALL: 'tr_TR.UTF-8', LANG: 'tr_TR.UTF-8', INDEXLEDGER_DATA: data };
    expect(await cli(['run', fixture('toy-market/input')], { env })).toMatchObject({ status: 0 });
    expect(existsSync(pidFile())).toBe(false);

    const reference = await TestLedger.open();
    await reference.run(fixture('toy-market/input'));
    const [state, verified] = await Promise.all([json('state', 'toy', '--as-of', '2024-04-13'), json('verify')]);
    expect([state.digest, verified.ok]).toEqual([(await reference.state('toy')).digest, true]);
  });

  test('commands share a running server, which is durable, local and needs a password', async () => {
    const { server, url } = await serve();
    try {
      expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
      expect((await fetch(`${url}/health`)).status).toBe(200);
      const [pid, , , port] = readFileSync(pidFile(), 'utf8').split('\n');
      expect(await json('levels', 'toy', '--from', '2024-04-12')).toMatchObject([
        { date: '2024-04-12', official: 927.03 },
      ]);
      expect(readFileSync(pidFile(), 'utf8').split('\n')[0]).toBe(pid);

      const address = (password) => `postgres://indexledger:${password}@127.0.0.1:${port}/postgres`;
      await expect(new pg.Client(address('guess')).connect()).rejects.toThrow('password authentication failed');
      const settings = "SELECT current_setting('fsync') AS fsync, current_setting('listen_addresses') AS listens";
      const password = readFileSync(join(data, 'postgres.password'), 'utf8');
      expect(await runSql(address(password), settings)).toEqual([{ fsync: 'on', listens: '127.0.0.1' }]);

      const { paths } = await (await fetch(`${url}/api/openapi.json`)).json();
      expect(Object.keys(paths)).toEqual(expect.arrayContaining(['/api/events', '/api/indexes/{index}/levels']));
    } finally {
      server.kill('SIGKILL');
    }
    await eventually(() => !existsSync(pidFile()));
    expect(existsSync(pidFile())).toBe(false);
  });
});

test.each([
  [['--help'], 0],
  [['levels', '--help'], 0],
  [[], 2],
  [['levles'], 2],
  [['levels'], 2],
  [['levels', 'toy', '--variant', 'gross'], 2],
  [['close', '--through', '2024-02-30'], 2],
  [['retract', '--reason', 'No reason'], 2],
  [['import', 'prices', 'no-such-file.csv'], 1],
])('%j exits with %d', async (args, status) => expect((await cli(args)).status).toBe(status));

test("users' text stays text in CSV and on a terminal, and a failed check exits with 1", async () => {
  const url = await newDatabase();
  const run = (...args) => cli([...args, '--data', scratchFolder()], { env: { DATABASE_URL: url } });
  const securities = csv('security,name,currency,country; A,=1+1,USD,US; B,"L\'Oréal, <script>\u001b[2J",USD,US');
  await run('run', scratchFolder(smallMarket({ A: [100], B: [50] }, { 'securities.csv': securities })));
  const [asCsv, asTable] = await Promise.all([run('state', 'small', '--format', 'csv'), run('state', 'small')]);
  expect(asCsv.stdout).toContain("\nA,'=1+1,US,USD,100,10,0.5,false\nB,\"L'Oréal, <script>");
  expect(asTable.stdout).toContain("L'Oréal, <script>\\u001b[2J");

  await runSql(url, "SET session_replication_role = replica; UPDATE events SET actor = 'x' WHERE position = 3");
  const verified = await run('verify', '--format', 'json');
  expect([verified.status, verified.json.ok]).toEqual([1, false]);
  expect(verified.stderr).toContain('position 3');
});
