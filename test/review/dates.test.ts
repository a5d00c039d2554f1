import { parseDay } from '../../src/domain/base/calendar/day.js';
import { TradingCalendar } from '../../src/domain/base/calendar/trading-calendar.js';
import { catalogCalendars } from '../../src/catalog/calendars.js';
import { reviewsBetween } from '../../src/domain/engine/review/schedule/review-schedule.js';
import { weekdays } from '../actions/desk.js';
import { entry } from '../catalog/entry.js';
import { governedLedger } from '../support/governed-ledger.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

const DATES = 'cutOff: { day: 5 }, announcement: { day: 7 }, lockDown: { day: 12 }, afterClose: { day: 15 }';
const top = (
  more = '',
  base = '03-04',
  months = 3,
) => `id: top\nname: Top\nclass: bespoke\ncurrency: USD\ncalendar: weekdays
base: { date: 2024-${base}, level: 1000 }\nreviews: [{ months: [${months}], ${DATES} }]\nsteps: [{ step: select, count: 2 }]\n${more}`;

/** A and B are the largest until C has more shares, from 5 March. */
const MARKET = {
  securities: csv('security,name,currency,country; A,Alpha,USD,US; B,Beta,USD,US; C,Gamma,USD,US'),
  shares: csv('date,security,shares; 2024-01-02,A,30; 2024-01-02,B,20; 2024-01-02,C,10; 2024-03-05,C,25'),
  countries: csv('date,country,withholding_tax; 2024-01-02,US,0'),
};
const prices = (first, last) =>
  csv(
    `date,security,close; ${weekdays(first, last)
      .flatMap((day, i) => [...'ABC'].map((key) => `2024-${day},${key},${10 + (i % 2) / 100}`))
      .join(';')}`,
  );
const noticesOf = async (ledger) => (await ledger.api.get('notices')).filter(({ kind }) => kind === 'review');
const textOf = async (ledger, { id }) => JSON.stringify((await ledger.api.get(`notices/${id}`)).sections);
const membersOf = async (ledger) => (await ledger.state('top')).constituents.map(({ security }) => security).sort();

async function governed(today, document) {
  const world = await governedLedger(`2024-${today}T09:00:00Z`);
  for (const [kind, content] of Object.entries(MARKET)) await world.ledger.import(kind, content);
  await world.launch(document);
  return world;
}

