import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { TestLedger } from '../support/test-ledger.js';

const FOLDER = resolve(__dirname, '../fixtures/frozen');
const SOURCE = resolve(__dirname, '../../src');

const BACKUPS = readdirSync(FOLDER).filter((name) => name.endsWith('.jsonl.gz'));

test.each(BACKUPS)('the frozen ledger %s opens, verifies, answers as it did, and takes another day', async (name) => {
  const { checkpoint, verified, answers } = JSON.parse(
    readFileSync(join(FOLDER, name.replace('.jsonl.gz', '.json')), 'utf8'),
  );
  const ledger = await TestLedger.open();
  const restored = await ledger.api.post('restorations', { checkpoint }, [{ name, path: join(FOLDER, name) }]);
  expect(restored).toMatchObject({ ok: true, problems: [], ...verified });
  for (const [question, answer] of Object.entries(answers)) {
    expect({ [question]: await ledger.api.get(question) }).toMatchObject({ [question]: answer });
  }

  await ledger.api.post('keys', { reason: 'A backup holds no key' });
  await ledger.import('prices', 'date,security,close\n2024-03-08,A,54\n2024-03-08,B,41\n2024-03-08,C,3010\n');
  expect(await ledger.closeThrough()).toMatchObject({ families: [{ days: 1 }, { days: 1 }] });
  expect(await ledger.verify({ checkpoint })).toMatchObject({ problems: [], publications: verified.publications + 2 });
});

test('every event type in the source is in a frozen ledger: if not, add to episodes.mjs and run `npm run freeze`', () => {
  const sources = (readdirSync(SOURCE, { recursive: true }) as string[]).filter((path) =>
    /^(?!console).*\.ts$/.test(path),
  );
  const declared = sources.flatMap((path) =>
    [...readFileSync(join(SOURCE, path), 'utf8').matchAll(/(?:\btype: |Event<\s*)'([A-Z][a-z]\w+)'/g)].map(
      ([, type]) => type,
    ),
  );
  const frozen = BACKUPS.flatMap((name) =>
    gunzipSync(readFileSync(join(FOLDER, name)))
      .toString()
      .trim()
      .split('\n')
      .flatMap((line) => JSON.parse(line).header?.type ?? []),
  );
  // Both ways: a type that is frozen and not found here would mean that this search has gone blind.
  expect([...new Set(frozen)].sort()).toEqual([...new Set(declared)].sort());
});
