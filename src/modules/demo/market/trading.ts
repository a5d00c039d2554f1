import { catalogCalendars, STARTING_CALENDARS } from '../../../catalog/calendars.js';
import { type Day, formatDay, weekdayOf } from '../../../domain/base/calendar/day.js';
import { TradingCalendar } from '../../../domain/base/calendar/trading-calendar.js';
import { groupBy } from '../../../domain/base/grouping.js';
import { majorCurrency } from '../../../domain/facts/currency.js';
import type { DemoSecurity } from './companies.js';
import { COMING_ACTIONS, EVENTS, SHARE_REPORTS } from './corporate-events.js';
import { CLOSURES, COUNTRIES } from './countries.js';
import { happen } from './event-effects.js';
import { type DemoRow, FIRST_DAY, LAST_DAY, rounded } from './period.js';
import { Random } from './random.js';

function shutExchanges(): (day: Day) => Set<string> {
  const calendars = catalogCalendars(STARTING_CALENDARS).map((definition) => new TradingCalendar(definition));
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
export function tradingRows(
  securities: readonly DemoSecurity[],
): Record<'fx' | 'prices' | 'actions' | 'shares', DemoRow[]> {
  const random = new Random('market');
  const rows = {
    fx: [] as DemoRow[],
    prices: [] as DemoRow[],
    actions: [...COMING_ACTIONS],
    shares: [] as DemoRow[],
  };
  const rates = new Map(COUNTRIES.map(({ currency, perUsd }) => [currency, perUsd]));
  const shutOn = shutExchanges();
  const lines = securities.map((terms) => {
    return {
      terms,
      isHalted: false,
      isGone: false,
      priceUsd: terms.priceUsd,
      shares: terms.shares,
      volatility: random.between(0.008, 0.024),
      move: 0,
    };
  });
  const bySecurity = new Map(lines.map((line) => [line.terms.security, line]));
  const eventsOn = groupBy(EVENTS, ({ on }) => on);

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
    const events = eventsOn.get(date) ?? [];
    for (const event of events) {
      const [line, other] = [bySecurity.get(event.security)!, bySecurity.get(event.other ?? '')];
      rows.actions.push(happen(event, line, rates.get(line.terms.listing.currency)!, other));
    }
    for (const { security, times } of SHARE_REPORTS.filter(({ on }) => on === date)) {
      rows.shares.push({ date, security, shares: Math.round((bySecurity.get(security)!.shares *= times)) });
    }
    for (const line of lines) {
      const { security, follows, listing, firstDay, turnover, activity } = line.terms;
      if (day < firstDay || line.isGone || line.isHalted) continue;
      line.move = follows ? bySecurity.get(follows)!.move : mood + line.volatility * random.normal();
      line.priceUsd *= 1 + line.move;
      if (shut.has(exchangeOf(line.terms))) continue;

      const rate = rates.get(listing.currency)!;
      const luck = day > firstDay + 7 && events.length === 0 ? random.next() : 1;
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
