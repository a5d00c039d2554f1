import { ReviewScheduler } from '../../src/domain/record/review-scheduler.js';
import { FRI, MON, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

// C is offered on Tuesday, so it joins after its second close, Wednesday's.
const OFFERING = csv(`date,security,ipo_date; ${TUE},C,${TUE}`);
const FILES = smallMarket(
  { A: [100, 100, 100, 100, 100], B: [50, 50, 50, 50, 50], C: [null, 10, 10, 10, 10] },
  {
    'shares.tsv': `date\tsecurity\tshares\n${TUE}\tC\t100\n`,
    'index.yaml': `id: small\nname: Small\ncurrency: USD\ncalendar: weekdays\nbase: { date: ${MON}, level: 1000 }
reviews: [{ months: 9, cutOff: { day: 5 }, afterClose: { day: 8 } }]
fastEntry: { tradingDays: 2 }
steps: [{ step: screen, field: cap, atLeast: 1 }]`,
  },
);
delete FILES['members.csv'];

async function reportedAfter(through) {
  const ledger = await TestLedger.open();
  await ledger.run(FILES, { through });
  await ledger.import('attributes', OFFERING);
  return ledger;
}

const members = async (ledger) =>
  (await ledger.state('small', { asOf: FRI })).constituents.map(({ security }) => security).sort();

test.each([
  [WED, ['A', 'B', 'C']],
  [THU, ['A', 'B']],
])('an offering that is reported after the close of %s leaves %j, and verifies', async (through, expected) => {
  const ledger = await reportedAfter(through);
  await ledger.closeThrough(FRI);
  expect(await members(ledger)).toEqual(expected);
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

test('verify notices a fast entry that was passed over although it was reported in time', async () => {
  const ledger = await reportedAfter(WED);
  const { prototype } = ReviewScheduler;
  const { reviewThrough } = prototype;
  prototype.reviewThrough = async () => {};
  await ledger.closeThrough(FRI).finally(() => (prototype.reviewThrough = reviewThrough));
  expect(await members(ledger)).toEqual(['A', 'B']);
  expect(JSON.stringify(await ledger.verify())).toContain(`fast-entry-${WED}, due on ${THU}, never took effect`);
});
