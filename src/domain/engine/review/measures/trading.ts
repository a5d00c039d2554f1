import { addMonths, type Day } from '../../../base/calendar/day.js';
import { entryOf } from '../../../base/grouping.js';
import { partitionPoint } from '../../../base/ordering.js';
import { currency, whole } from '../../settings/scalars.js';
import type { ReviewData } from '../data/review-data.js';
import { defineMeasure, type Measured } from './measure.js';

/** Sums over a period, by slot. */
interface Turnover {
  readonly value: Float64Array;
  readonly activeDays: Int32Array;
  readonly daysWithVolume: Int32Array;
}

async function sumTurnover({ history, cursor, scheduled }: ReviewData, first: Day, money: string): Promise<Turnover> {
  const size = cursor.market.close.length;
  const [value, activeDays, daysWithVolume] = [new Float64Array(size), new Int32Array(size), new Int32Array(size)];
  const countedOn = new Int32Array(size).fill(first - 1);
  await history.trades(first, scheduled.cutOff, (today, sources) => {
    const rates = today.unitRates(money);
    const { day, market } = today;
    for (const { slots, values: closes, volumes } of sources.toReversed()) {
      for (let i = 0; i < slots.length; i++) {
        const slot = slots[i];
        if (countedOn[slot] === day || Number.isNaN(volumes[i])) continue;
        countedOn[slot] = day;
        daysWithVolume[slot]++;
        if (volumes[i] >= 1) activeDays[slot]++;
        value[slot] += closes[i] * volumes[i] * rates[market.unit[slot]];
      }
    }
  });
  return { value, activeDays, daysWithVolume };
}

/** A sum over the last months, divided by the days on which the security's market was open since it first traded. */
async function perOpenDay(
  data: ReviewData,
  months: number,
  money: string,
  of: 'value' | 'activeDays',
): Promise<Measured> {
  const { cutOff } = data.scheduled;
  const first = addMonths(cutOff, -months) + 1;
  const turnover = await data.history.remember(`turnover in ${money}`, first, cutOff, () =>
    sumTurnover(data, first, money),
  );
  const openDays = new Map<string, Day[]>();
  return ({ slot, description }) => {
    if (turnover.daysWithVolume[slot] === 0) return NaN;
    const id = description.exchange ?? data.methodology.calendar;
    const days = entryOf(openDays, id, () => {
      const calendar = data.calendars(id);
      return calendar.between(first, cutOff).filter((day) => calendar.statusOn(day) === 'open');
    });
    const available = days.length - partitionPoint(days.length, (i) => days[i] < data.cursor.firstTraded(slot));
    return turnover[of][slot] / Math.max(available, turnover.activeDays[slot]);
  };
}

const months = whole(1, 120).default(12);

export const tradedValue = defineMeasure(
  'traded-value',
  "Close x volume at each day's rate, averaged over the days on which the market was open.",
  { months, currency: currency.default('USD') },
  (data, settings) => perOpenDay(data, settings.months, settings.currency, 'value'),
);

export const activeTradingRatio = defineMeasure(
  'active-trading-ratio',
  'The share of open days on which at least one share was traded.',
  { months },
  (data, settings) => perOpenDay(data, settings.months, 'USD', 'activeDays'),
);
