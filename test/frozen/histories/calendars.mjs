// Calendars that the first release's catalog lacks or has otherwise. The ledger defines XTKS by import and amends XNYS.
// Nothing defines XPAR or XAMS, so both are open on every weekday, Good Friday and Easter Monday included. A launch
// needs a known calendar, so XPAR has one row until its index is launched. XAMS never has any.
import { closing, importing, methodology, quote, send, table, weekdays } from './market-inputs.mjs';

const BASE = '2024-03-18';
const reason = 'For the frozen ledger';

const MARKETS = {
  tokyo: { exchange: 'XTKS', currency: 'JPY', country: 'JP', price: 3000 },
  paris: { exchange: 'XPAR', currency: 'EUR', country: 'FR', price: 70 },
  'new-york': { exchange: 'XNYS', currency: 'USD', country: 'US', price: 50 },
};
const COMPANIES = [
  ...Object.entries(MARKETS).flatMap(([index, market]) =>
    [1, 2].map((number) => ({ security: `${market.country}${number}`, index, ...market })),
  ),
  { security: 'NL1', index: 'paris', exchange: 'XAMS', currency: 'EUR', country: 'NL', price: 90 },
];

// Of these, only 20 March and 29 April were real holidays. XTKS stays open on 3 May, which was one too.
const AMENDMENTS = [
  { date: '2024-03-20', calendar: 'XTKS', status: 'closed' },
  { date: '2024-03-26', calendar: 'XTKS', status: 'disrupted' },
  { date: '2024-04-29', calendar: 'XTKS', status: 'closed' },
  { date: '2024-03-22', calendar: 'XNYS', status: 'closed' },
  { date: '2024-03-29', calendar: 'XNYS', status: 'open' },
];
const DISRUPTION = { exchange: 'XNYS', date: '2024-04-03', closed: true, reason };

function pricesOn(date) {
  const shut = [...AMENDMENTS.filter(({ status }) => status !== 'open'), { ...DISRUPTION, calendar: 'XNYS' }]
    .filter((day) => day.date === date)
    .map(({ calendar }) => calendar);
  return COMPANIES.flatMap(({ security, exchange, price }, i) =>
    shut.includes(exchange) ? [] : [{ date, security, close: quote(price, i, date), volume: 100 * (i + 1) }],
  );
}

const ratesOn = (date) =>
  Object.entries({ JPY: 150, EUR: 0.92 }).map(([currency, around], i) => ({
    date,
    currency,
    per_usd: quote(around, 10 + i, date),
  }));

function through(first, last) {
  const dates = weekdays(first, last);
  return [
    importing(last, 'fx', dates.flatMap(ratesOn)),
    importing(last, 'prices', dates.flatMap(pricesOn)),
    closing(last),
  ];
}

const base = { date: BASE, level: 1000 };

// It reads the exchanges' calendars: for actions on a closed market, for a review's dates, and for traded value.
const WORLD = methodology('world', {
  base,
  maintenance: { closedMarket: 'next-open-day' },
  reviews: [{ months: [3], cutOff: { day: 27 }, afterClose: { day: 29 } }],
  steps: [
    { step: 'select', by: 'cap', count: 6 },
    { step: 'weight', method: 'proportional', by: 'addtv_usd' },
  ],
});

async function build(on) {
  const dividend = (security, ex_date, amount) => ({
    id: `${security}-${ex_date}`,
    ex_date,
    security,
    type: 'dividend',
    amount,
  });
  await send(on, {
    day: BASE,
    path: 'runs',
    files: [
      table(
        'securities',
        COMPANIES.map(({ security, exchange, currency, country }) => ({
          security,
          name: `Invented ${security}`,
          exchange,
          currency,
          country,
        })),
      ),
      table(
        'countries',
        ['JP', 'FR', 'US', 'NL'].map((country) => ({ date: BASE, country, withholding_tax: 0.2 })),
      ),
      table(
        'shares',
        COMPANIES.map(({ security }, i) => ({ date: BASE, security, shares: 9000 - 1000 * i, float: 1 })),
      ),
      table(
        'members',
        COMPANIES.map(({ security, index }) => ({ date: BASE, index, security, change: 'add' })),
      ),
      table('actions', [
        dividend('JP1', '2024-03-20', 40),
        dividend('US1', '2024-03-22', 0.5),
        dividend('FR1', '2024-04-01', 1),
        dividend('NL1', '2024-04-01', 2),
        dividend('JP2', '2024-04-29', 30),
        dividend('FR2', '2024-05-01', 0.8),
        dividend('JP1', '2024-05-03', 20),
      ]),
      table('fx', ratesOn(BASE)),
      table('prices', pricesOn(BASE)),
    ],
  });
  await send(on, importing(BASE, 'calendars', AMENDMENTS));
  const paris = await send(
    on,
    importing(BASE, 'calendars', [{ date: '2024-12-25', calendar: 'XPAR', status: 'closed' }]),
  );
  const listed = Object.entries(MARKETS).map(([id, { exchange, currency }]) =>
    methodology(id, { base, currency, calendar: exchange, members: 'listed' }),
  );
  await send(on, { day: BASE, path: 'runs', files: [...listed, WORLD] });
  await on(BASE).post('retractions', { import: paris.id, reason });
  await send(on, ...through('2024-03-19', '2024-03-25'), ...through('2024-03-26', '2024-04-02'));
  await on('2024-04-03').post('disruptions', DISRUPTION);
  await send(on, ...through('2024-04-03', '2024-04-05'));
}

export default {
  now: '2024-04-05T18:00:00.000000Z',
  build,
  questions: [
    ...[...Object.keys(MARKETS), 'world'].flatMap((index) => [
      `indexes/${index}/levels?variant=price`,
      `indexes/${index}/levels?variant=total`,
      `indexes/${index}/levels?variant=net&view=corrected`,
      `indexes/${index}/state`,
    ]),
    'indexes/world/state?asOf=2024-03-20',
    'reviews',
    'disruptions',
  ],
  evidence: { index: 'tokyo', from: BASE, to: '2024-04-05' },
  further: through('2024-04-08', '2024-05-03'),
};
