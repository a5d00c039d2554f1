import { catalogCalendars } from '../catalog/calendars.js';
import { type Day, formatDay, parseDay, weekdayOf } from '../domain/calendar/day.js';
import { TradingCalendar } from '../domain/calendar/trading-calendar.js';
import { majorCurrency } from '../domain/market/currency.js';
import type { DemoSecurity } from './companies.js';
import { CLOSURES, COUNTRIES } from './countries.js';
import { FIRST_DAY, LAST_DAY, rounded, type Row } from './period.js';
import { Random } from './random.js';

/** Companies that leave the market, by the day on which they are gone. */
const EXITS: readonly Row[] = [
  { ex_date: '2022-10-03', security: 'US030', type: 'merger', new: 1, old: 4, other: 'US003' },
  { ex_date: '2023-06-12', security: 'JP008', type: 'merger' },
  { ex_date: '2024-02-12', security: 'FR004', type: 'delete' },
];

function shutExchanges(): (day: Day) => Set<string> {
  const calendars = catalogCalendars().map((definition) => new TradingCalendar(definition));
  return (day) =>
    new Set([
      ...calendars.filter((calendar) => !calendar.isBusinessDay(day)).map(({ definition }) => definition.id),
      ...CLOSURES.filter(({ date }) => date === formatDay(day)).map(({ calendar }) => calendar),
    ]);
}

export function exchangeOf({ exchange, listing }: DemoSecurity): string {
  return exchange ?? listing.exchange;
}

/** Every weekday's rates, closes, volumes and actions. Prices move in dollars, and are quoted at the day's rate. */
export function tradingRows(securities: readonly DemoSecurity[]): Record<'fx' | 'prices' | 'actions', Row[]> {
  const random = new Random('market');
  const rows = {
    fx: [] as Row[],
    prices: [] as Row[],
    actions: EXITS.map((exit): Row => ({ id: `exit-${exit.security}`, ...exit })),
  };
  const rates = new Map(COUNTRIES.map(({ currency, perUsd }) => [currency, perUsd]));
  const shutOn = shutExchanges();
  const lines = securities.map((terms) => {
    const exit = EXITS.find(({ security }) => security === terms.security);
    const goneOn = exit ? parseDay(String(exit.ex_date)) : Infinity;
    return {
      terms,
      goneOn,
      priceUsd: terms.priceUsd,
      shares: terms.shares,
      volatility: random.between(0.008, 0.024),
      move: 0,
    };
  });
  const bySecurity = new Map(lines.map((line) => [line.terms.security, line]));

  for (let day = FIRST_DAY; day <= LAST_DAY; day++) {
    if (weekdayOf(day) % 6 === 0) continue;
    const [date, shut] = [formatDay(day), shutOn(day)];
    const mood = 0.0003 + 0.007 * random.normal();
    for (const [unit, rate] of rates) {
      if (unit === 'USD') continue;
      rates.set(unit, rate * (1 + 0.004 * random.normal()));
      const currency = majorCurrency(unit);
      rows.fx.push({ date, currency, per_usd: rounded(rates.get(unit)! / (currency === unit ? 1 : 100), 6) });
    }
    for (const line of lines) {
      const { security, follows, listing, firstDay, turnover, activity } = line.terms;
      if (day < firstDay || day >= line.goneOn) continue;
      line.move = follows ? bySecurity.get(follows)!.move : mood + line.volatility * random.normal();
      line.priceUsd *= 1 + line.move;
      if (shut.has(exchangeOf(line.terms))) continue;

      const rate = rates.get(listing.currency)!;
      const luck = day > firstDay + 7 ? random.next() : 1;
      if (luck < 1 / 130) {
        const amount = rounded(line.priceUsd * rate * 0.4 * (0.036 - line.volatility), 3);
        rows.actions.push({ id: `${security}-${date}`, ex_date: date, security, type: 'dividend', amount });
        line.priceUsd -= amount / rate;
      } else if (luck < 1 / 130 + 1 / 8000) {
        rows.actions.push({ id: `${security}-${date}`, ex_date: date, security, type: 'split', new: 2, old: 1 });
        [line.priceUsd, line.shares] = [line.priceUsd / 2, line.shares * 2];
      }
      const volume = random.chance(activity) ? Math.ceil(line.shares * turnover * random.between(0.5, 1.5)) : 0;
      rows.prices.push({ date, security, close: Math.round(line.priceUsd * rate * 100) / 100, volume });
    }
  }
  return rows;
}
