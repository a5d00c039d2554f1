import { join } from 'node:path';
import { Readable } from 'node:stream';
import { checkEvidence } from '../../src/clients/library/engine.js';
import { FROZEN_FOLDER, FROZEN_LEDGERS, frozenFiles, jsonOf, textOf } from '../support/frozen-files.js';
import { openFrozen, restoreFrozen } from '../support/frozen-ledger.js';
import { TestLedger } from '../support/test-ledger.js';
import { departures } from './answers.js';
import { LedgerDriver } from './ledger-driver.js';

const SOUND = { ok: true, problems: [] };

async function expectAnswers(driver, answers) {
  expect(Object.keys(answers)).not.toEqual([]);
  expect(departures(answers, await driver.answers(Object.keys(answers))).slice(0, 20)).toEqual([]);
}

describe.each(FROZEN_LEDGERS)('the frozen ledger %s/%s', (release, name) => {
  const frozen = frozenFiles(release, name);
  const { checkpoint, verified } = frozen;

  test('opens as the release left it, answers as it did, closes further days to the bit, and verifies', async () => {
    const ledger = await openFrozen(release, name);
    const { driver } = ledger;
    await expectAnswers(driver, frozen.answers());

    const further = frozen.further();
    expect(await driver.carryOn(further.requests)).toEqual(further.results);
    expect(await driver.verify(checkpoint)).toMatchObject({ ...SOUND, ...further.verified });
    await ledger.close();
  });

  test('restores from its backup, verifies, and answers as it did from rebuilt projections', async () => {
    const { ledger, restored } = await restoreFrozen(release, name);
    expect(restored).toMatchObject({ ...SOUND, ...verified });
    await expectAnswers(ledger.driver, frozen.answers());
    await ledger.close();
  });

  test('has evidence files that prove the same levels offline', async () => {
    expect(frozen.evidence()).not.toEqual([]);
    for (const { path, report } of frozen.evidence()) {
      const checked = await checkEvidence(Readable.from([Buffer.from(textOf(path))]), { checkpoint });
      expect(checked).toMatchObject(SOUND);
      expect(departures(report, JSON.parse(JSON.stringify(checked)))).toEqual([]);
    }
  });
});

test('the backup 0.1.0.jsonl.gz restores, verifies, answers as it did, and takes another day', async () => {
  const { checkpoint, verified, answers } = jsonOf(join(FROZEN_FOLDER, '0.1.0.json'));
  const name = '0.1.0.jsonl.gz';
  const ledger = await TestLedger.open();
  const restored = await ledger.api.post('restorations', { checkpoint }, [{ name, path: join(FROZEN_FOLDER, name) }]);
  expect(restored).toMatchObject({ ...SOUND, ...verified });
  await expectAnswers(new LedgerDriver().connect(ledger.api), answers);

  await ledger.api.post('keys', { reason: 'A backup holds no key' });
  await ledger.import('prices', 'date,security,close\n2024-03-08,A,54\n2024-03-08,B,41\n2024-03-08,C,3010\n');
  expect(await ledger.closeThrough()).toMatchObject({ families: [{ days: 1 }, { days: 1 }] });
  expect(await ledger.verify({ checkpoint })).toMatchObject({ problems: [], publications: verified.publications + 2 });
});
