// One reconstitution of the catalog's global family over a seeded market, through the built product's own code.
// Run it alone with: node test/bench/reconstitution.mjs [candidates] [--derived] [--cold]
import { performance } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';
import { catalogEntry } from '../../dist/src/catalog/entries.js';
import { Random } from '../../dist/src/modules/demo/market/random.js';
import { BEGINNING, dayOf, weekdayOf } from '../../dist/src/domain/base/calendar/day.js';
import { packDecimals } from '../../dist/src/domain/base/columns/decimal-column.js';
import { FactRegister } from '../../dist/src/domain/facts/fact-register.js';
import { SecurityList, BatchWriter } from '../../dist/src/domain/facts/importing/batch-writer.js';
import { Knowledge } from '../../dist/src/domain/facts/knowledge.js';
import { NOT_ANNOUNCED } from '../../dist/src/domain/facts/price-body.js';
import { resultOfReview } from '../../dist/src/domain/engine/review/outcomes/review-events.js';
import { Reviewer } from '../../dist/src/domain/engine/review/reviewer.js';
import { reviewOn } from '../../dist/src/domain/engine/review/schedule/review-schedule.js';
import { LATEST_ENGINE } from '../../dist/src/domain/engine/versions.js';

const TARGET_MS = 2000;
export const [EARLIER, CUT_OFF] = [dayOf(2023, 5, 31), dayOf(2024, 5, 31)];
const SECTORS = ['energy', 'technology', 'utilities', 'materials', 'health-care', 'financial-services'];

function attributesOf(random, cap, derived) {
  const sector = random.pick(SECTORS);
  const traded = {
    addtv_usd: cap * random.between(0.0005, 0.005),
    atr: random.between(0.88, 1),
    volatility_52w: random.next(),
  };
  return {
    ...(!derived && traded),
    sector,
    industry: `${sector}-${random.below(12)}`,
    book_to_price: random.between(-0.1, 2),
    growth_forecast: random.between(-0.1, 0.4),
    analysts: 1 + random.below(8),
    sales_growth: random.between(-0.1, 0.3),
    debt_to_equity: random.between(-0.1, 3),
    roa: random.between(-0.05, 0.2),
    eps_variability: random.next(),
    volatility_60m: random.next(),
  };
}

/** A year of daily closes and volumes, with the facts that every rule reads. */
export function seededMarket(methodology, candidates, derived) {
  const random = new Random('reconstitution');
  const countries = [
    ...new Set(methodology.indexes.flatMap(({ id, where }) => (/^global-..$/.test(id) ? where.country : []))),
  ];
  const keys = Array.from({ length: candidates }, (_, i) => `S${String(i).padStart(6, '0')}`);
  const list = new SecurityList(keys);
  const facts = { securities: [], countries: [], shares: [], attributes: [], holdings: [] };
  const state = (kind, day, subject, field, value) => facts[kind].push({ kind, day, subject, field, value, row: 0 });
  countries.forEach((country, i) => state('countries', EARLIER, country, 'market', i % 2 ? 'developed' : 'emerging'));
  let country;
  const shares = keys.map((security, i) => {
    const isSecondClass = i % 40 === 3;
    if (!isSecondClass) country = i % 6 === 0 ? 'US' : random.pick(countries);
    const cap = 2e7 * 2 ** (12 * random.next() ** 3);
    const company = isSecondClass ? keys[i - 1] : security;
    state('securities', BEGINNING, security, '', {
      name: security,
      currency: 'USD',
      country,
      incorporation: country,
      type: 'common',
      company,
    });
    state('shares', EARLIER, security, 'shares', Math.round(cap / 50));
    state('shares', EARLIER, security, 'float', random.between(0.03, 1));
    for (const [name, value] of Object.entries(attributesOf(random, cap, derived)))
      state('attributes', EARLIER, security, name, value);
    if (i % 5 === 0)
      state('holdings', EARLIER, security, 'founder', {
        type: 'private',
        shares: Math.round((cap / 50) * random.between(0, 0.5)),
      });
    return cap / 50;
  });

  const writers = Object.entries(facts).map(([kind, statements]) => {
    const writer = new BatchWriter(kind, 'bench', list);
    writer.write(statements);
    return writer;
  });
  const prices = new BatchWriter('prices', 'bench', list);
  const fixed = {
    places: Int32Array.from(keys.keys()),
    rows: new Int32Array(candidates),
    announced: new Int32Array(candidates).fill(NOT_ANNOUNCED),
  };
  let closes = new Float64Array(candidates).fill(50);
  for (let day = EARLIER; day <= CUT_OFF; day++) {
    if (weekdayOf(day) % 6 === 0) continue;
    closes = closes.map((close) => Math.round(close * (100 + 2 * random.normal())) / 100);
    const volumes = closes.map((_, i) => Math.round(shares[i] * 0.005 * random.next()));
    prices.writePrices(day, 'default', { ...fixed, closes: packDecimals(closes), volumes: packDecimals(volumes) });
  }
  return {
    events: [...writers, prices].flatMap(({ events }) => events),
    bodies: [...writers, prices].flatMap(({ bodies }) => bodies),
  };
}

/**
 * Times a second reconstitution, so that there are members to band. Each run reads the year's prices from their stored
 * bodies, and ends with the outcome's bodies encoded and hashed. Other facts are decoded already, as a running service
 * holds them, unless `cold`. With `derived`, traded value, the active trading ratio and weekly volatility come from
 * the daily prices, and not from attributes.
 */
export async function reconstitution({ candidates = 30_000, runs = 5, derived = false, cold = false } = {}) {
  const methodology = catalogEntry('global');
  const { events, bodies } = seededMarket(methodology, candidates, derived);
  const open = () => new FactRegister({ read: async () => [] }).supposing(0, events, bodies);
  const held = cold ? undefined : open();
  const review = (day, earlier) => {
    const facts = held ?? open();
    return new Reviewer(facts, Knowledge.at(events.length), LATEST_ENGINE).review({
      methodology,
      scheduled: reviewOn(methodology, day, 'bench'),
      earlier,
    });
  };
  const earlier = [{ ...(await review(EARLIER, [])), decisions: undefined }];
  const times = [];
  let members;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    members = resultOfReview(await review(CUT_OFF, earlier)).result.members;
    times.push(performance.now() - start);
  }
  const ours = times.sort((a, b) => a - b)[runs >> 1];
  const name = `One reconstitution of ${candidates} candidates${derived ? ', with measures derived from prices' : ''}${cold ? ', from a cold start' : ''}`;
  return { name, ours, peer: null, ratio: null, target: TARGET_MS, met: ours < TARGET_MS, members };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(
    await reconstitution({
      candidates: Number(process.argv[2]) || undefined,
      derived: process.argv.includes('--derived'),
      cold: process.argv.includes('--cold'),
    }),
  );
}
