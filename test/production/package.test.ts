import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { IndexLedger } from '../../src/clients/library/client.js';
import { Calculator } from '../../src/clients/library/engine.js';
import { methodology, MON, smallMarket, TUE } from '../support/small-market.js';
import { scratchFolder, TestLedger } from '../support/test-ledger.js';

const PROJECT = resolve(__dirname, '../..');

const ROWS = {
  securities: ['A', 'B'].map((security) => ({ security, name: security, currency: 'usd', country: 'US' })),
  shares: [
    { date: MON, security: 'A', shares: 20, float: 0.5 },
    { date: MON, security: 'B', shares: 20 },
  ],
  members: ['A', 'B'].map((security) => ({ date: MON, index: 'small', security, change: 'add' })),
  prices: [
    [MON, 'A', 100],
    [MON, 'B', 50],
    [TUE, 'A', 110],
    [TUE, 'B', 50],
  ].map(([date, security, close]) => ({ date, security, close })),
};

test('the engine gives the levels worked out by hand, and the digests that a ledger publishes', async () => {
  const calculator = new Calculator();
  for (const [kind, rows] of Object.entries(ROWS)) await calculator.import(kind as any, rows);
  calculator.launch(methodology());
  expect(await calculator.close()).toEqual([]);
  const levels = calculator.levels('small');
  expect(levels.map(({ price }) => price)).toEqual([1000, 1050]);
  expect(await calculator.constituents('small')).toMatchObject([
    { security: 'A', weight: 1100 / 2100 },
    { security: 'B' },
  ]);

  const ledger = await TestLedger.open();
  await ledger.run(smallMarket({ A: [100, 110], B: [50, 50] }));
  const client = IndexLedger.connect(ledger.application.transport);
  expect((await client.state('small')).digest).toBe(levels[1].digest);
  await expect(client.levels('none')).rejects.toMatchObject({ name: 'ApiError', code: 'not-found' });
});

test.each([
  [{ close: '110' }, 'prices, row 1, column close: it must be a number'],
  [{ close: NaN }, 'prices, row 1, column close'],
  [{ close: undefined }, 'prices, row 1, column close: it is missing'],
  [{ date: '05/03/2024' }, 'prices, row 1, column date'],
  [{ security: 'Z' }, 'prices, row 1'],
])('the engine refuses a price with %j', async (change, cause) => {
  const calculator = new Calculator();
  await calculator.import('securities', ROWS.securities);
  await expect(calculator.import('prices', [{ ...ROWS.prices[0], ...change }] as any)).rejects.toThrow(cause);
});

test('the packed files work elsewhere, with no package but those that it depends on', () => {
  const home = scratchFolder({ 'package.json': '{ "type": "module" }' });
  const run = (program, args, cwd = home) =>
    execFileSync(program, args, { cwd, env: { ...process.env, DATABASE_URL: '' }, stdio: 'pipe' }).toString();
  const [{ filename }] = JSON.parse(
    run('npm', ['pack', '--ignore-scripts', '--json', '--pack-destination', home], PROJECT),
  );
  run('tar', ['xzf', filename]);
  const installed = join(home, 'node_modules', 'indexledger');
  mkdirSync(dirname(installed));
  renameSync(join(home, 'package'), installed);
  const { bin, dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(home, 'node_modules', name)), { recursive: true });
    symlinkSync(join(PROJECT, 'node_modules', name), join(home, 'node_modules', name));
  }

  const indexledger = (...args) => JSON.parse(run(join(installed, bin.indexledger), [...args, '--format', 'json']));
  indexledger('run', scratchFolder(smallMarket({ A: [100, 110], B: [50, 50] })));
  expect(indexledger('job', 'replay', 'small', '--wait').result.days.map(({ level }) => level)).toEqual([1000, 1050]);

  const program = `
    import { IndexLedger } from 'indexledger/client';
    import { Calculator } from 'indexledger/engine';
    import * as all from 'indexledger';
    const ledger = IndexLedger.connect('http://127.0.0.1:1');
    export const first = async (): Promise<number> => (await ledger.levels('small', { variant: 'net' }))[0].level;
    // @ts-expect-error There is no such variant.
    export const wrong = () => ledger.levels('small', { variant: 'gross' });
    console.log(all.Calculator === Calculator, new Calculator().launch(${JSON.stringify(methodology())}));`;
  writeFileSync(join(home, 'program.ts'), program);
  const types = ['--typeRoots', join(PROJECT, 'node_modules/@types'), '--types', 'node', '--skipLibCheck'];
  run(join(PROJECT, 'node_modules/.bin/tsc'), ['program.ts', '--strict', '--module', 'nodenext', ...types]);
  expect(run(process.execPath, ['program.js'])).toBe('true small\n');
});