test('a review is announced once it is signed off, and changes after its lock-down only by exception', async () => {
  const { ledger, as, clock } = await governed('03-04', top());
  const REVIEW = 'reviews/top.review-2024-03';
  const day = async (first, last) => {
    clock.set(`2024-${last}T20:00:00Z`);
    await ledger.import('prices', prices(first, last));
    return (await ledger.closeThrough()).families[0];
  };
  await day('03-04', '03-04');
  await as('committee').post('reviews/top.launch/sign-off');
  await day('03-05', '03-08');
  expect(await noticesOf(ledger)).toEqual([]);
  await as('committee').post(`${REVIEW}/sign-off`);
  const [notice] = await noticesOf(ledger);
  expect((await as('subscriber').get(`notices/${notice.id}`)).sections.slice(1)).toMatchObject([
    { heading: 'Adds', table: { rows: [['C', 'Gamma']] } },
    { heading: 'Deletes', table: { rows: [['B', 'Beta']] } },
  ]);

  await day('03-11', '03-12');
  await ledger.import('shares', csv('date,security,shares; 2024-03-05,A,1'));
  const rerun = (id, exception) => ledger.api.post(`${id}/rerun`, { reason: 'A was miscounted', exception });
  await expect(rerun(REVIEW, undefined)).rejects.toThrow('has been locked down since 2024-03-12');
  const proForma = () => as('subscriber').get('indexes/top/files/pro-forma', { type: 'json' });
  const announced = await proForma();
  await rerun(REVIEW, true);
  // One person's new run does not take back what two have announced.
  expect(await proForma()).toEqual(announced);
  await as('committee').post(`${REVIEW}.2/decline`, { reason: 'Funds have traded' });
  expect((await ledger.api.get('reviews')).map(({ status }) => status)).toEqual([
    'in-effect',
    'signed-off',
    'withdrawn',
  ]);

  await rerun(REVIEW, true);
  expect([(await day('03-13', '03-18')).status, (await noticesOf(ledger)).length]).toEqual(['held', 1]);
  await expect(ledger.api.post(`${REVIEW}.3/sign-off`)).rejects.toThrow('a second person');
  await as('committee').post(`${REVIEW}.3/sign-off`);
  const revision = (await noticesOf(ledger)).find(({ id }) => id !== notice.id);
  expect(await textOf(ledger, revision)).toMatch(
    /after its lock-down: A was miscounted.*Now deleted: A\..*No longer deleted: B\./,
  );
  await ledger.closeThrough();
  expect(await membersOf(ledger)).toEqual(['B', 'C']);
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

test('back-tested reviews are signed off together, and one whose inputs then change is run again', async () => {
  const { ledger, as } = await governed('04-30', top('', '01-02', '1, 2, 3, 4'));
  await ledger.import('prices', prices('01-02', '04-29'));
  const close = async () => (await ledger.closeThrough()).families[0];
  expect((await close()).reason).toContain('Sign off all 5 back-tested reviews with: review sign-off top');
  await expect(ledger.api.post('reviews/top/sign-off')).rejects.toThrow('a second person');
  await as('committee').post('reviews/top/sign-off');
  await ledger.import('shares', csv('date,security,shares; 2024-04-02,B,40'));
  expect(await close()).toMatchObject({
    through: '2024-04-15',
    reason: expect.stringContaining('top.review-2024-04.2'),
  });
  await as('committee').post('reviews/top/sign-off');
  expect(await close()).toMatchObject({ status: 'closed', through: '2024-04-29' });
  expect([await membersOf(ledger), await noticesOf(ledger)]).toEqual([['A', 'B'], []]);
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

const sandbox = async (files, now, last) => {
  const ledger = await TestLedger.open();
  const market = Object.fromEntries(Object.entries(MARKET).map(([kind, content]) => [`${kind}.csv`, content]));
  await ledger.run(
    { ...market, 'prices.csv': prices('03-04', '03-29'), ...files },
    { through: `2024-${last}` },
    { now },
  );
  return ledger;
};

test('a review that is cancelled after its announcement is withdrawn, with a notice', async () => {
  const now = '2024-03-08T20:00:00Z';
  const ledger = await sandbox({ 'top.yaml': top() }, now, '03-08');
  const content = top('reviewDates: [{ month: 2024-03, cancelled: true }]');
  const terms = {
    topic: 'frequency',
    effective: '2024-03-14',
    reason: 'Markets are in turmoil',
    urgent: 'It is next week',
  };
  const { id } = await ledger.api.with({ now }).post('changes', terms, [{ name: 'top.yaml', content }]);
  for (const as of ['board-1', 'board-2'])
    await ledger.api.with({ now, as }).post(`changes/${id}/votes`, { vote: 'for' });
  await ledger.closeThrough();
  expect(await membersOf(ledger)).toEqual(['A', 'B']);
  expect((await ledger.api.get('reviews')).at(-1).status).toBe('withdrawn');
  expect((await noticesOf(ledger)).map(({ title }) => title).sort()).toEqual([
    'Top: the review of 2024-03-15',
    'Top: the review of 2024-03-15 is called off',
  ]);
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

describe('a review that is folded into a later one', () => {
  const calendar = new TradingCalendar(catalogCalendars().find(({ id }) => id === 'weekdays'));
  const folded = (dates) => entry('global', `reviewDates: [${dates}]`);
  const autumn = (dates) => reviewsBetween(folded(dates), parseDay('2025-06-01'), parseDay('2025-12-31'), calendar);

  test('makes that one a full review, on its own dates', () => {
    expect(autumn('{ kind: reconstitution, month: 2025-06, foldedInto: 2025-09 }')).toMatchObject([
      { kind: 'reconstitution', scope: 'full', cutOff: parseDay('2025-08-29'), afterClose: parseDay('2025-09-30') },
      { kind: 'ipo', scope: 'additions' },
    ]);
  });

  test("lengthens that one's period for offerings", () => {
    expect(autumn('{ kind: ipo, month: 2025-09, foldedInto: 2025-12 }')).toMatchObject([
      { key: 'reconstitution-2025-06' },
      { key: 'ipo-2025-12', foldedSince: parseDay('2025-09-01') },
    ]);
  });

  test.each([
    ['{ kind: ipo, month: 2025-09, foldedInto: 2025-10 }', 'no review is held in 2025-10'],
    ['{ kind: ipo, month: 2025-09, foldedInto: 2025-06 }', 'folded into a later one'],
    ['{ kind: ipo, month: 2025-08, cancelled: true }', 'no ipo falls in 2025-08'],
  ])('%s is refused', (dates, message) => expect(() => folded(dates)).toThrow(message));
});

test('equal weight has an indicative pro-forma from its announcement, with the announced members of its parent', async () => {
  const parent = top().replace('afterClose: { day: 15 }', 'afterClose: { businessDay: -1 }');
  const even = `extends: equal-weight\nparent: top\nbase: { date: 2024-03-04, level: 1000 }
steps: [{ id: capacity, notional: 1 }, { id: capacity-after, notional: 1 }]`;
  const attributes = csv('date,security,sector; 2024-01-02,A,energy; 2024-01-02,B,energy; 2024-01-02,C,energy');
  const ledger = await sandbox(
    { 'top.yaml': parent, 'even.yaml': even, 'attributes.csv': attributes },
    undefined,
    '03-20',
  );
  const proForma = (asOf) => ledger.api.get<any[]>('indexes/equal-weight/files/pro-forma', { asOf, type: 'json' });
  await expect(proForma('2024-03-14')).rejects.toThrow('No review of equal-weight is announced');
  expect(await proForma('2024-03-20')).toMatchObject([
    {
      security: 'A',
      change: 'keep',
      weight: expect.closeTo(0.5, 12),
      review: 'equal-weight.reweighting-2024-03.indicative',
    },
    { security: 'B', change: 'delete' },
    { security: 'C', change: 'add', weight: expect.closeTo(0.5, 12), after_close: '2024-03-29' },
  ]);
});
