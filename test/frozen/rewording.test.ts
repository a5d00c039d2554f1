import { Readable } from 'node:stream';
import { checkEvidence } from '../../src/clients/library/engine.js';
import { decideSignOff } from '../../src/domain/record/decide-review.js';
import { referLongHalts } from '../../src/domain/workflows/interventions/halt-referral.js';
import { backupLines, FROZEN_LEDGERS, frozenFiles, textOf } from '../support/frozen-files.js';
import { openFrozen, restoreFrozen } from '../support/frozen-ledger.js';
import { rewordEverything } from '../support/rewording.js';
import { THU } from '../support/small-market.js';
import { TestLedger } from '../support/test-ledger.js';
import { wordedLedger } from './worded-ledger.js';

const SOUND = { ok: true, problems: [] };

let today;
let before;

async function sentencesOf({ api }) {
  const review = await api.get('reviews/worded.launch');
  return {
    excluded: review.excluded.map(({ reason }) => reason),
    warnings: review.warnings,
    findings: (await api.get('indexes/worded/why/B')).findings.map(({ reason }) => reason),
    flags: (await api.get('indexes/worded/state')).flags.map(({ message }) => message),
    pending: (await api.get('indexes/worded/pending')).map(({ why }) => why),
    intraday: (await api.get('indexes/worded/intraday', { date: THU })).map(({ reason }) => reason),
  };
}

beforeAll(async () => {
  today = await wordedLedger();
  before = await sentencesOf(today.ledger);
  rewordEverything();
});

