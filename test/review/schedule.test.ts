import { catalogCalendars } from '../../src/catalog/calendars.js';
import { TradingCalendar } from '../../src/domain/base/calendar/trading-calendar.js';
import { reviewCalendar } from '../../src/domain/engine/methodology/review-calendar.js';
import { cli } from '../support/cli.js';
import { document, global } from './market.js';

const calendar = (id) => new TradingCalendar(catalogCalendars().find((definition) => definition.id === id));
const datesOf = (methodology, year, market = 'weekdays') =>
  reviewCalendar(methodology, year, calendar(methodology.calendar), calendar(market));

test.each(['2008-06-27', '2012-06-22', '2014-06-27', '2016-06-24', '2018-06-22', '2019-06-28', '2023-06-23'])(
  'a reconstitution took effect after the close of %s',
  (date) => {
    expect(datesOf(global(), Number(date.slice(0, 4))).find(({ kind }) => kind === 'reconstitution').afterClose).toBe(
      date,
    );
  },
);

test("a year of the global family's reviews", () => {
  expect(datesOf(global(), 2015)).toEqual([
    { kind: 'ipo', cutOff: '2015-02-27', announcement: '2015-03-13', afterClose: '2015-03-31' },
    {
      kind: 'reconstitution',
      cutOff: '2015-05-29',
      announcement: '2015-06-12',
      queriesEnd: '2015-06-19',
      lockDown: '2015-06-22',
      afterClose: '2015-06-26',
    },
    { kind: 'ipo', cutOff: '2015-08-31', announcement: '2015-09-15', afterClose: '2015-09-30' },
    { kind: 'ipo', cutOff: '2015-11-30', announcement: '2015-12-14', afterClose: '2015-12-18' },
  ]);
});

const QUARTERLY = `members: reviewed
reviews: [{ months: [3, 6, 9, 12], cutOff: { month: -1, businessDay: -1 }, afterClose: { weekday: friday, nth: 3 } }]
`;

test.each([
  [2008, 0, 'weekdays', '2008-03-21'],
  [2008, 0, 'XNYS', '2008-03-20'],
  [2026, 1, 'XNYS', '2026-06-18'],
  [2026, 1, 'XLON', '2026-06-19'],
])('in %i, the third Friday of review %i in %s is %s', (year, place, market, date) => {
  expect(datesOf(document(QUARTERLY), year, market)[place].afterClose).toBe(date);
});

test('an override moves one date, or calls an extra review', () => {
  const moved = document(`${QUARTERLY}reviewDates:
  - { month: 2020-03, afterClose: 2020-04-24, reason: Postponed }
  - { month: 2020-07, cutOff: 2020-07-01 }`);
  expect(
    datesOf(moved, 2020)
      .map(({ cutOff, afterClose }) => [cutOff, afterClose])
      .slice(0, 3),
  ).toEqual([
    ['2020-02-28', '2020-04-24'],
    ['2020-05-29', '2020-06-19'],
    ['2020-07-01', '2020-07-17'],
  ]);
});

test("the command line gives a catalog entry's dates with no ledger", async () => {
  const { status, json } = await cli([
    'calendar',
    'global',
    '--year',
    '2021',
    '--market',
    'xnys',
    '--format',
    'json',
    '--data',
    `${process.env.TEST_FOLDER}/none`,
  ]);
  expect(status).toBe(0);
  expect(json[1]).toMatchObject({ kind: 'reconstitution', cutOff: '2021-05-28', afterClose: '2021-06-25' });
});
