// Engine 1 books a late dividend or exit price at the index shares of its own day, over the divisor of the day on which
// it is taken up. Here a review cuts the index from 12 members to 3 in between.
//
// Every company has 1,000 shares and a float of 1. Its close never moves, except that A rises from 150 to 165 on
// 12 March, and to 180 on 20 March. The members are worth 1,000,000 at the base date, so the divisor starts at 1,000.
import { closing, importing, levelsInEveryVariant, methodology, send, table, weekdays } from './market-inputs.mjs';

const BASE = '2024-03-04';
const CLOSES = { A: 150, B: 130, C: 120, D: 100, E: 90, F: 80, G: 70, H: 65, I: 60, J: 50, K: 45, L: 40 };
const KEYS = Object.keys(CLOSES);
const BRITISH = ['C', 'F', 'I', 'L'];
const reason = 'For the frozen ledger';

function pricesOn(date) {
  const closes = { ...CLOSES, A: date >= '2024-03-20' ? 180 : date >= '2024-03-12' ? 165 : 150 };
  const trading = KEYS.filter((security) => security !== 'L' || date < '2024-03-07');
  return trading.map((security) => ({ date, security, close: closes[security] }));
}

const days = (first, last) =>
  weekdays(first, last).flatMap((day) => [importing(day, 'prices', pricesOn(day)), closing(day)]);

const DIVIDEND = { id: 'dividend-b', ex_date: '2024-03-05', security: 'B', type: 'dividend', amount: 10 };
const DELETION = { id: 'delete-l', ex_date: '2024-03-07', security: 'L', type: 'delete' };

const FAMILY = methodology('cut', {
  base: { date: BASE, level: 1000 },
  reviews: [
    { kind: 'launch', months: [9], cutOff: { day: 2 }, afterClose: { day: 6 } },
    { kind: 'narrowing', months: [3], cutOff: { day: 7 }, afterClose: { day: 8 } },
  ],
  steps: [{ step: 'select', by: 'cap', count: 3, reviews: ['narrowing'] }],
  dimensions: ['country'],
  indexes: ['US', 'GB'].map((country) => ({
    id: `cut-${country.toLowerCase()}`,
    name: `Frozen cut ${country}`,
    where: { country },
  })),
});

async function build(on) {
  const securities = KEYS.map((security) => ({
    security,
    name: `Invented ${security}`,
    currency: 'USD',
    country: BRITISH.includes(security) ? 'GB' : 'US',
  }));
  const files = [
    table('securities', securities),
    table('countries', [
      { date: BASE, country: 'US', withholding_tax: 0.3 },
      { date: BASE, country: 'GB', withholding_tax: 0 },
    ]),
    table(
      'shares',
      KEYS.map((security) => ({ date: BASE, security, shares: 1000, float: 1 })),
    ),
    table('actions', [DIVIDEND, DELETION]),
    table('prices', pricesOn(BASE)),
    FAMILY,
  ];
  await send(on, { day: BASE, path: 'runs', files }, ...days('2024-03-05', '2024-03-12'));

  const letStand = async (day, action) => {
    const { case: id } = await send(on, importing(day, 'actions', [action]));
    await on(day, 'committee').post(`cases/${id}/decision`, { remedy: 'prospective', reason });
  };
  await letStand('2024-03-13', { id: DIVIDEND.id, type: 'cancel' });
  await send(on, ...days('2024-03-13', '2024-03-14'));
  await letStand('2024-03-15', { ...DELETION, amount: 20 });
  await send(on, ...days('2024-03-15', '2024-03-18'));
}

export default {
  now: '2024-03-18T18:00:00.000000Z',
  build,
  questions: [
    ...['cut', 'cut-us', 'cut-gb'].flatMap((index) => [
      ...levelsInEveryVariant(index),
      ...levelsInEveryVariant(index, '&view=corrected'),
      `indexes/${index}/divisors`,
      `indexes/${index}/state`,
    ]),
    'indexes/cut/levels?variant=total&knownAt=2024-03-12',
    ...['05', '13', '15'].map((day) => `indexes/cut/explanation?asOf=2024-03-${day}`),
    'indexes/cut/files/changes?type=json',
    'cases',
    'cases/case-1',
    'cases/case-2',
    'reviews',
  ],
  evidence: { index: 'cut', from: BASE, to: '2024-03-18' },
  further: days('2024-03-19', '2024-03-21'),
};
