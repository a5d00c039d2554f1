// The market of the `actions` history: invented companies, each keyed by what happens to it.
import { quote } from './market-inputs.mjs';

export const BASE = '2024-02-26';
const in2024 = (monthAndDay) => `2024-${monthAndDay}`;

const MARKETS = {
  US: { currency: 'USD', exchange: 'XNYS' },
  GB: { currency: 'GBX', exchange: 'XLON' },
  DE: { currency: 'EUR', exchange: 'XETR' },
  BE: { currency: 'EUR', exchange: 'XETR' },
  AU: { currency: 'AUD', exchange: 'XASX' },
  JP: { currency: 'JPY', exchange: 'XTKS' },
  KR: { currency: 'KRW', exchange: 'XKRX' },
  ZA: { currency: 'ZAc', exchange: 'XJSE' },
  IL: { currency: 'ILA', exchange: 'XTAE' },
  PE: { currency: 'PEN', exchange: 'XLIM' },
  AR: { currency: 'ARS', exchange: 'XBUE' },
};
const PER_USD = { GBP: 0.79, EUR: 0.92, AUD: 1.52, JPY: 150, KRW: 1330, ZAR: 19, ILS: 3.6, PEN: 3.7, ARS: 850 };
const HOLIDAYS = { XNYS: ['03-29'], XLON: ['03-29', '04-01'] };

// Key, country, shares, float, and the price from each date. Null stops the closes. A member has a sector too.
// prettier-ignore
const COMPANIES = [
  ['BUYER',    'US', 9000, 0.9,  { '02-26': 80 }, 'tech'],
  ['BUYER-DE', 'DE', 7000, 0.7,  { '02-26': 60 }, 'bank'],
  ['SPLITS',   'US', 3000, 0.8,  { '02-26': 120, '02-27': 60, '03-05': 54.5, '03-12': 52, '04-09': 156 }, 'tech'],
  ['PAYER',    'US', 5000, 1,    { '02-26': 50, '03-05': 46, '03-12': 44, '03-19': 42 }, 'bank'],
  ['RIGHTS',   'GB', 20000, 0.6, { '02-26': 900, '03-06': 840, '04-02': 420 }, 'bank'],
  ['FRANKED',  'AU', 8000, 0.75, { '02-26': 30, '03-11': null, '03-14': 28 }, 'mine'],
  ['ESTIMATE', 'JP', 6000, 0.5,  { '02-26': 4000 }, 'tech'],
  ['LIMITED',  'KR', 4000, 0.3,  { '02-26': 52000 }, 'tech'],
  ['PARENT',   'US', 6000, 0.85, { '02-26': 200, '02-28': 160, '03-01': 159, '03-05': 140, '03-07': 120, '03-12': 105,
                                   '03-14': 90, '03-19': 75, '03-21': 73, '03-26': 60 }, 'mine'],
  ['FOR-STOCK', 'US', 8000, 0.7, { '02-26': 40, '03-05': null }, 'tech'],
  ['FOR-BOTH', 'US', 2000, 0.9,  { '02-26': 37, '03-07': null }, 'mine'],
  ['FOR-CASH', 'US', 1500, 1,    { '02-26': 25, '03-15': null }, 'bank'],
  ['TENDERED', 'US', 4000, 1,    { '02-26': 20, '04-03': null }, 'tech'],
  ['CLASS-A',  'US', 2500, 0.6,  { '02-26': 30, '03-13': null }, 'bank'],
  ['SHELL',    'US', 1000, 0.8,  { '02-26': 35, '03-06': null }, 'tech'],
  ['MOVER',    'US', 3000, 0.9,  { '02-26': 44, '03-20': null }, 'mine'],
  ['DELISTED', 'US', 2000, 1,    { '02-26': 18, '03-08': null }, 'bank'],
  ['VANISHES', 'US', 2200, 1,    { '02-26': 16, '03-04': null }, 'mine'],
  ['BANKRUPT', 'US', 3500, 0.9,  { '02-26': 12, '03-11': null }, 'tech'],
  ['DELETED',  'US', 1800, 1,    { '02-26': 22, '03-21': null }, 'bank'],
  ['TROUBLED', 'US', 2600, 0.8,  { '02-26': 15, '03-07': null }, 'mine'],
  ['PROBED',   'US', 2400, 0.9,  { '02-26': 33, '02-27': null, '04-02': 29 }, 'bank'],
  ['UPDATED',  'US', 5000, 0.6,  { '02-26': 45 }, 'tech'],
  ['TIGHT',    'US', 9000, 0.12, { '02-26': 70 }, 'mine'],
  ['CENTS',    'ZA', 9000, 0.7,  { '02-26': 21000, '03-13': 210 }, 'mine'],
  ['AGOROT',   'IL', 7000, 0.65, { '02-26': 5400 }, 'tech'],
  ['UNITED',   'BE', 2000, 0.8,  { '02-26': 48 }, 'bank'],
  ['SECEDES',  'GB', 6000, 0.9,  { '02-26': 650 }, 'mine'],
  ['BY-PROXY', 'PE', 5000, 0.5,  { '02-26': 74 }, 'mine'],
  ['PEGGED',   'AR', 4000, 0.4,  { '02-26': 25500 }, 'bank'],
  ['JOINER',   'US', 2000, 0.9,  { '02-26': 55 }],
  ['OUTSIDER', 'US', 3000, 0.5,  { '02-26': 20, '03-19': null }],
  ['CLASS-B',  'US', 1000, 0.9,  { '02-26': 60 }],
  ['REVERSED', 'DE', 9000, 0.55, { '03-08': 64 }],
  ['RECEIPT-PE', 'US', 100, 1,   { '02-26': 42 }],
  ['RECEIPT-AR', 'US', 100, 1,   { '02-26': 27 }],
  ['MOVED',        'US', null, null, { '03-20': 22 }],
  ['CHILD',        'US', null, null, { '02-28': 80 }],
  ['CHILD-TINY',   'US', null, null, { '03-01': 10 }],
  ['CHILD-UNIT',   'US', null, null, { '03-05': 19 }],
  ['CHILD-BARRED', 'US', null, null, { '03-07': 20 }],
  ['CHILD-LATER',  'US', null, null, { '03-13': 15 }],
  ['CHILD-EARLY',  'US', null, null, { '03-12': 15 }],
  ['CHILD-DE',     'DE', null, null, { '03-19': 14 }],
  ['PARENT-C',     'US', null, null, { '03-26': 13 }],
].map(([security, country, shares, float, prices, sector]) => ({ security, country, shares, float, prices, sector }));

