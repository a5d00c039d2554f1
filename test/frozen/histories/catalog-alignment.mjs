// The alignment: the regional family takes its second version by a vote, and two transition indexes give way to `combined`.
import { cease, consult, propose } from './catalog/approval.mjs';
import { inventedMarket } from './catalog/market.mjs';
import { entry, furtherDays, levels, questions, runner, states, why } from './catalog/operation.mjs';
import { NEWCOMERS, REGIONAL, REGIONAL_EVENTS, REGIONAL_HOLDINGS } from './catalog/regions.mjs';

const [BASE, TRANSITION, COMBINED] = ['2024-05-17', '2024-05-28', '2024-06-28'];
const [LAST, FURTHER] = ['2024-09-24', '2024-10-22'];

const market = inventedMarket({
  lines: [...REGIONAL, ...NEWCOMERS],
  events: REGIONAL_EVENTS,
  dailyFrom: '2024-02-12',
  through: FURTHER,
  rows: { holdings: REGIONAL_HOLDINGS },
});

const REGIONAL_CUTS = 'generate: [[[large, mid, small]]]';
const COMBINED_RULES = `steps: [{ id: provisional, count: 11 }, { id: capture-us, count: 11 }]
generate: [[[developed, emerging, kr, us-3000, ex-us-3000, micro]]]`;
const EXTRA_REVIEW = `reviewDates:
  - { kind: quarterly, month: 2024-10, cutOff: 2024-09-30, afterClose: 2024-10-18, reason: An extra review }`;

const TRANSITIONS = ['combined-transition', 'global-transition'];
const FAMILIES = ['geis', 'combined', ...TRANSITIONS];

export default {
  now: '2024-09-25T09:00:00.000000Z',

  async build(on) {
    const run = runner(on, market);
    await on('2024-03-01').post('runs', {}, [...market.files('', '0'), entry('geis', BASE, REGIONAL_CUTS)]);
    const aligned = entry('geis-aligned', BASE, `${REGIONAL_CUTS}\n${EXTRA_REVIEW}`);
    const change = await propose(on, '2024-03-01', aligned, { topic: 'construction', effective: '2024-05-27' });
    await consult(on, '2024-03-01', '2024-04-15', change);

    await run(
      TRANSITION,
      TRANSITIONS.map((name) => entry(name, TRANSITION, COMBINED_RULES)),
    );
    for (const family of TRANSITIONS) await cease(on, TRANSITION, family, '2024-07-03');
    await run('2024-07-31', [entry('combined', COMBINED, `${COMBINED_RULES}\n${EXTRA_REVIEW}`)]);
    await run(LAST);
  },

  questions: questions(FAMILIES, [
    ...levels([...FAMILIES, 'combined-us-3000', 'global-transition-emerging']),
    ...states(['geis', 'combined']),
    ...why('geis', ['US3', 'US7']),
    ...why('combined', ['US9', 'US10', 'US14', 'CA2', 'KR1']),
  ]),
  evidence: { index: 'combined', from: '2024-09-20', to: '2024-09-23' },
  further: furtherDays(market, LAST, FURTHER),
};
