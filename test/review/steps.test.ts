import { parseDay } from '../../src/domain/base/calendar/day.js';
import { capped } from '../../src/domain/engine/review/steps/capping.js';
import { CUT_OFF, document, Market, near } from './market.js';

const steps = (...lines) => document(`steps:\n${lines.map((line) => `  - { step: ${line} }`).join('\n')}`);

test.each([
  ['above: 2', ['C']],
  ['atLeast: 2', ['B', 'C']],
  ['below: 2', ['A']],
  ['atMost: 2', ['A', 'B']],
  ['in: [1, 3]', ['A', 'C']],
  ['notIn: 1, missing: keep', ['B', 'C', 'D']],
  ['above: 1, where: { security: { notIn: A } }', ['A', 'B', 'C']],
  ['above: 2, exempt: { score: { below: 2 } }', ['A', 'C']],
])('a screen with %s keeps %j', async (settings, members) => {
  const market = new Market().stocks({ A: { score: 1 }, B: { score: 2 }, C: { score: 3 }, D: {} });
  expect((await market.review(steps(`screen, field: score, ${settings}`))).members).toEqual(members);
});

test('text where a number is needed, and a mistyped column, are refused', async () => {
  const market = new Market().stocks({ A: { score: 1 }, B: { score: 'n/a' } });
  await expect(market.review(steps('screen, field: score, above: 0'))).rejects.toThrow('The score of B is "n/a"');
  await expect(market.review(steps('select, by: scor, count: 1'))).rejects.toThrow(
    /step "select".*"scor".*Did you mean "score"/,
  );
});

describe('select', () => {
  const market = () =>
    new Market().stocks({
      A: { cap: 5, sector: 'x' },
      B: { cap: 4, sector: 'x' },
      C: { cap: 3, sector: 'y', tie: 1 },
      D: { cap: 3, sector: 'y', tie: 2 },
      E: { cap: 1, sector: 'y' },
    });

  test.each([
    ['count: 3', undefined, ['A', 'B', 'C']],
    ['count: 3, ties: tie', undefined, ['A', 'B', 'D']],
    ['count: 1, order: ascending', undefined, ['E']],
    ['count: 1, within: sector', undefined, ['A', 'C']],
    ['count: 2, membersStayTo: 4', { D: {}, E: {} }, ['A', 'D']],
    ['count: 2, membersStayTo: 3', { D: {}, E: {} }, ['A', 'B']],
  ])('%s, with members %j, keeps %j', async (settings, previous, members) => {
    expect((await market().review(steps(`select, ${settings}`), { previous })).members).toEqual(members);
  });

  test('the outcome has adds, deletes and two-way turnover', async () => {
    const { outcome } = await market().review(steps('select, count: 2'), { previous: { A: {}, C: {} } });
    expect(outcome).toMatchObject({ adds: ['B'], deletes: ['C'], turnover: near(3 / 8 + 4 / 9 + (5 / 8 - 5 / 9)) });
  });
});

describe('weights', () => {
  const market = () =>
    new Market().stocks({
      A: { cap: 70, risk: 1, sector: 'x' },
      B: { cap: 20, risk: 2, sector: 'y' },
      C: { cap: 10, risk: 4, sector: 'y' },
    });

  test.each([
    ['weight, method: equal, within: sector', { A: 0.5, B: 0.25, C: 0.25 }],
    ['weight, method: proportional, by: risk', { A: 1 / 7, B: 2 / 7, C: 4 / 7 }],
    ['weight, method: inverse, by: risk', { A: 4 / 7, B: 2 / 7, C: 1 / 7 }],
    ['weight, method: by-rank', { A: 3 / 6, B: 2 / 6, C: 1 / 6 }],
    ['cap, limit: 0.36', { A: 0.36, B: 0.36, C: 0.28 }],
    ['cap, limit: 0.55, per: sector', { A: 0.55, B: 0.3, C: 0.15 }],
  ])('%s', async (step, weights) => {
    expect((await market().review(steps(step))).weights).toEqual(near(weights));
  });

  test('an impossible cap is refused', async () => {
    await expect(market().review(steps('cap, limit: 0.2'))).rejects.toThrow(
      /cap of 0.2 per security is impossible with only 3/,
    );
    expect(capped([0.7, 0.3, 0, 0], 0.25)).toBeUndefined();
    expect(capped([0.7, 0.1, 0.1, 0.1], 0.25)).toEqual([0.25, 0.25, 0.25, 0.25].map((weight) => near(weight)));
  });

  test('weights that hold at the cut-off become factors', async () => {
    const { member } = await market().review({ ...steps('cap, limit: 0.4'), weightsHoldAt: 'cut-off' });
    expect([member.A.factor, member.B.factor, member.C.factor]).toEqual([near(0.4 / 0.7), near(2), near(2)]);
  });
});

describe('what a review may read', () => {
  const afterClose = parseDay('2024-06-28');
  const scheduled = {
    key: 'june',
    kind: 'review',
    scope: 'full',
    cutOff: parseDay(CUT_OFF),
    afterClose,
    effective: afterClose + 1,
  };

  test.each([
    ['2024-05-31', undefined, true],
    ['2024-06-03', undefined, false],
    ['2024-07-01', '2024-05-31', true],
    ['2024-07-02', '2024-05-31', false],
    ['2024-06-10', '2024-06-03', false],
    ['2024-03-31', '2024-06-03', false],
  ])('an attribute of %s, announced %s: %s', async (date, announced, isRead) => {
    const market = new Market()
      .stock('A', { date: '2024-03-01', score: 0 })
      .price(CUT_OFF, 'A', 10)
      .attributes(date, 'A', { score: 1 }, announced);
    expect((await market.review(steps('screen, field: score, above: 0'), { scheduled })).members).toEqual(
      isRead ? ['A'] : [],
    );
  });

  test('a merger and a share update that were announced in time', async () => {
    const market = new Market().stocks({ A: { shares: 100 }, B: { shares: 100 }, C: {} });
    market
      .action('2024-06-20', { type: 'merger', security: 'C' }, '2024-05-01')
      .action('2024-06-21', { type: 'delete', security: 'B' });
    market.fact('shares', '2024-06-24', 'A', 'shares', 300, '2024-05-30');
    const weights = async (shares) =>
      (await market.review(document(`members: reviewed\nuniverse: { shares: ${shares} }`), { scheduled })).weights;
    expect(await weights('effective')).toEqual({ A: 0.5, B: 0.5 });
    expect(await weights('announced')).toEqual({ A: 0.75, B: 0.25 });
  });
});