export const MEMBERS = COMPANIES.filter(({ sector }) => sector).map(({ security }) => security);

function description(key, changes) {
  const { security, country } = COMPANIES.find(({ security }) => security === key);
  const type = security === 'CHILD-UNIT' ? 'unit' : 'common';
  return { security, name: `Invented ${security}`, country, type, ...MARKETS[country], ...changes };
}

export const SECURITIES = [
  ...COMPANIES.map(({ security }) => description(security)),
  description('CENTS', { date: '2024-03-13', currency: 'ZAR' }),
  description('AGOROT', { date: '2024-03-11', incorporation: 'US' }),
  description('SECEDES', { date: '2024-03-20', country: 'IE' }),
];

// IL has no tax rate.
export const COUNTRIES = [
  ...Object.entries({ US: 0.3, GB: 0, DE: 0.26, BE: 0.3, AU: 0.3, JP: 0.15, IE: 0.25 }).map(([country, tax]) => ({
    date: BASE,
    country,
    market: 'developed',
    withholding_tax: tax,
  })),
  ...Object.entries({ KR: 0.22, ZA: 0.2, PE: 0.05, AR: 0.07, IL: null }).map(([country, tax]) => ({
    date: BASE,
    country,
    market: 'emerging',
    withholding_tax: tax,
  })),
  { date: '2024-03-18', country: 'US', withholding_tax: 0.28 },
];

// PROBED is halted when the review of March would take it out.
export const ATTRIBUTES = [
  ...COMPANIES.map(({ security, sector }, i) => ({
    date: BASE,
    security,
    eligible: sector !== undefined,
    sector: sector ?? 'tech',
    cheapness: ((i * 11) % 17) + 1,
    impure: (i % 4) / 50,
  })),
  { date: '2024-03-15', security: 'PROBED', eligible: false },
  ...['REVERSED', 'CLASS-B', 'MOVED', 'CHILD', 'JOINER'].map((security) => ({
    date: '2024-03-15',
    security,
    eligible: true,
  })),
];

