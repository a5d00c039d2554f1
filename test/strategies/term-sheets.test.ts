import { describeWithSharedData, sharedData } from '../support/shared.js';
import { expectSameLevels, readCsv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';
import { scaledTo, total, UsMarket } from './us-market.js';

const REVIEWS = ['2015-03-31', '2015-09-30', '2016-03-31', '2016-09-30'];

const head = (id) => `id: ${id}
name: ${id}
currency: USD
calendar: XNYS
base: { date: ${REVIEWS[0]}, level: 1000 }`;

const reviewed = (id) => `${head(id)}
parent: us-large
maintenance: { shareChanges: weight-neutral }
reviews:
  - { months: [3, 9], cutOff: { businessDay: -1 }, afterClose: { businessDay: -1 } }`;

const ucits = (count) => `${reviewed(`ucits-${count}`)}
steps:
  - { step: select, by: cap, count: ${count}, enterAt: ${count - count / 10}, membersStayTo: ${count + count / 10} }
  - step: constrain
    limits: [{ per: security, atMost: 0.1 }]
    concentration: { above: 0.05, sumAtMost: 0.4 }`;

const SHEETS = {
  'ucits-100': ucits(100),
  // No limit binds on the top 100.
  'ucits-20': ucits(20),
  momentum: `${reviewed('momentum')}
measures:
  momentum: { measure: return, months: 12, skipMonths: 1 }
steps:
  - { step: screen, field: momentum, atLeast: -1 }
  - { step: z-score, as: score, factors: [{ field: momentum, weight: 1 }], within: sector, winsorise: 3 }
  - { step: select, by: score, ties: momentum, count: 50, enterAt: 10, membersStayTo: 250 }
  - step: constrain
    limits: [{ per: sector, parent: { within: 0, emptyGroups: leave-out } }]
    turnover: { atMost: 0.5 }
    relax: [{ limit: turnover, by: 0.05, times: 30 }]`,
  decrement: `${head('decrement')}
strategy: { kind: decrement, underlying: { index: us-large, variant: net }, percent: 0.05, dayCount: 365 }`,
  blend: `${head('blend')}
strategy:
  kind: blend
  parts: [{ index: us-large, variant: total, weight: 0.6 }, { index: ucits-20, variant: price, weight: 0.4 }]
  reset: monthly`,
};

function buffered(ranked, present, count, enterAt, stayTo) {
  const stayers = ranked.slice(enterAt, stayTo).filter((security) => present.has(security));
  return [...new Set([...ranked.slice(0, enterAt), ...stayers, ...ranked])].slice(0, count);
}

/** The root of a rising function, by bisection. */
function root(rising, low, high) {
  for (let i = 0; i < 70; i++)
    [low, high] = rising((low + high) / 2) > 0 ? [low, (low + high) / 2] : [(low + high) / 2, high];
  return low;
}

/** Pro rata capping to a total. */
function capped(caps: number[], whole, limit) {
  const scale = root((by) => total(caps.map((cap) => Math.min(limit, cap * by))) - whole, 0, 100);
  return caps.map((cap) => Math.min(limit, cap * scale));
}

/** Tries every number of large members, and keeps the weights of least relative entropy. */
function ucitsWeights(start: number[]) {
  const tried = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((large) => {
    const limited = (by) => start.map((weight, i) => Math.min(i < large ? 0.1 : 0.05, weight * by));
    const free = limited(root((by) => total(limited(by)) - 1, 0, 100));
    const isOver = total(free.slice(0, large)) > 0.4;
    return isOver ? [...capped(start.slice(0, large), 0.4, 0.1), ...capped(start.slice(large), 0.6, 0.05)] : free;
  });
  const distance = (weights) => total(weights.map((weight, i) => weight * Math.log(weight / start[i])));
  return tried.filter((weights) => total(weights) > 1 - 1e-9).sort((a, b) => distance(a) - distance(b))[0];
}

describeWithSharedData('term sheets on 510 large US companies', () => {
  let ledger, market, parent;
  beforeAll(async () => {
    ledger = await TestLedger.open();
    await ledger.run(sharedData('us-large-2014-2016/input'));
    await ledger.run(Object.fromEntries(Object.entries(SHEETS).map(([id, text]) => [`${id}.yaml`, text])));
    market = new UsMarket();
    parent = readCsv(sharedData('us-large-2014-2016/expected-levels.csv')).filter(({ date }) => date >= REVIEWS[0]);
  }, 120_000);

  const ucitsLevels = (count) =>
    market.levels(REVIEWS, (date, present) => {
      const { caps } = market.on(date);
      const bySize = (a, b) => caps.get(b) - caps.get(a);
      const chosen = buffered(
        [...caps.keys()].sort(bySize),
        present,
        count,
        count - count / 10,
        count + count / 10,
      ).sort(bySize);
      const weights = ucitsWeights([...scaledTo(1, new Map(chosen.map((one) => [one, caps.get(one)]))).values()]);
      return new Map(chosen.map((one, i) => [one, weights[i]]));
    });

  test('each takes under 25 lines', () => {
    expect(Math.max(...Object.values(SHEETS).map((text) => text.split('\n').length))).toBeLessThan(25);
  });

  test.each([100, 20])('a UCITS-capped top %d with a buffer', async (count) => {
    expectSameLevels(await ledger.levels(`ucits-${count}`), ucitsLevels(count), 1e-9);
  });

  test('a sector-neutral momentum 50 with a turnover limit', async () => {
    const monthsBefore = (date, months) => {
      const [year, month, day] = date.split('-').map(Number);
      const last = new Date(Date.UTC(year, month - months, 0));
      return `${last.toISOString().slice(0, 8)}${Math.min(day, last.getUTCDate())}`;
    };
    let bound = 0;
    const levels = market.levels(REVIEWS, (date, present) => {
      const { caps, sector } = market.on(date);
      const [first, last] = [12, 1].map((months) => market.on(monthsBefore(date, months)).adjusted);
      const gain = (one) => last.get(one) / first.get(one) - 1;
      const known = [...caps.keys()].filter((one) => first.has(one));
      const inSector = (among, label) => among.filter((one) => sector.get(one) === label);
      const capOf = (among) => total(among.map((one) => caps.get(one)));
      const scores = new Map();
      for (const peers of [...new Set(sector.values())].map((label) => inSector(known, label))) {
        const standardised = (values) => {
          const mean = total(values.map((value, i) => value * caps.get(peers[i]))) / capOf(peers);
          const deviation = Math.sqrt(total(values.map((value) => (value - mean) ** 2)) / values.length);
          return values.map((value) => Math.max(-3, Math.min(3, (value - mean) / deviation)));
        };
        standardised(standardised(peers.map(gain))).forEach((score, i) => scores.set(peers[i], score));
      }
      const ranked = known.sort((a, b) => scores.get(b) - scores.get(a) || gain(b) - gain(a));
      const chosen = buffered(ranked, present, 50, 10, 250);
      const targets = scaledTo(
        1,
        new Map(chosen.map((one) => [sector.get(one), capOf(inSector([...caps.keys()], sector.get(one)))])),
      );

      // At the optimum, whatever is bought is held back by one factor, and each sector has a scale of its own.
      const held = (one) => present.get(one) ?? 0;
      const weightsAt = (holdBack) => {
        const weightOf = (one, scale) => {
          const wanted = (scale * caps.get(one)) / capOf(chosen);
          return wanted > held(one) ? Math.max(held(one), wanted * holdBack) : wanted;
        };
        return new Map<string, number>(
          [...targets].flatMap(([label, target]) => {
            const peers = inSector(chosen, label);
            const scale = Math.exp(
              root((by) => total(peers.map((one) => weightOf(one, Math.exp(by)))) - target, -30, 30),
            );
            return peers.map((one) => [one, weightOf(one, scale)]);
          }),
        );
      };
      const turnover = (weights) => 2 * total([...weights].map(([one, weight]) => Math.max(0, weight - held(one))));
      const least =
        2 *
        total([...targets].map(([label, target]) => Math.max(0, target - total(inSector(chosen, label).map(held)))));
      const limit = 0.5 + 0.05 * Math.max(0, Math.ceil((least - 0.5) / 0.05));
      if (present.size === 0 || turnover(weightsAt(1)) <= limit) return weightsAt(1);
      bound++;
      return weightsAt(root((holdBack) => turnover(weightsAt(holdBack)) - limit, 1e-6, 1));
    });
    expect(bound).toBeGreaterThan(0);
    expectSameLevels(await ledger.levels('momentum'), levels, 1e-9);
  });

  test('a 5% decrement', async () => {
    let level = 1000;
    const levels = parent.map(({ date, net }, i) => {
      const days = i && (Date.parse(date) - Date.parse(parent[i - 1].date)) / 86_400_000;
      return [date, i ? (level *= net / parent[i - 1].net - (0.05 * days) / 365) : level];
    });
    expectSameLevels(await ledger.levels('decrement'), Object.fromEntries(levels), 1e-9);
  });

  test('a 60/40 blend', async () => {
    const top = ucitsLevels(20);
    let reset = { ...parent[0], level: 1000 };
    const levels = parent.map((day, i) => {
      const level = reset.level * ((0.6 * day.total) / reset.total + (0.4 * top[day.date]) / top[reset.date]);
      if (parent[i + 1]?.date.slice(0, 7) !== day.date.slice(0, 7)) reset = { ...day, level };
      return [day.date, level];
    });
    expectSameLevels(await ledger.levels('blend'), Object.fromEntries(levels), 1e-9);
  });
});
