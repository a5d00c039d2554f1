import { addMonths, civilDate, dayOf, formatDay } from '../../../domain/base/calendar/day.js';
import { majorCurrency } from '../../../domain/facts/currency.js';
import type { DemoSecurity } from './companies.js';
import { type DemoRow, FIRST_DAY, LAST_DAY, rounded } from './period.js';
import { Random } from './random.js';

/** Accounts go back far enough for five years' growth at the first review. */
const FIRST_YEAR = 2015;

/** A company's yearly reports, each filed in the March after its year end, and for the US its quarterly earnings. */
function reports(line: DemoSecurity, random: Random): DemoRow[] {
  const { security, listing, priceUsd, shares } = line;
  const price = (priceUsd * listing.perUsd) / (majorCurrency(listing.currency) === listing.currency ? 1 : 100);
  const [growth, steadiness, margin] = [
    random.between(-0.02, 0.18),
    random.between(0.02, 0.5),
    random.between(-0.01, 0.08),
  ];
  let [book, sales] = [price * shares * random.between(-0.03, 1), price * random.between(0.2, 1)];
  const earnings = (): number => rounded(price * margin * (1 + steadiness * random.normal()));
  const rows: DemoRow[] = [];
  for (let year = FIRST_YEAR; year < civilDate(LAST_DAY).year; year++) {
    const end = dayOf(year, 12, 31);
    [book, sales] = [book * (1 + 0.1 * random.normal()), sales * (1 + growth + 0.04 * random.normal())];
    const eps = earnings();
    const filed = { date: formatDay(end), security, announced: formatDay(dayOf(year + 1, 3, 15)) };
    const isRecent = end >= addMonths(FIRST_DAY, -25);
    const balanceSheet = isRecent && {
      book_value: rounded(book),
      total_assets: rounded(Math.abs(book) * 2.5),
      pretax_income: rounded(eps * shares * 1.3),
      debt_to_equity: rounded(Math.sign(book) * random.between(0, 2)),
    };
    rows.push({ ...filed, eps, sales_per_share: rounded(sales), ...balanceSheet });
    for (const months of line.country === 'US' ? [-9, -6, -3, 0] : []) {
      const date = addMonths(end, months);
      rows.push({
        date: formatDay(date),
        security,
        quarterly_eps: rounded(earnings() / 4),
        announced: formatDay(date + 40),
      });
    }
  }
  return rows;
}

/** What analysts expect each January. The market's own history is too short for a five-year volatility. */
function forecasts({ security }: DemoSecurity, random: Random): DemoRow[] {
  const [expected, volatility] = [random.between(-0.05, 0.3), random.between(0.15, 0.5)];
  return [2022, 2023, 2024].map((year) => {
    const analysts = random.below(9);
    const growth = analysts > 0 ? rounded(expected + 0.03 * random.normal()) : undefined;
    return { date: `${year}-01-03`, security, analysts, growth_forecast: growth, volatility_60m: rounded(volatility) };
  });
}

export function attributeRows(securities: readonly DemoSecurity[]): DemoRow[] {
  const random = new Random('accounts');
  return securities.flatMap((line) => {
    const { security, sector, industry, firstDay, attributes } = line;
    const writeOff = line.country === 'US' &&
      random.chance(0.1) && { write_off: rounded(line.priceUsd * line.shares * 0.1), write_off_year: 2012 };
    const described = {
      date: formatDay(firstDay),
      security,
      sector,
      industry,
      subsector: sector,
      ...writeOff,
      ...attributes,
    };
    const hasHistory = firstDay === FIRST_DAY && random.chance(0.95);
    return hasHistory ? [described, ...reports(line, random), ...forecasts(line, random)] : [described];
  });
}

/** One company in eight has a register of large holders, of every type between them. */
export function holdingRows(securities: readonly DemoSecurity[]): DemoRow[] {
  const random = new Random('holdings');
  const types = [
    'employee-plan',
    'private',
    'government',
    'government-indirect',
    'government-pension',
    'treasury',
    'restricted',
    'receipts',
    'corporate',
  ];
  return securities.flatMap(({ security, shares, firstDay, follows, isBornOfAction }, i) => {
    if (isBornOfAction) return [];
    const block = (holder: string, type: string, stake: number, day = firstDay): DemoRow => ({
      date: formatDay(day),
      security,
      holder,
      type,
      shares: Math.round(shares * stake),
    });
    if (firstDay > FIRST_DAY)
      return [block('Founders', 'lock-up', 0.4), block('Founders', 'lock-up', 0, firstDay + 180)];
    if (follows || i % 8 > 0) return [];
    const type = random.pick(types);
    return [
      block(`Invented ${type} holder`, type, random.between(0.05, 0.3)),
      block(securities[i + 1].company, 'corporate', random.between(0.01, 0.08)),
    ];
  });
}
