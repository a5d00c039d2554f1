import { parseDay } from '../../src/domain/base/calendar/day.js';
import { classificationReport } from '../../src/domain/engine/review/classification.js';
import { Market } from './market.js';

const DEVELOPED = {
  ...{ income: 'High Income', imf_status: 'advanced', risk_score: 40, foreign_limits: 'few', settlement_days: 3 },
  ...{
    fx_restrictions: false,
    repatriation_restrictions: 'no',
    stock_transfers: 'yes',
    omnibus_accounts: true,
    pre_deposit: false,
  },
  ...{ mature_regulation: true, trade_confidentiality: true },
};

async function reportOn(market) {
  const { facts, visibility } = market.reviewer();
  return (await classificationReport(facts, visibility, parseDay('2024-03-01'))).find(
    ({ country }) => country === 'PL',
  );
}

test.each([
  [{}, 'developed'],
  [{ risk_score: 41 }, 'emerging'],
  [{ risk_score: 54 }, 'emerging'],
  [{ risk_score: 55 }, 'frontier'],
  [{ income: 'lower-middle' }, 'emerging'],
  [{ income: 'low' }, 'frontier'],
  [{ imf_status: 'advancing' }, 'emerging'],
  [{ fx_restrictions: true }, 'developed'],
  [{ fx_restrictions: true, omnibus_accounts: false }, 'emerging'],
  [{ settlement_days: 4 }, 'developed'],
  [{ settlement_days: 4, pre_deposit: true }, 'frontier'],
])('a country that differs from a developed one by %j signals %s', async (columns, signal) => {
  expect((await reportOn(new Market().countries({ PL: { ...DEVELOPED, ...columns } }))).signal).toBe(signal);
});

test.each([
  [0.5, ['trading: liquidity', 'market: liquidity']],
  [1.5, ['market: liquidity']],
  [2.5, ['market: liquidity']],
  [3.5, []],
])('a liquidity of %d among 1, 2, 3 and 4 fails %j', async (liquidity, failed) => {
  const others = { AA: { liquidity: 1 }, BB: { liquidity: 2 }, CC: { liquidity: 3 }, DD: { liquidity: 4 } };
  expect((await reportOn(new Market().countries({ ...others, PL: { liquidity } }))).failed).toEqual(failed);
});

test.each([
  ['emerging', 30, '2023-03-02', 1, 'watch'],
  ['emerging', 30, '2023-03-01', 2, 'market-review'],
  ['emerging', 30, '2022-03-01', 3, 'promote'],
  ['emerging', 60, '2022-03-01', 3, 'refer-to-committee'],
  ['developed', 30, '2022-03-01', 3, 'none'],
])(
  'a market that is %s, with a risk score of %i since %s, has held %i years: %s',
  async (market, risk_score, since, yearsHeld, advice) => {
    const history = new Market()
      .countries({ PL: { ...DEVELOPED, market, risk_score: 50 } })
      .countries({ PL: { risk_score } }, since);
    expect(await reportOn(history)).toMatchObject({ market, yearsHeld, advice });
  },
);