export const SHARES = [
  ...COMPANIES.filter(({ shares }) => shares).map(({ security, shares, float }) => ({
    date: BASE,
    security,
    shares,
    float,
  })),
  // Date, key, shares and float. The changes fall on both sides of each buffer.
  ...[
    ['02-27', 'UPDATED', 5400],
    ['02-28', 'TIGHT', 9270],
    ['03-05', 'UPDATED', null, 0.65],
    ['03-06', 'TIGHT', null, 0.14],
    ['03-06', 'PEGGED', null, 0.44],
    ['03-07', 'ESTIMATE', 6030, 0.505],
    ['03-08', 'CENTS', null, 0.72],
    ['03-26', 'UPDATED', 5000, 0.55],
    ['04-03', 'TIGHT', 9300, 0.145],
  ].map(([date, security, shares, float]) => ({ date: in2024(date), security, shares, float })),
];

// prettier-ignore
export const ACTIONS = [
  ['split',            '02-27', 'SPLITS',    'split',             { new: 2, old: 1 }],
  ['split-repeated',   '02-27', 'SPLITS',    'split',             { new: 2, old: 1 }],
  ['bonus',            '03-05', 'SPLITS',    'stock_dividend',    { new: 1, old: 10 }],
  ['scrip',            '03-12', 'SPLITS',    'scrip_dividend',    { new: 1, old: 20 }],
  ['consolidation',    '04-09', 'SPLITS',    'split',             { new: 1, old: 3 }],
  ['split-on-holiday', '04-01', 'RIGHTS',    'split',             { new: 2, old: 1 }],

  ['dividend',         '02-28', 'PAYER',     'dividend',          { amount: 0.5 }],
  ['dividend-twin',    '02-28', 'PAYER',     'dividend',          { amount: 0.5 }],
  ['special',          '03-05', 'PAYER',     'special_dividend',  { amount: 4 }],
  ['capital',          '03-12', 'PAYER',     'capital_return',    { amount: 2 }],
  ['special-regular',  '03-19', 'PAYER',     'special_dividend',  { amount: 2 }],
  ['too-large',        '03-20', 'PAYER',     'special_dividend',  { amount: 400 }],
  ['in-kind',          '03-21', 'PAYER',     'dividend',          { amount: 1, variant: 'in-kind' }],
  ['declared-late',    '03-26', 'PAYER',     'dividend',          { amount: 0.4, announced: '2024-03-27' }],
  ['unconfirmed',      '04-02', 'PAYER',     'dividend',          { amount: 0.6, status: 'announced' }],
  ['called-off',       '04-03', 'PAYER',     'dividend',          { amount: 0.7 }],
  ['called-off',       '04-03', 'PAYER',     'dividend',          { amount: 0.7, status: 'cancelled', announced: '2024-03-27' }],
  ['in-dollars',       '03-13', 'RIGHTS',    'dividend',          { amount: 0.2, currency: 'USD' }],
  ['in-pence',         '03-04', 'SECEDES',   'dividend',          { amount: 9 }],
  ['on-holiday',       '04-01', 'SECEDES',   'dividend',          { amount: 7 }],
  ['franked',          '03-01', 'FRANKED',   'dividend',          { amount: 0.8, franking: 0.6 }],
  ['credited',         '03-26', 'FRANKED',   'dividend',          { amount: 0.5, tax_credit: 0.1 }],
  ['special-franked',  '04-03', 'FRANKED',   'special_dividend',  { amount: 0.9, franking: 1 }],
  ['estimated',        '03-27', 'ESTIMATE',  'dividend',          { amount: 60, estimate: 50 }],
  ['on-pay-date',      '03-04', 'LIMITED',   'dividend',          { amount: 700, pay_date: '2024-03-14' }],
  ['still-to-pay',     '04-03', 'LIMITED',   'dividend',          { amount: 400, pay_date: '2024-04-09' }],
  ['untaxed',          '03-06', 'AGOROT',    'dividend',          { amount: 80 }],
  ['reincorporated',   '03-14', 'AGOROT',    'dividend',          { amount: 70 }],
  ['optional',         '03-12', 'BUYER-DE',  'optional_dividend', { amount: 1.2, new: 1, old: 50, pay_date: '2024-03-21' }],
  ['optional-undated', '03-13', 'UNITED',    'optional_dividend', { amount: 3, new: 1, old: 16 }],
  ['optional-to-come', '04-04', 'BUYER-DE',  'optional_dividend', { amount: 0.6, new: 1, old: 100, pay_date: '2024-04-10' }],

  ['rights',           '03-06', 'RIGHTS',    'rights',            { status: 'announced' }],
  ['rights',           '03-06', 'RIGHTS',    'rights',            { new: 1, old: 5, amount: 650, status: 'revised', announced: '2024-02-28' }],
  ['rights',           '03-06', 'RIGHTS',    'rights',            { new: 1, old: 4, amount: 600, status: 'confirmed', announced: '2024-03-04' }],
  ['rights-lapsed',    '03-08', 'RIGHTS',    'rights',            { new: 1, old: 4, amount: 2000 }],
  ['poison-pill',      '03-11', 'RIGHTS',    'rights',            { new: 1, old: 1, amount: 100, variant: 'poison-pill' }],
  ['claw-back',        '03-12', 'RIGHTS',    'rights',            { new: 1, old: 2, amount: 100, variant: 'claw-back' }],
  ['non-equity',       '03-14', 'RIGHTS',    'rights',            { new: 1, old: 3, amount: 100, variant: 'non-equity' }],
  ['warrants',         '03-19', 'RIGHTS',    'warrants',          { new: 1, old: 10, amount: 500 }],
  ['offer-halt',       '03-11', 'FRANKED',   'halt',              {}],
  ['accelerated',      '03-12', 'FRANKED',   'accelerated_offer', { new: 1, old: 4, amount: 20 }],
  ['limit-raised',     '03-07', 'LIMITED',   'foreign_limit',     { new: 0.49, old: 0.3, float: 0.45 }],
  ['limit-trimmed',    '03-12', 'CENTS',     'foreign_limit',     { new: 0.65, old: 0.7 }],

  ['spinoff',          '02-28', 'PARENT',    'spinoff',           { new: 1, old: 2, amount: 80, other: 'CHILD' }],
  ['spinoff-tiny',     '03-01', 'PARENT',    'spinoff',           { new: 1, old: 10, amount: 10, other: 'CHILD-TINY' }],
  ['spinoff-unit',     '03-05', 'PARENT',    'spinoff',           { new: 1, old: 1, amount: 19, other: 'CHILD-UNIT' }],
  ['spinoff-barred',   '03-07', 'PARENT',    'spinoff',           { new: 1, old: 1, amount: 20, other: 'CHILD-BARRED' }],
  ['spinoff-unpriced', '03-12', 'PARENT',    'spinoff',           { new: 1, old: 1, other: 'CHILD-LATER' }],
  ['when-issued',      '03-14', 'PARENT',    'spinoff',           { new: 1, old: 1, other: 'CHILD-EARLY' }],
  ['spinoff-abroad',   '03-19', 'PARENT',    'spinoff',           { new: 1, old: 1, amount: 14, currency: 'EUR', other: 'CHILD-DE' }],
  ['spinoff-unlisted', '03-21', 'PARENT',    'spinoff',           { new: 1, old: 2, amount: 4 }],
  ['class-split',      '03-26', 'PARENT',    'class_split',       { new: 1, old: 1, amount: 13, other: 'PARENT-C' }],

  ['for-stock',        '03-05', 'FOR-STOCK', 'merger',            { new: 1, old: 2, other: 'BUYER' }],
  ['for-both',         '03-07', 'FOR-BOTH',  'merger',            { new: 1, old: 2, amount: 4, other: 'BUYER-DE' }],
  ['short-notice',     '03-12', 'FOR-CASH',  'merger',            { amount: 25, announced: '2024-03-11' }],
  ['outside',          '03-19', 'OUTSIDER',  'merger',            { new: 1, old: 4, other: 'BUYER' }],
  ['tender-partial',   '02-29', 'TENDERED',  'tender',            { amount: 21, float: 0.5, variant: 'partial' }],
  ['tender-small',     '03-06', 'TENDERED',  'tender',            { amount: 21, float: 0.8 }],
  ['tender-large',     '03-13', 'TENDERED',  'tender',            { new: 1, old: 4, other: 'BUYER', float: 0.4 }],
  ['squeeze-out',      '04-03', 'TENDERED',  'tender',            { amount: 21 }],
  ['conversion',       '03-13', 'CLASS-A',   'class_conversion',  { new: 1, old: 2, other: 'CLASS-B' }],
  ['reverse-merger',   '03-06', 'SHELL',     'reverse_merger',    { new: 1, old: 2, other: 'REVERSED' }],

  ['new-listing',      '03-20', 'MOVER',     'delisting',         { new: 2, old: 1, other: 'MOVED' }],
  ['delisting',        '03-08', 'DELISTED',  'delisting',         { amount: 14 }],
  ['halt-before-exit', '03-04', 'VANISHES',  'halt',              {}],
  ['delisted-halted',  '03-06', 'VANISHES',  'delisting',         {}],
  ['reorganisation',   '03-01', 'BANKRUPT',  'bankruptcy',        { variant: 'reorganisation' }],
  ['halt-bankrupt',    '03-11', 'BANKRUPT',  'halt',              { variant: 'financial' }],
  ['liquidation',      '03-13', 'BANKRUPT',  'bankruptcy',        { variant: 'liquidation' }],
  ['deletion',         '03-21', 'DELETED',   'delete',            { amount: 17 }],
  ['deletion-at-close', '04-04', 'CHILD',    'delete',            {}],
  ['halt-financial',   '03-07', 'TROUBLED',  'halt',              { variant: 'financial' }],
  ['halt-regulatory',  '02-27', 'PROBED',    'halt',              { variant: 'regulatory' }],
  ['resumption',       '04-01', 'PROBED',    'resume',            {}],
].map(([id, day, security, type, terms]) => ({ id, ex_date: in2024(day), security, type, announced: BASE, ...terms }));

