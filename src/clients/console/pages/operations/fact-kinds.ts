import type { FactKind } from '../../api/routes';

/** The usual columns of each kind of file, as a reminder. The server knows them all. */
export const FACT_KINDS: Readonly<Record<FactKind, readonly string[]>> = {
  prices: ['date', 'security', 'close', 'volume', 'currency', 'multiplier', 'source'],
  fx: ['date', 'currency', 'per_usd', 'units', 'source'],
  actions: [
    'id',
    'ex_date',
    'security',
    'type',
    'status',
    'new',
    'old',
    'ratio',
    'amount',
    'currency',
    'other',
    'announced',
  ],
  shares: ['date', 'security', 'shares', 'float', 'multiplier'],
  securities: ['security', 'name', 'currency', 'country', 'type', 'isin', 'ticker', 'exchange', 'date'],
  members: ['date', 'index', 'security', 'change'],
  attributes: ['date', 'security'],
  countries: ['date', 'country', 'market', 'withholding_tax'],
  calendars: ['date', 'calendar', 'status'],
  holdings: ['date', 'security', 'holder', 'type', 'shares'],
  series: ['date', 'series', 'value'],
  decisions: ['date', 'decision', 'subject', 'until'],
};
