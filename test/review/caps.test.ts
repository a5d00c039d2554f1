import fc from 'fast-check';
import { engineOf } from '../../src/domain/engine/versions.js';
import { Market, near, steps } from './market.js';

const market = () =>
  new Market()
    .stocks({ A: 500, B: 200, C: 120 }, { sector: 'tech' })
    .stocks({ D: 100, E: 50 }, { sector: 'bank' })
    .stocks({ F: 30 }, { sector: 'oil' });

describe('a cap under where', () => {
  const tech = (limit) => `cap, where: { sector: tech }, limit: ${limit}`;

  test.each([[[]], [['weight, method: proportional']]])('is a share of the index, after %j', async (first) => {
    // Technology keeps its 82%. B and C share what A leaves, 200 to 120.
    const { weights, findings } = await market().review(steps(...first, tech(0.4)));
    expect(weights).toEqual(near({ A: 0.4, B: 0.2625, C: 0.1575, D: 0.1, E: 0.05, F: 0.03 }));
    expect(findings('A').at(-1)).toMatchObject({ code: 'capped', value: near(0.5), threshold: 0.4 });
  });

  test('was a share of the subset in engine 1', async () => {
    const { weights } = await market().review(steps('weight, method: proportional', tech(0.4)), {
      engine: engineOf(1),
    });
    expect(weights.A).toEqual(near(0.4 * 0.82));
  });

  test('passes what the subset cannot hold to the others', async () => {
    const { weights } = await market().review(steps('cap, where: { sector: tech }, per: sector, limit: 0.64'));
    expect(weights).toEqual(near({ A: 32 / 82, B: 12.8 / 82, C: 7.68 / 82, D: 0.2, E: 0.1, F: 0.06 }));
  });

  test('needs a weight for everyone, or for nobody', async () => {
    const half = steps('weight, method: equal, where: { sector: tech }', tech(0.4));
    await expect(market().review(half)).rejects.toThrow('no earlier step gives D a weight');
  });

  test('holds the largest to one limit and the rest to another', async () => {
    const { weights } = await market().review(
      steps('cap, limit: 0.4', 'cap, where: { cap: { below: 4e8 } }, limit: 0.2'),
    );
    expect(weights).toEqual(near({ A: 0.4, B: 0.2, C: 0.16, D: 0.4 / 3, E: 0.2 / 3, F: 0.04 }));
  });
});

describe('two caps', () => {
  const both = ['cap, limit: 0.25', 'cap, per: sector, limit: 0.45'];

  test('both hold', async () => {
    // The first leaves A, B and C at 25, 25 and 20, and E and F at 5 to 3. D is held, and E and F share the last 30%.
    const { weights, findings } = await market().review(steps(...both));
    expect(weights).toEqual(near({ A: 11.25 / 70, B: 11.25 / 70, C: 9 / 70, D: 0.25, E: 0.1875, F: 0.1125 }));
    expect(findings('D').at(-1)).toMatchObject({ step: 's1', values: { per: 'security' }, threshold: 0.25 });
  });

  test('broke the first in engine 1', async () => {
    expect((await market().review(steps(...both), { engine: engineOf(1) })).weights.D).toEqual(near(0.3));
  });

  test('may leave no slack', async () => {
    const { weights } = await market().review(steps('cap, limit: 0.2', 'cap, per: sector, limit: 0.4'));
    expect(weights).toMatchObject(near({ D: 0.2, E: 0.2, F: 0.2 }));
  });

  test('stop the review where each can hold but not both', async () => {
    const review = market().review(steps('cap, limit: 0.2', 'cap, per: sector, limit: 0.39'));
    await expect(review).rejects.toThrow('the caps of 0.2 per security and 0.39 per sector cannot all hold');
  });

  test('hold whenever the sectors have room, and stop otherwise', async () => {
    const stock = fc.record({ cap: fc.integer({ min: 1, max: 5000 }), sector: fc.constantFrom('a', 'b', 'c', 'd') });
    const percent = (min, max) => fc.integer({ min, max });
    const inputs = [fc.array(stock, { minLength: 8, maxLength: 25 }), percent(8, 30), percent(25, 50)] as const;
    const property = fc.asyncProperty(...inputs, fc.boolean(), async (stocks, each, sector, isReversed) => {
      const caps = [`cap, limit: ${each / 100}`, `cap, per: sector, limit: ${sector / 100}`];
      const review = new Market()
        .stocks(Object.fromEntries(stocks.map((terms, i) => [`S${i}`, terms])))
        .review(steps(...(isReversed ? caps.reverse() : caps)));
      const sectors = [...'abcd'].map((name) => stocks.flatMap((terms, i) => (terms.sector === name ? `S${i}` : [])));
      const room = sectors.reduce((total, { length }) => total + Math.min(sector, length * each), 0);
      if (room < 100) return expect(review).rejects.toThrow(/impossible|cannot all hold/);
      const { weights } = await review;
      expect(Math.max(...Object.values<number>(weights))).toBeLessThan(each / 100 + 1e-11);
      for (const members of sectors)
        expect(members.reduce((total, id) => total + weights[id], 0)).toBeLessThan(sector / 100 + 1e-11);
    });
    await fc.assert(property, { seed: 6, numRuns: 150 });
  });
});

test.each([
  ['screen, field: sector, notIn: oil', 'the security "A" would weigh 26.3157895%'],
  ['weight, method: proportional', 'the security "A" would weigh 50%'],
])('a review stops when a later %s breaks a cap', async (later, cause) => {
  await expect(market().review(steps('cap, limit: 0.25', later))).rejects.toThrow(
    `${cause}, and the step "s0" allows 25%`,
  );
});
