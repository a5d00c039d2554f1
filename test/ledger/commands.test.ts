import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommandBus } from '@nestjs/cqrs';
import { casesOf } from '../support/cases.js';
import { MON, prices, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

async function published() {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket({ A: [100, 100, 100], B: [50, 50, 50] }));
  return ledger;
}

test('an exception to a screen, granted on the cut-off of a review that has run, opens a case', async () => {
  const ledger = await TestLedger.open();
  const evening = { now: '2024-01-31T23:00:00Z' };
  const figures = 'cash_usd,receivables_usd,debt_usd,interest_securities_usd,interest_income_usd';
  const files = {
    'securities.csv': csv('security,name,currency,country; OK,OK,USD,US; OLD,OLD,USD,US'),
    'shares.csv': csv('date,security,shares; 2024-01-31,OK,10; 2024-01-31,OLD,10'),
    'prices.csv': csv('date,security,close; 2024-01-31,OK,10; 2024-01-31,OLD,10'),
    'attributes.csv': csv(`date,security,sector,${figures},prohibited_revenue_usd,revenue_usd;
      2023-12-29,OK,Energy,0,0,10,0,0,0,100; 2023-06-30,OLD,Energy,0,0,10,0,0,0,100`),
    'islamic.yaml':
      'extends: islamic\nparent: null\ncurrency: USD\ncalendar: weekdays\nbase: { date: 2024-01-31, level: 100 }',
  };
  await ledger.run(files, {}, evening);
  const exception = { security: 'OLD', until: '2024-06-30', reason: 'Yearly accounts.' };
  await ledger.api.with(evening).post('indexes/islamic/compliance/exceptions', exception);
  expect(await casesOf(ledger).list()).toMatchObject([{ status: 'open', families: ['islamic'] }]);
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

test('a close that is committed succeeds, although its snapshot cannot be saved', async () => {
  const ledger = await published();
  await ledger.sql('ALTER TABLE snapshots ADD CONSTRAINT full_disk CHECK (false) NOT VALID');
  await ledger.import('prices', prices({ A: [110], B: [55] }, THU));
  expect(await ledger.closeThrough()).toMatchObject({ ok: true, families: [{ days: 1, through: THU }] });
  expect(Object.keys(await ledger.levels('small'))).toEqual([MON, TUE, WED, THU]);
});

test("every command has a handler among a module's providers", async () => {
  const folder = join(process.cwd(), 'src/modules');
  const commands = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => path.endsWith('.ts') && /\bextends Command\b/.test(readFileSync(path, 'utf8')))
    .flatMap((path) => Object.values<any>(jest.requireActual(path)))
    .filter((exported) => exported.prototype instanceof Command);
  const bus: any = (await TestLedger.open()).application.nest.get(CommandBus);
  const isHandled = (command) => bus.handlers.has(Reflect.getOwnMetadata('__command__', command)?.id);
  expect(commands.map(({ name }) => name)).toContain('CloseDays');
  expect(commands.filter((command) => !isHandled(command)).map(({ name }) => name)).toEqual([]);
});
