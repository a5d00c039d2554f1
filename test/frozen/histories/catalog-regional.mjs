// The regional family through a quarterly review, two fast entries and a reconstitution, with GeoExposure drawn from it.
import { salesRows } from './catalog/accounts.mjs';
import { inventedMarket } from './catalog/market.mjs';
import { entry, furtherDays, levels, questions, runner, states, why } from './catalog/operation.mjs';
import { NEWCOMERS, REGIONAL, REGIONAL_EVENTS, REGIONAL_HOLDINGS } from './catalog/regions.mjs';

const [BASE, LAST, FURTHER] = ['2024-05-17', '2024-09-26', '2024-10-22'];

/** CA1 states its emerging revenue, and JP3 reports none. */
const reporters = REGIONAL.filter(({ security }) => !['CA1', 'JP3'].includes(security));
const stated = { date: '2023-12-31', security: 'CA1', revenue_usd: 3e10, em_revenue_usd: 1.4e10 };

const market = inventedMarket({
  lines: [...REGIONAL, ...NEWCOMERS],
  events: REGIONAL_EVENTS,
  dailyFrom: '2024-02-12',
  through: FURTHER,
  rows: { attributes: [...reporters.flatMap(salesRows), stated], holdings: REGIONAL_HOLDINGS },
});

const geis = entry('geis', BASE, 'generate: [[developed, standard], [[emerging, us, large, mid, small, micro]]]');

const exposure = entry(
  'geo-exposure',
  '2024-08-23',
  `reviewDates: [{ kind: annual, month: 2024-10, cutOff: 2024-09-30, afterClose: 2024-10-18, reason: An extra review }]
steps: [{ id: select, count: 10, membersStayTo: 12 }, { id: expect, atLeast: 10 }, { id: cap, limit: 0.15 }]`,
);

export default {
  now: '2024-09-27T09:00:00.000000Z',

  async build(on) {
    const run = runner(on, market);
    await run(BASE, [geis]);
    await run('2024-07-01');
    await run('2024-08-30', [exposure]);
    await run(LAST);
  },

  questions: questions(
    ['geis', 'geo-exposure'],
    [
      ...levels(['geis', 'geis-large', 'geis-micro', 'geo-exposure']),
      ...states(['geis', 'geis-large', 'geo-exposure']),
      ...why('geis', ['US2', 'US3', 'US13', 'US14', 'DE2', 'DE4', 'JP4']),
      ...why('geo-exposure', ['US1', 'CA1', 'JP3']),
    ],
  ),
  evidence: { index: 'geo-exposure', from: '2024-09-19', to: '2024-09-24' },
  further: furtherDays(market, LAST, FURTHER),
};
