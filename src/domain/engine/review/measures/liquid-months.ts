import { addMonths, civilDate, type Day } from '../../../base/calendar/day.js';
import { entryOf } from '../../../base/grouping.js';
import { median, ROUNDING } from '../../../base/statistics.js';
import { fraction, whole } from '../../settings/scalars.js';
import type { ReviewData } from '../data/review-data.js';
import { defineMeasure } from './measure.js';

const DAYS_A_MONTH = 31;

/** A month with fewer trading days than this is not tested. */
const FEWEST_DAYS = 5;

/** For each calendar month to the cut-off, each slot's median daily volume over its shares. NaN if it was not tested. */
async function monthlyMedians(data: ReviewData, start: Day, months: number): Promise<Float64Array[]> {
  const { history, cursor, scheduled, calendars, methodology } = data;
  const size = cursor.market.close.length;
  const startOf = (month: number): Day => addMonths(start, month);
  const turnover = new Float64Array(size * DAYS_A_MONTH);
  const hasVolumes = new Uint8Array(size);
  const medians: Float64Array[] = [];

  const closeMonth = (): void => {
    const [first, last] = [startOf(medians.length), Math.min(scheduled.cutOff, startOf(medians.length + 1) - 1)];
    const openDays = new Map<string, Day[]>();
    const ofSlot = (slot: number): number => {
      if (hasVolumes[slot] === 0) return NaN;
      const id = cursor.market.listings[slot]?.exchange ?? methodology.calendar;
      const days = entryOf(openDays, id, () =>
        calendars(id)
          .between(first, last)
          .filter((day) => calendars(id).statusOn(day) === 'open'),
      ).filter((day) => day >= cursor.firstTraded(slot));
      return days.length < FEWEST_DAYS ? NaN : median(days.map((day) => turnover[slot * DAYS_A_MONTH + day - first]));
    };
    medians.push(Float64Array.from(hasVolumes, (_, slot) => ofSlot(slot)));
    turnover.fill(0);
  };

  await history.trades(startOf(0), scheduled.cutOff, ({ day, market }, sources) => {
    while (day >= startOf(medians.length + 1)) closeMonth();
    const place = day - startOf(medians.length);
    for (const { slots, volumes } of sources) {
      for (let i = 0; i < slots.length; i++) {
        const share = volumes[i] / market.shares[slots[i]];
        if (!Number.isFinite(share)) continue;
        hasVolumes[slots[i]] = 1;
        turnover[slots[i] * DAYS_A_MONTH + place] = share;
      }
    }
  });
  while (medians.length < months) closeMonth();
  return medians;
}

export const liquidMonths = defineMeasure(
  'liquid-months',
  'The number of months in which the median daily volume reached a share of the float. A shorter record is scaled up.',
  { months: whole(1, 120).default(12), turnover: fraction },
  async (data, { months, turnover }) => {
    const {
      history,
      methodology,
      scheduled: { cutOff },
    } = data;
    const first = addMonths(cutOff - civilDate(cutOff).day + 1, 1 - months);
    const medians = await history.remember(`medians by ${methodology.calendar}`, first, cutOff, () =>
      monthlyMedians(data, first, months),
    );
    return ({ slot, float }) => {
      const tested = medians.map((month) => month[slot]).filter((value) => !Number.isNaN(value));
      return (tested.filter((value) => value / float >= turnover - ROUNDING).length * months) / tested.length;
    };
  },
);
