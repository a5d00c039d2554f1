import { addMonths, civilDate, type Day } from '../../../base/calendar/day.js';
import { listOf, text, word } from '../../settings/scalars.js';
import { offeringDay } from '../schedule/fast-entry.js';
import { defineMeasure } from './measure.js';

function monthNumber(day: Day): number {
  const { year, month } = civilDate(day);
  return 12 * year + month - 1;
}

export const tradingHistory = defineMeasure(
  'trading-history',
  "How long a security has traded by the cut-off: in whole months, or in its exchange's business days.",
  {
    unit: word(['months', 'days']).default('months'),
    offeredOn: text
      .default('ipo_date')
      .describe('The attribute that dates the start. By default, its first close does.'),
  },
  ({ attributes, calendars, methodology, scheduled: { cutOff }, cursor }, { unit, offeredOn }) =>
    ({ security, slot, description }) => {
      const stated = attributes.latest(offeredOn, security);
      const first = stated === undefined ? cursor.firstTraded(slot) : offeringDay(stated, offeredOn, security);
      if (first > cutOff) return 0;
      if (unit === 'days') return calendars(description.exchange ?? methodology.calendar).between(first, cutOff).length;
      const months = monthNumber(cutOff) - monthNumber(first);
      return addMonths(first, months) <= cutOff ? months : months - 1;
    },
);

export const reportAge = defineMeasure(
  'report-age',
  "How many calendar quarters the stalest of some columns lies before the cut-off's.",
  { of: listOf(text) },
  ({ attributes, scheduled }, { of }) =>
    ({ security }) => {
      const quarterOf = (day: Day): number => Math.floor(monthNumber(day) / 3);
      const days = of.map((column) => attributes.history(column, security).at(-1)?.day);
      return days.includes(undefined) ? NaN : quarterOf(scheduled.cutOff) - quarterOf(Math.min(...(days as Day[])));
    },
);

export const removedSince = defineMeasure(
  'removed-since',
  'It is 1 for one that was removed from this index between reviews, and has had no figure in some columns since. Else 0.',
  { of: listOf(text) },
  ({ attributes, listings, methodology }, { of }) => {
    const own = listings.filter(({ field, value }) => field === methodology.id && value === 'delete');
    const removed = new Map(own.map(({ subject, day, announced = day }) => [subject, announced]));
    return ({ security }) => {
      const day = removed.get(security);
      const isReported = (column: string): boolean => (attributes.history(column, security).at(-1)?.day ?? day!) > day!;
      return Number(day !== undefined && !of.some(isReported));
    };
  },
);
