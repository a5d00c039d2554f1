import { ACTION_TYPES } from '../../domain/actions/corporate-action.js';
import { MARKET_STATUSES } from '../../domain/calendar/trading-calendar.js';
import type { FactKind } from '../../domain/market/input-rows.js';
import { HOLDER_TYPES } from '../../domain/market/shareholding.js';

export interface ColumnSpec {
  readonly name: string;
  readonly type: 'text' | 'date' | 'positive' | 'quantity' | 'fraction' | 'currency' | 'country' | 'choice';
  readonly optional?: boolean;
  readonly choices?: readonly string[];
}

export interface KindSpec {
  readonly columns: readonly ColumnSpec[];
  readonly named?: boolean;
}

const need = (name: string, type: ColumnSpec['type'] = 'text', choices?: readonly string[]): ColumnSpec => ({
  name,
  type,
  choices,
});
const may = (name: string, type: ColumnSpec['type'] = 'text'): ColumnSpec => ({ name, type, optional: true });
const [date, security, announced] = [need('date', 'date'), need('security'), may('announced', 'date')];

export const KINDS: Readonly<Record<FactKind, KindSpec>> = {
  securities: {
    columns: [
      security,
      need('name'),
      need('currency', 'currency'),
      need('country', 'country'),
      ...['type', 'company', 'isin', 'sedol', 'ticker', 'exchange'].map((name) => may(name)),
      may('incorporation', 'country'),
      may('date', 'date'),
      announced,
    ],
  },
  countries: { columns: [date, need('country', 'country'), announced], named: true },
  calendars: { columns: [date, need('calendar'), need('status', 'choice', MARKET_STATUSES), announced] },
  fx: { columns: [date, need('currency', 'currency'), need('per_usd', 'positive'), may('source'), announced] },
  prices: { columns: [date, security, need('close', 'positive'), may('volume', 'quantity'), may('source'), announced] },
  shares: { columns: [date, security, may('shares', 'quantity'), may('float', 'fraction'), announced] },
  actions: {
    columns: [
      need('id'),
      need('ex_date', 'date'),
      security,
      need('type', 'choice', [...ACTION_TYPES, 'cancel']),
      may('new', 'positive'),
      may('old', 'positive'),
      may('amount', 'quantity'),
      may('currency', 'currency'),
      may('other'),
      announced,
    ],
  },
  members: { columns: [date, need('index'), security, need('change', 'choice', ['add', 'delete']), announced] },
  attributes: { columns: [date, security, announced], named: true },
  holdings: {
    columns: [
      date,
      security,
      need('holder'),
      need('type', 'choice', HOLDER_TYPES),
      need('shares', 'quantity'),
      announced,
    ],
  },
};
