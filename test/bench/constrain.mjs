// A review whose one step is `constrain`, on a seeded market. Run it alone with: node test/bench/constrain.mjs [securities]
import { performance } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';
import { catalogEntry, resolveDocument } from '../../dist/src/catalog/entries.js';
import { Reviewer } from '../../dist/src/domain/engine/review/reviewer.js';
import { reviewOn } from '../../dist/src/domain/engine/review/schedule/review-schedule.js';
import { LATEST_ENGINE } from '../../dist/src/domain/engine/versions.js';
import { FactRegister } from '../../dist/src/domain/facts/fact-register.js';
import { Knowledge } from '../../dist/src/domain/facts/knowledge.js';
import { CUT_OFF, EARLIER, seededMarket } from './reconstitution.mjs';

const DOCUMENT = `
id: constrained
name: Constrained
currency: USD
calendar: weekdays
base: { date: 2023-05-31, level: 1000 }
steps:
  - step: constrain
    limits:
      - { per: security, atLeast: 0.00001, parent: { atMostTimes: 400 } }
      - { per: company, atMost: 0.005 }
      - { per: sector, parent: { within: 0 } }
      - { per: country, atMost: 0.1 }
    concentration: { above: 0.003, sumAtMost: 0.04 }
    turnover: { atMost: 0.14 }
`;

/** Times a second review, so that the limit on turnover applies. The market at its cut-off has been read already. */
export async function constraining({ securities = 3000, runs = 5 } = {}) {
  const methodology = resolveDocument(DOCUMENT, 'constrained.yaml');
  const { events, bodies } = seededMarket(catalogEntry('global'), securities, false);
  const facts = new FactRegister({ read: async () => [] }).supposing(0, events, bodies);
  const reviewer = new Reviewer(facts, Knowledge.at(events.length), LATEST_ENGINE);
  const review = (day, earlier) =>
    reviewer.review({ methodology, scheduled: reviewOn(methodology, day, 'bench'), earlier });

  const earlier = [{ ...(await review(EARLIER, [])), decisions: undefined }];
  const { turnover, decisions } = await review(CUT_OFF, earlier);
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await review(CUT_OFF, earlier);
    times.push(performance.now() - start);
  }
  const held = [...decisions.values()].flat().filter(({ reason }) => reason.code.startsWith('held-'));
  const binding = [...new Set(held.map(({ reason }) => reason.values?.limit ?? 'concentration'))];
  return { ours: times.sort((a, b) => a - b)[runs >> 1], turnover, binding };
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(await constraining({ securities: Number(process.argv[2]) || undefined }));
