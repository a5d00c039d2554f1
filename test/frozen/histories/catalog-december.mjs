// The global family as the catalog has it, with all of its indexes, through December's share updates and reviews.
import { shariahRows, styleRows } from './catalog/accounts.mjs';
import { companies } from './catalog/lines.mjs';
import { inventedMarket } from './catalog/market.mjs';
import { entry, furtherDays, levels, runner, states, why } from './catalog/operation.mjs';

const [BASE, LAST, FURTHER] = ['2024-12-18', '2024-12-23', '2024-12-24'];

/** US companies count towards the median of liquidity and need not pass it, so thin ones leave room for the others. */
const thin = { turnover: 0.0002 };
const lines = [
  ...companies('US', [120, 90, 70, 52, 30, 22, 14, 9]).map((company) => ({ ...company, ...thin })),
  ...companies('JP', [80, 55, 36, 20, 12, 7, 3, 1]),
];

const market = inventedMarket({
  lines,
  events: [
    // Both counts are dated by December's third Friday, and only the first was public on the Monday before.
    ['2024-12-19', 'JP2', 'report', { times: 1.1, announced: '2024-12-16' }],
    ['2024-12-20', 'JP1', 'report', { times: 1.1, announced: '2024-12-20' }],
    ['2024-12-23', 'US6', 'merger', { part: 1, other: 'US2' }],
  ],
  dailyFrom: '2024-11-25',
  through: FURTHER,
  currencies: ['AUD', 'CAD', 'CHF', 'EUR', 'GBX'],
  rows: { attributes: lines.flatMap((line) => [...styleRows(line), ...shariahRows(line, ['2024-09-30'])]) },
});

const FAMILIES = ['global', 'islamic', 'gdp-weighted', 'global-equal-weight'];

export default {
  now: '2024-12-24T09:00:00.000000Z',

  async build(on) {
    await runner(on, market)(
      LAST,
      FAMILIES.map((name) => entry(name, BASE)),
    );
  },

  questions: [
    'reviews',
    ...levels([...FAMILIES, 'global-developed-pacific-small-growth', 'global-us-large-defensive', 'global-emerging']),
    ...levels(['global'], 'variant=net&currency=CHF'),
    ...states(FAMILIES),
    ...why('global', ['JP1', 'JP8']),
  ],
  evidence: { index: 'global', from: '2024-12-20', to: LAST },
  further: furtherDays(market, LAST, FURTHER),
};
