/** Each topic's name is the prefix, a dot, and one of these. Anyone who may read published levels may read these. */
export const PUBLIC_TOPICS = ['levels', 'intraday', 'notices', 'restatements'] as const;
export type PublicTopic = (typeof PUBLIC_TOPICS)[number];

/** `events` has every event, and is for the administrator's own systems. */
export type OutboundTopic = PublicTopic | 'events';

export const FACT_TOPICS = {
  'in.prices': 'prices',
  'in.fx': 'fx',
  'in.shares': 'shares',
  'in.actions': 'actions',
} as const;

export const REPORTS_TOPIC = 'in.error-reports';
export const TICKS_TOPIC = 'in.ticks';
export const DEAD_LETTERS_TOPIC = 'dead-letters';
