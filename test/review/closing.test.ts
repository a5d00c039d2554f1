import { checkReviews } from '../../src/domain/record/check-reviews.js';
import { RecordReader } from '../../src/models/record-reader.js';
import { governedLedger } from '../support/governed-ledger.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

// March 2024: the cut-off is Monday the 25th, and the review takes effect after Good Friday, when London is shut.
const DAYS = ['03-22', '03-25', '03-26', '03-27', '03-28', '03-29', '04-01', '04-02'].map((day) => `2024-${day}`);
const CLOSES = {
  A: [40, 40, 40, 40, 40, 44, 44, 44],
  B: [30, 10, 10, 10, 10, 10, 20, 20],
  C: [20, 20, 20, 20, 20, 20, 20, 20],
  L: [10, 30, 30, 30, 30, undefined, undefined, 33],
};
const FILES = {
  'securities.csv': csv(
    'security,name,currency,country,exchange; A,A,USD,US,; B,B,USD,US,; C,C,USD,JP,; L,L,USD,GB,XLON; KID,Kid,USD,US,',
  ),
  'shares.csv': csv('date,security,shares; 2024-03-22,A,1; 2024-03-22,B,1; 2024-03-22,C,1; 2024-03-22,L,1'),
  'prices.csv': [
    'date,security,close',
    ...Object.entries(CLOSES).flatMap(([security, closes]) =>
      closes.flatMap((close, i) => (close ? `${DAYS[i]},${security},${close}` : [])),
    ),
  ].join('\n'),
};

function documentOf(id, settings) {
  return `id: ${id}\nname: ${id}\ncurrency: USD\ncalendar: weekdays\nbase: { date: 2024-03-22, level: 70 }
reviews: [{ months: 3, cutOff: { day: 25 }, afterClose: { day: 29 } }]\n${settings}`;
}

const TOP = documentOf(
  'top',
  'steps: [{ step: select, count: 2 }]\ndimensions: country\nindexes: [{ id: top-us, name: US, where: { country: US } }]',
);
const EQUAL = documentOf('equal', 'parent: top\nsteps: [{ step: weight, method: equal }]');
const REVIEW = 'top.review-2024-03';

const membersOf = async (ledger, index, asOf) =>
  (await ledger.state(index, { asOf })).constituents.map(({ security }) => security).sort();

describe('in a sandbox', () => {
  let ledger;

  beforeAll(async () => {
    ledger = await TestLedger.open();
    await ledger.run({ ...FILES, 'a-child.yaml': EQUAL, 'top.yaml': TOP }, { through: '2024-03-26' });
    await ledger.closeThrough();
  });

  test('a market that is shut on the day changes a day early, and the level never jumps', async () => {
    expect(await membersOf(ledger, 'top', '2024-03-28')).toEqual(['A', 'B']);
    expect(await membersOf(ledger, 'top', '2024-03-29')).toEqual(['A', 'B', 'L']);
    expect(await membersOf(ledger, 'top', '2024-04-01')).toEqual(['A', 'L']);
    const friday = (50 * 84) / 80;
    expect(Object.values(await ledger.levels('top'))).toEqual(
      [70, 50, 50, 50, 50, friday, friday, (friday * 77) / 74].map((level) => expect.closeTo(level, 10)),
    );
  });

  test("a derived index takes its parent's new members on the same day, at weights that hold at that close", async () => {
    const { constituents, publication } = await ledger.state('equal', { asOf: '2024-04-01' });
    expect(constituents.map(({ security, weight }) => [security, weight]).sort()).toEqual([
      ['A', expect.closeTo(0.5, 12)],
      ['L', expect.closeTo(0.5, 12)],
    ]);
    const { digest } = await ledger.state('top', { asOf: '2024-04-01' });
    expect(publication.manifest).toMatchObject({
      reviews: ['equal.review-2024-03'],
      parent: { family: 'top', date: '2024-04-01', digest },
    });
  });

  test('the outcome is on record, with what decided each security', async () => {
    const review = await ledger.api.get(`reviews/${REVIEW}`);
    expect(review).toMatchObject({
      adds: ['L'],
      deletes: ['B'],
      turnover: expect.closeTo(0.2 + 3 / 7 + (0.8 - 4 / 7), 12),
      review: { status: 'in-effect', signedOffBy: 'sandbox' },
    });
    expect(review.excluded).toMatchObject([
      { security: 'B', step: 'select', value: 4, threshold: 2 },
      { security: 'C', value: 3 },
    ]);
  });

  test.each([
    ['top', 'B', '2024-03-29', true, 'it is placed in top'],
    ['top', 'B', '2024-04-01', false, 'its rank by cap misses the cut (4 against 2)'],
    ['top', 'L', '2024-03-29', true, 'it is placed in top'],
    ['top-us', 'L', '2024-04-01', false, 'it is in top, but not in top-us: its country is GB'],
    ['equal', 'C', '2024-04-01', false, 'it is not in the parent index, top'],
    ['top', 'KID', '2024-04-01', false, 'it had no close by the cut-off'],
  ])('why %s %s on %s', async (index, security, asOf, member, reason) => {
    expect(await ledger.api.get(`indexes/${index}/why/${security}`, { asOf })).toMatchObject({ member, reason });
  });

  test('a preview of an index or a file records nothing', async () => {
    const position = await ledger.position();
    const file = [{ name: 'draft.yaml', content: TOP.replace('count: 2', 'count: 3') }];
    expect(await ledger.api.post('review-previews', { date: '2024-04-02' }, file)).toMatchObject({
      adds: ['B'],
      deletes: [],
    });
    expect((await ledger.api.post('review-previews', { name: 'top-us', date: '2024-03-25' })).members).toMatchObject([
      { security: 'A', weight: 1 },
    ]);
    await expect(ledger.api.post('review-previews', { name: 'globl', date: '2024-03-25' })).rejects.toThrow(
      'Did you mean "global"?',
    );
    expect(await ledger.position()).toBe(position);
  });

  test('a corrected price leaves the outcome alone, which can no longer be run again', async () => {
    await ledger.import('prices', csv('date,security,close; 2024-03-25,C,90'));
    expect((await ledger.state('top', { view: 'corrected' })).constituents.map(({ security }) => security)).toEqual([
      'A',
      'L',
    ]);
    await expect(ledger.api.post(`reviews/${REVIEW}/rerun`, { reason: 'C' })).rejects.toThrow('has taken effect');
    expect(await ledger.verify()).toMatchObject({ ok: true, reviews: 4 });
  });

  test('verification finds an outcome that the inputs do not give', async () => {
    const record = await ledger.application.nest.get(RecordReader).at(await ledger.position());
    record.reviews.get(REVIEW, Infinity).turnover = 0.5;
    expect((await checkReviews(record, 'top', () => {})).message).toMatch(
      /top.review-2024-03.*turnover is 0.5, but the inputs give/,
    );
  });
});

