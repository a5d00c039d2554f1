import { formatDay, parseDay, weekdayOf } from '../../../domain/base/calendar/day.js';
import { CATALOG_START } from './catalog-inputs.js';
import { type DemoRow, LAST_DAY, rounded } from './period.js';
import { Random } from './random.js';

/** An invented overnight rate and bond index, for the strategies. */
export function seriesRows(): DemoRow[] {
  const random = new Random('series');
  const rows: DemoRow[] = [];
  let [rate, level] = [0.053, 250];
  for (let day = parseDay(CATALOG_START); day <= LAST_DAY; day++) {
    if (weekdayOf(day) % 6 === 0) continue;
    const date = formatDay(day);
    rate += random.between(-0.0003, 0.0002);
    level *= 1 + rate / 252 + 0.002 * random.normal();
    rows.push(
      { date, series: 'usd-overnight', value: rounded(rate, 3) },
      { date, series: 'usd-bonds', value: rounded(level, 6) },
    );
  }
  return rows;
}
