import { parseDay } from '../../../domain/base/calendar/day.js';
import type { ActionType } from '../../../domain/facts/action-types.js';
import type { DemoSecurity } from './companies.js';
import type { DemoRow } from './period.js';

/** An action in the invented market. Its amount is `part` of the last close. */
export interface DemoEvent {
  readonly on: string;
  readonly security: string;
  readonly type: ActionType;
  readonly ratio?: readonly [given: number, held: number];
  readonly part?: number;
  readonly other?: string;
  /** Whether the row leaves the amount out, as for a spin-off with no when-issued price. */
  readonly unpriced?: boolean;
  /** Further columns of its row. */
  readonly more?: DemoRow;
}

const event = (on: string, security: string, type: ActionType, terms: Partial<DemoEvent> = {}): DemoEvent => ({
  on,
  security,
  type,
  ...terms,
});

/** Every type of action, and each way in which one can have to wait. */
export const EVENTS: readonly DemoEvent[] = [
  event('2022-03-09', 'US004', 'stock_dividend', { ratio: [1, 20] }),
  event('2022-04-06', 'ES001', 'scrip_dividend', { ratio: [1, 40] }),
  event('2022-05-11', 'US005', 'special_dividend', { part: 0.08 }),
  event('2022-07-13', 'GB003', 'capital_return', { part: 0.06 }),
  event('2022-08-10', 'DE003', 'rights', { ratio: [1, 4], part: 0.7 }),
  event('2022-09-14', 'AU003', 'halt'),
  event('2022-09-14', 'AU003', 'accelerated_offer', { ratio: [1, 5], part: 0.8 }),
  event('2022-09-19', 'AU003', 'resume'),
  event('2022-10-03', 'US030', 'merger', { ratio: [1, 4], other: 'US003' }),
  event('2022-11-09', 'HK001', 'warrants', { ratio: [1, 25], part: 0.75 }),
  event('2023-01-11', 'US006', 'spinoff', { ratio: [1, 2], part: 0.4, other: 'US801' }),
  event('2023-02-08', 'FR001', 'spinoff', { ratio: [1, 1], part: 0.15, other: 'NL802', unpriced: true }),
  event('2023-02-15', 'US007', 'spinoff', { ratio: [1, 10], part: 0.3, other: 'US803' }),
  event('2023-03-08', 'CA004', 'merger', { ratio: [1, 3], part: 0.3, other: 'GB001' }),
  event('2023-04-12', 'KR001', 'dividend', { part: 0.02, more: { announced: '2023-05-03', pay_date: '2023-05-17' } }),
  event('2023-04-19', 'JP004', 'dividend', { part: 0.012, more: { announced: '2023-05-24' } }),
  event('2023-04-26', 'BR002', 'dividend', { part: 0.02, more: { announced: '2023-04-26' } }),
  event('2023-05-10', 'US085', 'merger', { ratio: [1, 1], other: 'US060' }),
  event('2023-06-12', 'JP008', 'merger', { more: { announced: '2023-06-09' } }),
  event('2023-06-14', 'US070', 'halt', { more: { variant: 'regulatory' } }),
  event('2023-07-05', 'US070', 'resume'),
  event('2023-07-12', 'GB004', 'optional_dividend', { ratio: [1, 100], part: 0.02, more: { pay_date: '2023-08-09' } }),
  event('2023-08-16', 'US031', 'tender', { part: 1 }),
  event('2023-09-13', 'US032', 'tender', { part: 1, more: { float: 0.2 } }),
  event('2023-10-11', 'SE001B', 'class_conversion', { ratio: [1, 1], other: 'SE001' }),
  event('2023-10-18', 'US008', 'class_split', { ratio: [1, 1], part: 0.5, other: 'US008C' }),
  event('2023-11-08', 'US033', 'reverse_merger', { ratio: [2, 1], other: 'US804' }),
  event('2024-01-17', 'IT002', 'delisting', { ratio: [1, 1], other: 'IT002NL' }),
  event('2024-02-12', 'FR004', 'delete'),
  event('2024-02-14', 'TW002', 'foreign_limit', { ratio: [0.3, 1] }),
  event('2024-03-06', 'US050', 'halt', { more: { variant: 'financial' } }),
  event('2024-03-20', 'US050', 'bankruptcy', { more: { variant: 'liquidation' } }),
  event('2024-04-10', 'US051', 'bankruptcy', { more: { variant: 'reorganisation' } }),
  event('2024-04-17', 'US052', 'halt', { more: { variant: 'regulatory' } }),
  event('2024-04-24', 'US052', 'delisting'),
  event('2024-07-10', 'US053', 'delisting', { part: 0.4 }),
  event('2024-08-07', 'US009', 'special_dividend', { part: 0.01 }),
  event('2024-09-04', 'US054', 'halt', { more: { variant: 'regulatory' } }),
];

