import { CaseViewer, joinViews } from '../../src/modules/cases/case-viewer.js';
import { casesOf } from '../support/cases.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

// The largest two are chosen on the 22nd, and again on the 27th. C does not trade after the 25th.
const DAYS = ['22', '25', '26', '27', '28', '29'].map((day) => `2024-03-${day}`);
const CLOSES = { A: [40, 40, 40, 40, 40, 40], B: [30, 30, 30, 30, 30, 30], C: [20, 20] };
const FILES = {
  'securities.csv': csv('security,name,currency,country; A,A,USD,US; B,B,USD,US; C,C,USD,US'),
  'shares.csv': csv('date,security,shares; 2024-03-22,A,1; 2024-03-22,B,1; 2024-03-22,C,1'),
  'prices.csv': [
    'date,security,close',
    ...Object.entries(CLOSES).flatMap(([security, closes]) =>
      closes.map((close, i) => `${DAYS[i]},${security},${close}`),
    ),
  ].join('\n'),
  'top.yaml': `{ id: top, name: Top, currency: USD, calendar: weekdays, base: { date: 2024-03-22, level: 70 },
    reviews: [{ months: 3, cutOff: { day: 27 }, afterClose: { day: 28 } }], steps: [{ step: select, count: 2 }] }`,
};
const C_REPLACES_B = [{ joiners: ['C'], leavers: ['B'] }];

test.each([
  ['that was replaced before the cut-off changes no review', '2024-03-25,B,5', []],
  ['at the cut-off changes the review', '2024-03-27,B,5', C_REPLACES_B],
  ['that was carried to the cut-off changes the review', '2024-03-25,C,35', C_REPLACES_B],
])('a corrected price %s', async (_, correction, reviews) => {
  const ledger = await TestLedger.open();
  await ledger.run(FILES);
  const { case: id } = await ledger.import('prices', `date,security,close\n${correction}\n`);
  expect((await casesOf(ledger).show(id)).reviews).toMatchObject(reviews);
});

test('worked out a family at a time, as a job does, a case still reaches a derived family through its parent', async () => {
  const ledger = await TestLedger.open();
  const derived = FILES['top.yaml'].replace('id: top,', 'id: equal, parent: top,');
  await ledger.run({ ...FILES, 'equal.yaml': derived.replace('select, count: 2', 'weight, method: equal') });
  const { case: id } = await ledger.import('prices', 'date,security,close\n2024-03-25,C,35\n');
  const viewer = ledger.application.nest.get(CaseViewer);
  const caller = { actor: 'operator', now: '2030-01-01T00:00:00.000000Z', progress: () => undefined };
  const request = { rerunReviews: true };

  const families = await viewer.families(id, request);
  expect(families).toEqual(['top', 'equal']);
  const views = await Promise.all(families.map((family) => viewer.view(caller, id, request, family)));
  expect(views.map(({ reviews }) => reviews)).toMatchObject([C_REPLACES_B, C_REPLACES_B]);
  expect(await ledger.sql('SELECT * FROM impacts_shown')).toEqual([]);
  expect(joinViews(views)).toEqual(await viewer.view(caller, id, request));
});
