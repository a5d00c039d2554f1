// The companies from which the global family and its derived indexes choose, with one for each rule of eligibility.
import { companies, line } from './lines.mjs';

const [TECHNOLOGY, UTILITY] = [{ sector: 'Information Technology' }, { sector: 'Utilities' }];
const assets = (places) => ({ attributes: places });

export const WORLD = [
  ...companies('US', [120, 90, 70, 52, 50, 30, 22, 14, 9, 8.6, 2], {
    US1: TECHNOLOGY,
    US2: TECHNOLOGY,
    US4: UTILITY,
    US6: { attributes: { industry: 'Tobacco' } },
    US8: { turnover: 0.00002 },
  }),
  ...companies('JP', [80, 55, 36, 20, 7], { JP1: TECHNOLOGY, JP2: UTILITY, JP3: { attributes: { addtv_usd: 2e8 } } }),
  ...companies('GB', [60, 33, 12, 4], { GB1: TECHNOLOGY, GB4: { turnover: 0.00005 } }),
  ...companies('DE', [58, 28, 10, 9], { DE4: { idle: 0.4 } }),
  ...companies('SE', [40, 16, 6], { SE1: { type: 'b-share' } }),
  ...companies('AU', [66, 48, 44, 38, 35, 31, 29, 8], { AU2: { attributes: { foreign_limit: 0.4 } } }),
  ...companies('NZ', [26, 18, 11]),
  ...companies('HK', [42, 15, 11, 19], {
    HK1: { incorporation: 'KY', ...assets({ assets_in_cn: 80, assets_in_hk: 20 }) },
    HK3: { attributes: { red_chip: true } },
  }),
  ...companies('CN', [46, 19, 13], { CN1: { type: 'h-share', company: 'CN1' }, CN2: { type: 'h-share' } }),
  ...companies('KR', [50, 17, 5], { KR1: { attributes: { foreign_limit: 0.49 } } }),
  ...companies('BR', [24, 14, 6.5], { BR2: { type: 'preferred' } }),

  // Second classes, second listings and receipts
  line('US2B', 25, { company: 'US2', follows: 'US2', ...TECHNOLOGY }),
  line('CN1A', 70, { company: 'CN1', type: 'a-share', exchange: 'XSHG' }),
  line('GB1US', 60, { company: 'GB1', listedIn: 'US', attributes: { listing_of: 'GB1' }, turnover: 0.002 }),
  line('TH1', 21, { company: 'TH1' }),
  line('TH1ADR', 21, { company: 'TH1', listedIn: 'US', type: 'adr' }),

  // Indicators of the home country that disagree
  line('DE5', 27, { incorporation: 'GB', ...assets({ assets_in_gb: 70, assets_in_de: 20, assets_in_us: 10 }) }),
  line('GB5', 23, { incorporation: 'KY', listedIn: 'US', ...assets({ revenue_in_us: 45, revenue_in_rest: 55 }) }),

  // Ineligible: a fund, a pink sheet, a shell, a company with almost no float, and a class that its country bars
  line('USFUND', 15, { type: 'fund' }),
  line('USPINK', 12, { exchange: 'PINX' }),
  line('USSHELL', 0.0005),
  line('JPHELD', 25, { float: 0.04 }),
  line('JPPREF', 12, { type: 'preferred' }),

  // The frontier
  ...companies('EE', [14, 5, 0.9], { EE3: { turnover: 0.00005 } }),
  ...companies('HR', [6, 3, 2.5], { HR3: { float: 0.06 } }),
  ...companies('SI', [4, 2, 0.5], { SI3: { turnover: 0.03 } }),
  line('AR1', 5, { listedIn: 'US', type: 'adr', company: 'AR1' }),
];

const block = (security, holder, type, stake, date) => {
  const { shares } = WORLD.find((candidate) => candidate.security === security);
  return { date, security, holder, type, shares: Math.round(shares * stake) };
};

/** A register of large holders, with each type on one side or the other of its threshold. */
export const worldHoldings = (date) =>
  [
    ['JP1', 'Invented State', 'government', 0.1],
    ['AU1', 'JP1', 'corporate', 0.06],
    ['US3', 'Invented Staff Plan', 'employee-plan', 0.1],
    ['US3', 'Invented Family', 'private', 0.08],
    ['DE1', 'Invented Family', 'private', 0.22],
    ['DE1', 'Invented Pension', 'government-pension', 0.15],
    ['GB2', 'GB2', 'treasury', 0.04],
    ['BR1', 'Invented State Bank', 'government-indirect', 0.3],
    ['KR2', 'Invented Founders', 'restricted', 0.12],
    ['TH1', 'Invented Depositary', 'receipts', 0.2],
    ['EE1', 'Invented State', 'government', 0.25],
  ].map((terms) => block(...terms, date));