// prettier-ignore
export const DECISIONS = [
  ['03-04', 'exclude-spinoff',  'CHILD-BARRED',    '03-29'],
  ['03-11', 'proxy-price',      'BY-PROXY',        '03-15', { other: 'RECEIPT-PE', ratio: 2 }],
  ['03-11', 'proxy-fx',         'PEGGED',          '03-20', { other: 'RECEIPT-AR', ratio: 1 }],
  ['03-12', 'unite-country',    'BE',              '04-30', { other: 'DE' }],
  ['03-18', 'regular-dividend', 'special-regular', '03-29'],
  ['03-20', 'split-country',    'GB',              '04-30', { other: 'IE' }],
  ['03-20', 'remove-halted',    'TROUBLED',        '04-30'],
  ['04-02', 'remove-country',   'AR',              '04-30'],
].map(([from, kind, subject, until, terms]) => ({ kind, subject, from: in2024(from), until: in2024(until), ...terms }));

/** A day's closes. BUYER has them from three named sources too, and UPDATED has none on one open day. */
export function pricesOn(date) {
  const day = date.slice(5);
  const rows = COMPANIES.flatMap(({ security, country, prices }, i) => {
    const around = Object.entries(prices).findLast(([from]) => from <= day)?.[1];
    const isShut = HOLIDAYS[MARKETS[country].exchange]?.includes(day) || (security === 'UPDATED' && day === '04-05');
    return around && !isShut ? [{ date, security, close: quote(around, i, date) }] : [];
  });
  if (!rows.some(({ security }) => security === 'BUYER')) return rows;
  const sources = day < '03-18' ? ['vendor-a', 'vendor-b', 'fixing-noon'] : ['vendor-b'];
  return [
    ...rows,
    ...sources.map((source, i) => ({ date, security: 'BUYER', close: quote(80, 50 + i, date), source })),
  ];
}

/** A day's rates. KRW has none on Fridays, and forwards come on Mondays and Thursdays. */
export function ratesOn(date) {
  const weekday = new Date(date).getUTCDay();
  return Object.entries(PER_USD).flatMap(([currency, around], i) => {
    const spot = { date, currency, per_usd: quote(around, 60 + i, date) };
    const forward = { ...spot, per_usd: Number((spot.per_usd * (0.997 + i / 1000)).toPrecision(5)) };
    return [
      ...(currency === 'KRW' && weekday === 5 ? [] : [spot]),
      ...(weekday % 3 === 1 ? [{ ...forward, source: 'forward-1m' }] : []),
      ...(currency === 'EUR' ? [{ ...spot, per_usd: quote(around, 80, date), source: 'fixing-noon' }] : []),
    ];
  });
}
