import { formatDay } from '../../../domain/base/calendar/day.js';
import { type DemoRow, LAST_DAY, rounded } from './period.js';

export const SECOND_VENDOR = 'second-vendor';

/** What is wrong with the last day's prices, or only looks it. */
export const TROUBLE = { inPounds: 'GB002', bidFor: 'US040', disputed: 'US010', silent: 'XBOT' } as const;

/** The vendor's prices, with the last day's troubles in them. */
export function troubled(prices: readonly DemoRow[], exchangeOf: (security: string) => string): DemoRow[] {
  const date = formatDay(LAST_DAY);
  return prices.flatMap<DemoRow>((row) => {
    if (row.date !== date || row.source !== undefined) return row;
    const times = (factor: number): DemoRow => ({ ...row, close: rounded(Number(row.close) * factor, 6) });
    if (row.security === TROUBLE.disputed) return [row, { ...times(1.03), source: SECOND_VENDOR }];
    if (row.security === TROUBLE.inPounds) return times(0.01);
    if (row.security === TROUBLE.bidFor) return times(1.6);
    return exchangeOf(String(row.security)) === TROUBLE.silent ? [] : row;
  });
}