describe('with every sentence reworded', () => {
  test.each(FROZEN_LEDGERS)('the frozen ledger %s/%s verifies, and so does its evidence', async (release, name) => {
    const ledger = await openFrozen(release, name);
    const { checkpoint, verified, evidence } = ledger.frozen;
    expect(await ledger.driver.verify(checkpoint)).toMatchObject({ ...SOUND, ...verified });
    for (const { path } of evidence())
      expect(await checkEvidence(Readable.from([Buffer.from(textOf(path))]), { checkpoint })).toMatchObject(SOUND);
    await ledger.close();
  });

  test('a frozen ledger restores, and shows the sentences that it stored', async () => {
    const { ledger, restored } = await restoreFrozen('fba429f', 'governed');
    expect(restored).toMatchObject(SOUND);
    const { excluded } = await ledger.driver.as('auditor').get('reviews/pair.launch');
    expect(excluded).toEqual([
      { security: 'C', step: 'select', value: 3, threshold: 2, reason: '<measured> its rank by cap misses the cut' },
    ]);
  });

  test('a frozen ledger closes further days from its snapshots, and the new snapshots verify', async () => {
    const { driver, frozen } = await openFrozen('fba429f', 'actions');
    const { requests, results } = frozen.further();
    expect(await driver.carryOn(requests)).toEqual(results);
    expect(await driver.verify()).toMatchObject(SOUND);
  });

  test('a ledger from before the rewording verifies and restores, and so does its evidence', async () => {
    const counts = { reviews: 1, publications: 3, intraday: 1 };
    expect(await today.ledger.verify()).toMatchObject({ ...SOUND, ...counts });
    expect(await checkEvidence([today.evidence] as any)).toMatchObject(SOUND);
    const { api } = await TestLedger.open();
    const restored = await api.post('restorations', {}, [{ name: 'backup.jsonl.gz', path: today.backup }]);
    expect(restored).toMatchObject({ ...SOUND, ...counts });
  });

  test('it shows the new words', async () => {
    expect(before).toEqual({
      excluded: ['its rank by cap misses the cut (3 against 2)', 'it has no score'],
      warnings: ['screen: it has no score (D)', 'expect: escalated: only 2 survive, and the rules expect 3'],
      findings: [
        'it is not dear: its price is under the minimum (50 against 60)',
        'it is exempt, although its score is under the minimum (0 against 1)',
        'its rank by cap makes the cut (2 against 2)',
        'it is placed in worded',
        expect.stringContaining('it left the market'),
      ],
      flags: ["special_dividend at 500 would leave nothing of A's close of 101"],
      pending: ["delete (gone): it was confirmed too late for 2 full days' notice"],
      intraday: ['worded would move by more than its limit'],
    });
    expect(await sentencesOf(today.ledger)).toEqual({
      excluded: ['<measured> <misses-cut>', '<no-value>'],
      warnings: ['<warned> <missing-input>', '<referred> <too-few-survivors>'],
      findings: [
        '<measured> <off-track> <under-minimum>',
        '<measured> <excused> <under-minimum>',
        '<measured> <makes-cut>',
        '<placed>',
        '<left-market>',
      ],
      flags: ['<leaves-no-close>'],
      pending: ['delete (gone): <short-notice>'],
      intraday: ['<move-over-limit>'],
    });
  });

  test('programs get codes and values, and events keep the words of their time', async () => {
    const { ledger } = today;
    expect((await ledger.api.get('reviews/worded.launch')).excluded).toMatchObject([
      { security: 'C', code: 'misses-cut', values: { by: 'cap', basis: 'rank' }, value: 3, threshold: 2 },
      { security: 'D', code: 'no-value', values: { field: 'score' } },
    ]);
    expect((await ledger.api.get('indexes/worded/why/B')).findings.slice(0, 2)).toMatchObject([
      { code: 'under-minimum', values: { field: 'price' }, track: 'dear' },
      { code: 'under-minimum', values: { field: 'score' }, excuse: 'exempt' },
    ]);
    const last = async (type) => (await ledger.events({ type, last: 1 }))[0].payload;
    expect((await last('ReviewCompleted')).warnings).toEqual(before.warnings);
    expect((await last('DayPublished')).flags).toMatchObject([
      { code: 'set-aside', subject: 'huge', message: before.flags[0], cause: { values: { close: 101 } } },
    ]);
    expect((await last('IntradayPublished')).reason).toBe(before.intraday[0]);
  });

  const payloadsIn = (backup, type) =>
    backupLines(backup).flatMap(({ header, payload }) => (header?.type === type ? JSON.parse(payload) : []));

  test.each([
    ['a sentence', () => frozenFiles('fba429f', 'catalog-steps').backup],
    ['a code', () => today.backup],
  ])('a referral that was stored as %s still needs a comment', (_, backup) => {
    const completed = payloadsIn(backup(), 'ReviewCompleted');
    const review = completed.find(({ warnings }) => warnings.some((warning) => warning.includes('survive')));
    const reviews = { get: () => review, standing: () => [review], signOff: () => undefined, isWithdrawn: () => false };
    const signer = { actor: 'committee', whyNotSecondTo: () => undefined };
    const record: any = { reviews, publications: { official: () => [] } };
    expect(() => decideSignOff(record, 1, review, signer)).toThrow('was escalated');
    expect(decideSignOff(record, 1, review, signer, 'The market is that thin.').type).toBe('ReviewSignedOff');
  });

  test('a long halt gets no second case, whichever release opened the first', async () => {
    const frozen = payloadsIn(frozenFiles('fba429f', 'actions').backup, 'CaseOpened');
    const opened = async (reports, since) => {
      const cause = { code: 'halted-since', values: { since } };
      const flags = [{ code: 'long-halt', subject: 'TROUBLED', cause, message: `in wording ${reports.length}` }];
      const cases = new Map(reports.map((report) => [report.id, { report }]));
      const register: any = { cases, nextId: () => 'case-9', supposing: () => register };
      const events = await referLongHalts([{ data: { flags } } as any], async () => register, 'operator', 0);
      return events.map(({ data }) => data);
    };
    expect(await opened(frozen, '2024-03-07')).toEqual([]);
    const later = await opened(frozen, '2024-06-03');
    expect(later).toMatchObject([{ halt: { security: 'TROUBLED', since: '2024-06-03' } }]);
    expect(await opened(later, '2024-06-03')).toEqual([]);
  });
});
