import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { ACTION_TYPES } from '../../src/domain/facts/action-types.js';
import { cli } from '../support/cli.js';
import { newDatabase, scratchFolder, TestLedger } from '../support/test-ledger.js';
import { followGuide, GUIDES } from './guides.js';

const LONG = 600_000;
const LAST_DAY = '2024-12-31';
const ENTRIES = readdirSync(resolve(__dirname, '../../src/catalog/methodologies')).map((file) =>
  file.replace('.yaml', ''),
);
const CEASED = ['combined-transition', 'global-transition'];

let env, built, service;

async function json(...args) {
  const result = await cli([...args, '--format', 'json'], { env });
  expect(result).toMatchObject({ status: 0 });
  return result.json;
}

beforeAll(async () => {
  const [url, dataFolder] = [await newDatabase(), scratchFolder()];
  env = { DATABASE_URL: url, INDEXLEDGER_DATA: dataFolder };
  built = await json('demo', '--no-serve');
  service = await TestLedger.open({ url, dataFolder });
}, LONG);

test('a later start records nothing', async () => {
  expect(built.through).toBe(LAST_DAY);
  expect(await json('demo', '--no-serve')).toEqual(built);
});

test('it has a restated case, a declined one and an open one', async () => {
  const statuses = (await service.api.get('cases')).map(({ status }) => status);
  expect(statuses).toEqual(expect.arrayContaining(['restated', 'declined', 'open']));
});

test('it uses every type of corporate action', async () => {
  const actions = await service.api.get('actions', { from: '2022-01-01', to: LAST_DAY, limit: 100_000 });
  expect(new Set(actions.map(({ type }) => type))).toEqual(new Set(ACTION_TYPES));
});

test('every catalog entry runs through the last day, or until it ceases', async () => {
  const indexes = await service.api.get('indexes');
  const familiesOf = (some) => [...new Set(some.filter(({ level }) => level > 0).map(({ family }) => family))];
  // `geis-aligned` is a later version of `geis`, and no family of its own.
  const families = ENTRIES.filter((entry) => entry !== 'geis-aligned');
  const running = familiesOf(indexes.filter(({ date }) => date === LAST_DAY));

  expect(familiesOf(indexes)).toEqual(expect.arrayContaining(families));
  expect(families.filter((family) => !running.includes(family)).sort()).toEqual(CEASED);
});

// These come last, since they add to the demo.
describe('the guides run as written', () => {
  const [approve, audit, investigate] = ['approve-a-change.md', 'audit-a-past-day.md', 'investigate-an-error.md'];

  test('there is no other guide', () => expect(readdirSync(GUIDES).sort()).toEqual([approve, audit, investigate]));

  test(
    approve,
    async () => {
      await followGuide(approve, env);
      const vote = service.api.with({ as: 'board-2' }).post('changes/change-9/votes', { vote: 'for' });
      await expect(vote).rejects.toMatchObject({ message: expect.stringMatching(/amend/i) });
    },
    LONG,
  );

  test(investigate, () => followGuide(investigate, env), LONG);

  // Its `verify` covers the whole demo, and what the other guides added.
  test(audit, () => followGuide(audit, env), LONG);
});
