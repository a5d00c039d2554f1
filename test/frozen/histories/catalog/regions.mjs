// The companies from which the regional family chooses, and what happens to them from May to September.
import { companies, line, offered } from './lines.mjs';

export const REGIONAL = [
  ...companies('US', [200, 130, 100, 80, 62, 50, 41, 33, 24, 15, 8, 3], {
    US9: { attributes: { geis_nationality: 'GB' } },
    US10: { turnover: 0.0001 },
  }),
  ...companies('CA', [45, 12], { CA2: { attributes: { geis_nationality: 'US' } } }),
  ...companies('GB', [90, 48, 20, 6], { GB4: { float: 0.04 } }),
  ...companies('DE', [70, 38, 11], { DE3: { thinFrom: '2024-05-15' } }),
  ...companies('JP', [85, 60, 44, 25, 10, 2, 0.02]),
  ...companies('KR', [64, 21]),
  ...companies('TH', [30, 14], { TH2: { attributes: { foreign_limit: 0.49, foreign_holding: 0.45 } } }),
  ...companies('PL', [16, 5]),
  line('US1B', 30, { company: 'US1', follows: 'US1' }),
  line('DE1US', 70, { company: 'DE1', listedIn: 'US', attributes: { listing_of: 'DE1' } }),
  line('USFUND', 15, { type: 'fund' }),
  line('EE1', 9, { listedIn: 'DE' }),
];

export const NEWCOMERS = [
  line('US13', 28, offered('2024-02-20')),
  line('JP8', 18, offered('2024-04-22')),
  line('US14', 150, offered('2024-07-10')),
  line('DE4', 9, offered('2024-07-17')),
  line('JP9', 120, { ...offered('2024-07-17'), float: 0.1 }),
  line('USKID', 90, { from: '2024-05-24' }),
  line('JPKID', 10, { from: '2024-09-10' }),
];

export const REGIONAL_EVENTS = [
  ['2024-05-24', 'US3', 'spinoff', { new: 1, old: 1, other: 'USKID', part: 0.85 }],
  ['2024-05-28', 'US6', 'report', { times: 1.005 }],
  ['2024-05-29', 'JP4', 'halt', { variant: 'regulatory' }],
  ['2024-07-03', 'JP4', 'resume'],
  ['2024-06-05', 'GB3', 'move', { times: 1.19 }],
  ['2024-06-24', 'US11', 'merger', { new: 1, old: 2, other: 'US4' }],
  ['2024-08-06', 'US7', 'move', { times: 0.84 }],
  ['2024-08-14', 'US5', 'report', { times: 1.005, float: 0.4 }],
  ['2024-08-14', 'JP2', 'report', { times: 1.04 }],
  ['2024-09-04', 'DE2', 'tender', { float: 0.2 }],
  ['2024-09-10', 'JP1', 'spinoff', { new: 1, old: 2, other: 'JPKID', part: 0.3 }],
  ['2024-09-18', 'GB1', 'report', { times: 1.06, announced: '2024-08-27' }],
  ['2024-09-23', 'US2', 'report', { times: 1.1 }],
  ['2024-09-23', 'GB3', 'merger', { new: 1, old: 1, other: 'GB2' }],
  ['2024-09-25', 'JP3', 'rights', { new: 1, old: 4, part: 0.7 }],
];

/** Two floats that come from a register: one falls by 30 points in May, and the other by 1 point in June. */
export const REGIONAL_HOLDINGS = [
  ['2024-01-15', 'US2', 0.2],
  ['2024-06-25', 'US2', 0.21],
  ['2024-01-15', 'US4', 0.2],
  ['2024-05-28', 'US4', 0.5],
].map(([date, security, stake]) => {
  const { shares } = REGIONAL.find((candidate) => candidate.security === security);
  return { date, security, holder: 'Invented State', type: 'government', shares: Math.round(shares * stake) };
});
