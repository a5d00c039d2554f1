import fc from 'fast-check';
import { catalogCalendars } from '../../src/catalog/calendars.js';
import { addMonths, formatDay, parseDay, tryParseDay, weekdayOf } from '../../src/domain/base/calendar/day.js';
import { easterSunday, orthodoxEasterSunday, roshHashanah } from '../../src/domain/base/calendar/feasts.js';
import { addMicros, parseInstant } from '../../src/domain/base/calendar/instant.js';
import { TradingCalendar } from '../../src/domain/base/calendar/trading-calendar.js';
import { unusualDays } from '../../src/domain/base/calendar/unusual-days.js';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { readCsv } from '../support/tables.js';

const calendar = (id) => new TradingCalendar(catalogCalendars().find((definition) => definition.id === id));
const businessDays = (id, dates) =>
  calendar(id)
    .between(parseDay(dates[0]), parseDay(dates.at(-1)))
    .map(formatDay);

test('days agree with the platform calendar from 1900 to 2199', () => {
  const property = fc.property(fc.integer({ min: -25567, max: 84005 }), (day) => {
    const date = new Date(day * 86_400_000);
    const text = date.toISOString().slice(0, 10);
    expect([formatDay(day), parseDay(text), weekdayOf(day)]).toEqual([text, day, date.getUTCDay()]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each(['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-00-10', '0024-01-01', '2024-1-1'])(
  '%s is no date',
  (text) => expect(tryParseDay(text)).toBeUndefined(),
);

test('a month after the 31st is the last day of a shorter month', () => {
  expect(formatDay(addMonths(parseDay('2024-01-31'), 1))).toBe('2024-02-29');
  expect(formatDay(addMonths(parseDay('2024-01-31'), -2))).toBe('2023-11-30');
});

test.each([
  ['2024-02-05T21:30:00Z', '2024-02-05T21:30:00.000000Z'],
  ['2024-02-05T01:30+09:00', '2024-02-04T16:30:00.000000Z'],
  ['2024-02-05 21:30:00.1234567-0330', '2024-02-06T01:00:00.123456Z'],
  ['1969-12-31', '1969-12-31T00:00:00.000000Z'],
])('the time %s is %s', (text, instant) => expect(parseInstant(text)).toBe(instant));

test('a microsecond carries into the next year', () => {
  expect(addMicros('2023-12-31T23:59:59.999999Z', 1)).toBe('2024-01-01T00:00:00.000000Z');
});

test.each(['1954-04-18', '1981-04-19', '2000-04-23', '2008-03-23', '2011-04-24', '2024-03-31', '2038-04-25'])(
  'Easter falls on %s',
  (date) => expect(formatDay(easterSunday(Number(date.slice(0, 4))))).toBe(date),
);

test.each([
  [orthodoxEasterSunday, '2010-04-04 2016-05-01 2021-05-02 2024-05-05 2025-04-20'],
  [roshHashanah, '2005-10-04 2013-09-05 2020-09-19 2024-10-03 2025-09-23'],
])('%p falls on %s', (feast, dates) => {
  expect(dates.split(' ').map((date) => formatDay(feast(Number(date.slice(0, 4)))))).toEqual(dates.split(' '));
});

test('every exchange states its zone, its close and the period for which it is known', () => {
  for (const { id, timeZone, closes, knownFrom, knownThrough } of catalogCalendars().filter(
    ({ id }) => id !== 'weekdays',
  )) {
    expect(`${id} ${closes} ${knownFrom} ${knownThrough}`).toMatch(/^\w{4} \d\d:\d\d 20\d\d-01-01 20\d\d-12-31$/);
    expect(new Intl.DateTimeFormat('en', { timeZone: timeZone ?? '' }).format(0)).toMatch(/19(69|70)/);
  }
});

test.each([
  ['XTAE', true, '2025-12-28 2026-01-04 2026-01-09'],
  ['XTAE', false, '2025-12-26 2026-01-11'],
  ['XNYS', false, '2001-09-11 2001-09-14 2004-06-11 2007-01-02 2008-03-21 2012-10-29 2012-10-30 2018-12-05'],
  ['XNYS', false, '2025-01-09 2022-06-20 2026-06-19 2021-12-24 2023-01-02 2020-07-03'],
  ['XNYS', true, '2021-06-18 2021-12-31 2010-12-31 2024-04-01 2024-10-14'],
  ['XLON', false, '2011-04-29 2012-06-04 2012-06-05 2020-05-08 2022-06-02 2022-06-03 2022-09-19 2023-05-08'],
  ['XLON', false, '2021-12-27 2021-12-28 2022-01-03 2022-12-26 2022-12-27 2020-12-28 2024-04-01'],
  ['XLON', true, '2012-05-28 2020-05-04 2022-05-30 2022-12-28 2024-07-04'],
  ['weekdays', true, '2024-12-25 2024-03-29'],
  ['weekdays', false, '2024-03-30 2024-03-31'],
])('%s open: %s on %s', (id, isOpen, dates) => {
  expect(dates.split(' ').filter((date) => calendar(id).isBusinessDay(parseDay(date)) !== isOpen)).toEqual([]);
});

describeWithSharedData('against real trading days', () => {
  test("each exchange's unusual days are those of the outside list", () => {
    const listed = readCsv(sharedData('calendars/exceptions.csv'));
    for (const { calendar: id, from, through } of readCsv(sharedData('calendars/exchanges.csv'))) {
      const theirs = listed.filter((row) => row.calendar === id).map(({ date, status }) => `${id} ${date} ${status}`);
      const ours = unusualDays(calendar(id), parseDay(from), parseDay(through));
      expect(ours.map(({ date, status }) => `${id} ${date} ${status}`)).toEqual(theirs.sort());
    }
  });

  test("India's are the days on which the Nifty was published", () => {
    const dates = readCsv(sharedData('nifty50-2022-2024/official-levels.csv')).map(({ date }) => date);
    expect(businessDays('XNSE', dates)).toEqual(dates);
  });

  test("New York's are the days on which the Dow was published", () => {
    const dates = readCsv(sharedData('dow-2014-2016/official-levels.csv')).map(({ date }) => date);
    expect(businessDays('XNYS', dates)).toEqual(dates);
  });

  test("London's are the days on which a London share traded", () => {
    const dates = readCsv(sharedData('user-files/HSBA.L.csv')).map(({ Date }) => Date);
    expect(businessDays('XLON', dates)).toEqual(dates);
  });
});
