import { checkPublications } from '../../src/domain/record/check-publications.js';
import { checkReviews } from '../../src/domain/record/check-reviews.js';
import { MemoryLedger } from '../support/memory-ledger.js';
import { BASE, randomMarket } from '../support/random-market.js';
import { methodology } from '../support/small-market.js';

const REVIEWED = `{ id: top, name: Top, currency: USD, calendar: weekdays, base: { date: 2024-03-04, level: 1000 },
  reviews: [{ months: 3, cutOff: { day: 6 }, afterClose: { day: 12 } }], steps: [{ step: select, by: cap, count: 3 }] }`;

async function engineOneLedger() {
  const ledger = new MemoryLedger(1);
  const { rows } = randomMarket(1);
  for (const [kind, ofKind] of Object.entries(rows)) await ledger.import(kind, ofKind);
  ledger.launch(REVIEWED);
  await ledger.close('top', BASE + 3);
  const adopt = (effective) =>
    ledger.append([{ type: 'EngineSet', data: { engine: 2, effective, proposal: 'change-1' } }]);
  const problems = async (family) =>
    [
      await checkReviews(ledger.record, family, () => {}),
      await checkPublications(ledger.record, family, async () => {}),
    ].flatMap((problem) => problem?.message ?? []);
  return { ledger, adopt, problems };
}

test.each([
  ['2024-03-13', [1, 1, 2]],
  ['2024-03-14', [1, 1]],
])(
  'with engine 2 from %s, a review that first affects 13 March is run by the engines %j',
  async (effective, engines) => {
    const { ledger, adopt, problems } = await engineOneLedger();
    adopt(effective);
    await ledger.close('top', BASE + 11);
    expect(ledger.record.reviews.all('top', Infinity).map(({ manifest }) => manifest.engine)).toEqual(engines);
    for (const { date, manifest } of ledger.record.publications.all('top')) {
      expect(manifest.engine).toBe(date < effective ? 1 : 2);
    }
    expect(await problems('top')).toEqual([]);
  },
);

test('a family that goes live under engine 2 back-tests its earlier days with it', async () => {
  const { ledger, adopt, problems } = await engineOneLedger();
  adopt('2024-03-11');
  ledger.launch(methodology(), BASE + 8);
  await ledger.close('small', BASE + 8);
  expect(new Set(ledger.record.publications.all('small').map(({ manifest }) => manifest.engine))).toEqual(new Set([2]));
  expect(await problems('small')).toEqual([]);
});

test('a day that names an engine which nobody approved fails verification', async () => {
  const { ledger, problems } = await engineOneLedger();
  Object.assign(ledger.record.publications.all('top')[2].manifest, { engine: 2 });
  expect(await problems('top')).toEqual([expect.stringContaining('it names engine 2, but engine 1 was in force')]);
});
