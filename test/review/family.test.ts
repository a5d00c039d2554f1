import fc from 'fast-check';
import { formatDay, parseDay, weekdayOf } from '../../src/domain/base/calendar/day.js';
import { chainWith, runDueReviews } from '../../src/domain/engine/methodology/due-reviews.js';
import { Replay } from '../../src/domain/engine/replay/replay.js';
import { resultOfReview } from '../../src/domain/engine/review/outcomes/review-events.js';
import { FIGURE, FIGURES_PER_INDEX } from '../../src/domain/engine/state/figures.js';
import { LATEST_ENGINE } from '../../src/domain/engine/versions.js';
import { Random } from '../../src/modules/demo/market/random.js';
import { global, Market } from './market.js';

const [BASE, CUT_OFF, LAST] = ['2024-05-20', '2024-05-31', '2024-07-05'].map(parseDay);
const MARKETS = {
  US: 'developed',
  CA: 'developed',
  JP: 'developed',
  GB: 'developed',
  DE: 'developed',
  PL: 'emerging',
  BR: 'emerging',
  CN: 'emerging',
};
const SECTORS = ['Energy', 'Financials', 'Technology', 'Something else'];

/** The facts through the cut-off depend on `seed` alone, and those after it on `future`. */
function randomMarket(seed, future = seed) {
  const [past, later] = [new Random(`past ${seed}`), new Random(`future ${future}`)];
  const market = new Market().countries(MARKETS);
  for (let i = 0; i < 120; i++) {
    const [security, country] = [`S${i}`, Object.keys(MARKETS)[i % 8]];
    const figures = () => ({ book_to_price: past.normal(), growth_forecast: past.normal(), roa: past.normal() });
    market.stock(security, {
      date: formatDay(BASE),
      country,
      cap: 10 + 5000 * past.next() ** 4,
      float: past.between(0.2, 1),
      sector: past.pick(SECTORS),
      addtv_usd: i < 64 ? 9 + past.next() : past.next(),
      atr: 1,
      ...figures(),
    });
    market
      .attributes('2024-05-30', security, figures())
      .attributes('2024-06-03', security, { addtv_usd: later.next(), book_to_price: later.next() });
    let close = 10;
    for (let day = BASE + 1; day <= LAST; day++) {
      const random = day <= CUT_OFF ? past : later;
      if (weekdayOf(day) % 6 === 0) continue;
      if (random.chance(0.003)) market.action(formatDay(day), { type: 'delete', security });
      else if (random.chance(0.01)) market.action(formatDay(day), { type: 'dividend', security, amount: close / 50 });
      market.price(formatDay(day), security, (close *= 1 + 0.04 * random.normal()));
    }
  }
  return market;
}

function termsOf(changes = {}) {
  return [
    {
      effective: formatDay(BASE),
      methodology: { ...global(), base: { date: formatDay(BASE), level: 1000 }, ...changes },
    },
  ];
}

/** Each day's figures, by index. */
async function replayed(market, terms) {
  const reviewer = market.reviewer();
  const { facts, visibility: knowledge } = reviewer;
  const outcomes = await runDueReviews(reviewer, { terms, through: LAST });
  const chain = chainWith(terms, outcomes, {
    last: LAST,
    engine: LATEST_ENGINE,
    knowledge,
    calendars: await facts.calendars(knowledge),
  });
  expect(chain.flatMap(({ day, rebalances }) => rebalances.map(() => formatDay(day)))).toEqual([
    '2024-05-20',
    '2024-07-01',
  ]);
  const places = new Map<string, number>(terms[0].methodology.indexes.map(({ id }, i) => [id, i * FIGURES_PER_INDEX]));
  const days = [];
  for await (const { state } of new Replay(facts).days(chain)) {
    const { figures } = state;
    days.push((id) => [...figures.subarray(places.get(id) ?? NaN, places.get(id) + FIGURES_PER_INDEX)]);
  }
  return days;
}

const forSeeds = (numRuns, check) =>
  fc.assert(fc.asyncProperty(fc.nat(), check), { seed: 20141001, numRuns, endOnFailure: true });

test('the family has every cut of the rulebook', () => {
  const ids = global().indexes.map(({ id }) => id);
  // The whole, 32 regions and 48 countries in 12 cuts each; mega and BRIC in 3; ten SMID indexes.
  const core = ids.filter(
    (id) => !/defensive|dynamic|micro/.test(id) && !global().indexes[ids.indexOf(id)].where.sector,
  );
  expect(core).toHaveLength((1 + 32 + 48) * 12 + 2 * 3 + 10);
  expect(ids).toEqual(
    expect.arrayContaining([
      'global-no-small-value',
      'global-developed-pacific-smid',
      'global-ex-us-micro',
      'global-energy',
    ]),
  );
});

test('on every day the parts add up to their whole', () => {
  const partitions = [
    ['global', Object.keys(MARKETS).map((country) => `global-${country.toLowerCase()}`)],
    ['global-europe-small', ['global-gb-small', 'global-de-small', 'global-pl-small']],
    ['global-ex-north-america', ['global-developed-ex-north-america', 'global-emerging']],
    ['global', ['global-us', 'global-ex-us']],
    ['global', ['global-mega', 'global-mid', 'global-small']],
    ['global-large', ['global-mega', 'global-mid']],
    ['global', ['global-energy', 'global-financial-services', 'global-technology', 'global-unclassified']],
    ['global-ex-us', ['global-ex-us-defensive', 'global-ex-us-dynamic']],
    ...global()
      .indexes.filter(({ id }) => id.endsWith('-growth'))
      .map(({ id }) => [id.replace(/-growth$/, ''), [id, id.replace(/growth$/, 'value')]]),
  ];
  return forSeeds(4, async (seed) => {
    for (const figuresOf of await replayed(randomMarket(seed), termsOf())) {
      const valueOf = (id) => figuresOf(id)[FIGURE.value];
      const apart = partitions.filter(
        ([whole, parts]) =>
          !(Math.abs(parts.reduce((sum, id) => sum + valueOf(id), 0) - valueOf(whole)) <= 1e-12 * valueOf(whole)),
      );
      expect(apart).toEqual([]);
      expect(valueOf('global-europe-small')).toBeGreaterThan(0);
    }
  });
});

test('an index alone has the same bits as inside its family', () =>
  forSeeds(2, async (seed) => {
    const market = randomMarket(seed);
    const family = await replayed(market, termsOf());
    for (const id of ['global', 'global-ex-us-large-value', 'global-emerging-small']) {
      const alone = await replayed(market, termsOf({ indexes: global().indexes.filter((index) => index.id === id) }));
      expect(alone.map((figuresOf) => figuresOf(id))).toEqual(family.map((figuresOf) => figuresOf(id)));
    }
  }));

test('later data never changes an earlier review', () =>
  forSeeds(4, async (seed) => {
    const hashesWith = async (market) =>
      (await runDueReviews(market.reviewer(), { terms: termsOf(), through: LAST })).map(
        (outcome: any) => resultOfReview(outcome).result.bodies,
      );
    const other = randomMarket(seed, seed + 1).stock('LATER', { date: '2024-06-03', cap: 1e6, addtv_usd: 99, atr: 1 });
    other
      .countries({ JP: 'frontier' }, '2024-06-03')
      .fact('holdings', '2024-06-03', 'S1', 'state', { type: 'government', shares: 1000 });
    expect(await hashesWith(other)).toEqual(await hashesWith(randomMarket(seed)));
  }));