export function idOf({ on, security, type }: DemoEvent): string {
  return `${security}-${type}-${on}`;
}

/** The securities that come into being by an event, each with how it differs from the one that it comes from. */
const NEWCOMERS: Readonly<Record<string, { country?: string; listedIn?: string }>> = {
  US801: {},
  NL802: { country: 'NL', listedIn: 'NL' },
  US803: {},
  US008C: {},
  US804: {},
  IT002NL: { listedIn: 'NL' },
};

export function newcomers(lines: readonly DemoSecurity[]): DemoSecurity[] {
  const find = (test: (line: DemoSecurity) => boolean): DemoSecurity => lines.find(test)!;
  return Object.entries(NEWCOMERS).map(([security, { listedIn, ...own }]) => {
    const { on, type, security: from } = EVENTS.find(({ other }) => other === security)!;
    const origin = find((line) => line.security === from);
    const isSameCompany = type === 'class_split' || type === 'delisting';
    return {
      ...origin,
      ...own,
      security,
      name: isSameCompany
        ? `${origin.name} ${security.slice(from.length)}`
        : `Newly Imagined ${origin.industry} ${security}`,
      company: isSameCompany ? origin.company : security,
      listing: listedIn ? find(({ listing }) => listing.country === listedIn).listing : origin.listing,
      firstDay: parseDay(on),
      isBornOfAction: true,
    };
  });
}

/** Still to come after the last day, at each stage of an action's life. One has not been made public. */
export const COMING_ACTIONS: readonly DemoRow[] = [
  {
    id: 'US002-split',
    ex_date: '2025-01-02',
    security: 'US002',
    type: 'split',
    new: 3,
    old: 1,
    announced: '2024-12-02',
  },
  {
    id: 'GB001-dividend',
    ex_date: '2025-01-09',
    security: 'GB001',
    type: 'dividend',
    amount: 12,
    announced: '2024-11-14',
  },
  ...[
    { status: 'announced', announced: '2024-10-07', ex_date: '2025-01-13', new: 1 },
    { status: 'revised', announced: '2024-12-09', ex_date: '2025-01-21', new: 2 },
  ].map((stage) => ({ id: 'US011-merger', security: 'US011', type: 'merger', old: 5, other: 'US001', ...stage })),
  {
    id: 'DE001-rights',
    ex_date: '2025-02-03',
    security: 'DE001',
    type: 'rights',
    status: 'announced',
    announced: '2024-12-18',
  },
  {
    id: 'JP002-tender',
    ex_date: '2025-01-15',
    security: 'JP002',
    type: 'tender',
    status: 'cancelled',
    announced: '2024-12-20',
  },
  {
    id: 'US003-special',
    ex_date: '2025-01-22',
    security: 'US003',
    type: 'special_dividend',
    amount: 2,
    announced: '2025-01-06',
  },
];

export const DECISIONS: readonly DemoRow[] = [
  { date: '2023-02-13', until: '2023-02-17', decision: 'exclude-spinoff', subject: 'US803' },
  // TH001 has split by then, and its receipt has not.
  { date: '2022-02-02', until: '2022-02-04', decision: 'proxy-price', subject: 'TH001', other: 'TH001ADR', ratio: 2 },
  { date: '2022-02-07', until: '2022-02-09', decision: 'proxy-fx', subject: 'TH001', other: 'TH001ADR', ratio: 2 },
  { date: '2023-03-15', until: '2023-05-31', decision: 'remove-country', subject: 'PE' },
  {
    date: '2024-08-01',
    until: '2024-08-31',
    decision: 'regular-dividend',
    subject: 'US009-special_dividend-2024-08-07',
  },
  { date: '2024-10-16', until: '2024-11-29', decision: 'remove-halted', subject: 'US054' },
];

/** Reported share counts, as multiples of the count that day: one taken up at month end, one in July, two that wait. */
export const SHARE_REPORTS = [
  { on: '2023-03-15', security: 'US012', times: 1.08 },
  { on: '2023-06-07', security: 'DE004', times: 0.9 },
  { on: '2024-11-13', security: 'US013', times: 1.02 },
  { on: '2024-12-23', security: 'US014', times: 1.12 },
] as const;