test('between the cut-off and the day, one that is deleted stays out and one that is spun off stays in', async () => {
  const ledger = await TestLedger.open();
  const actions = csv(
    'id,ex_date,security,type,new,old,amount,other; 1,2024-03-26,L,delete,,,,; 2,2024-03-27,A,spinoff,1,1,2,KID',
  );
  await ledger.run({ ...FILES, 'actions.csv': actions, 'top.yaml': TOP });
  expect(await membersOf(ledger, 'top', '2024-04-02')).toEqual(['A', 'KID']);
  expect((await ledger.api.get<any>('indexes/top/why/L')).reason).toMatch(/^it left the market: delete/);
});

test('a review that leaves nobody stops its family and those derived from it, and no other', async () => {
  const ledger = await TestLedger.open();
  const none = documentOf(
    'top',
    'steps: [{ step: screen, field: security, in: B }, { id: price, step: screen, field: price, above: 20 }]',
  );
  const { families } = await ledger.run({
    ...FILES,
    'top.yaml': none,
    'equal.yaml': EQUAL,
    'z.yaml': documentOf('other', 'members: reviewed'),
  });
  expect(families).toMatchObject([
    { family: 'top', status: 'failed', through: '2024-03-25', reason: expect.stringContaining('leaves no members') },
    { family: 'equal', status: 'held', through: '2024-03-25', reason: 'its parent, top, has not closed 2024-03-26' },
    { family: 'other', status: 'closed', through: '2024-04-02' },
  ]);
});

test('a governed ledger holds a family until a second person has signed its review off', async () => {
  const { ledger, as, launch } = await governedLedger('2024-04-03T09:00:00Z');
  for (const [name, content] of Object.entries(FILES)) await ledger.import(name.replace('.csv', ''), content);
  for (const text of [TOP, EQUAL]) await launch(`${text}\nclass: custom\nchecks: { move: { hold: 5 } }`);
  await ledger.import('calendars', csv('date,calendar,status; 2024-03-29,XLON,closed; 2024-04-01,XLON,closed'));
  const close = async () => (await ledger.closeThrough()).families.map(({ status, through }) => `${status} ${through}`);
  const sign = (id, account = 'committee') => as(account).post(`reviews/${id}/sign-off`);

  expect(await close()).toEqual(['held null', 'held null']);
  await expect(sign('top.launch', 'operator')).rejects.toThrow('a second person must sign it off');
  await expect(sign('top.launch', 'auditor')).rejects.toMatchObject({ code: 'forbidden' });
  const blockedFor = async (account) => (await as(account).get('reviews/top.launch')).review.blocked.signOff;
  expect(await blockedFor('operator')).toContain('a second person');
  expect(await blockedFor('committee')).toBeUndefined();
  await sign('top.launch');
  expect(await blockedFor('secretary')).toBe('committee has signed off top.launch already.');
  await expect(sign('top.launch', 'secretary')).rejects.toMatchObject({ code: 'already-exists' });
  expect(await close()).toEqual(['held 2024-03-28', 'held null']);
  await sign('equal.launch');
  expect(await close()).toEqual(['held 2024-03-28', 'held 2024-03-28']);

  await ledger.import('prices', csv('date,security,close; 2024-03-25,C,35'));
  expect(await ledger.api.post(`reviews/${REVIEW}/rerun`, { reason: "C's close was wrong" })).toMatchObject({
    id: `${REVIEW}.2`,
  });
  await expect(sign(REVIEW)).rejects.toThrow('has been run again');
  await sign(`${REVIEW}.2`);
  expect(await close()).toEqual(['closed 2024-04-02', 'held 2024-03-29']);
  await sign('equal.review-2024-03.2');
  await close();
  expect(await membersOf(ledger, 'equal', '2024-04-02')).toEqual(['A', 'C']);
  expect(await ledger.verify()).toMatchObject({ ok: true, reviews: 6 });
});
