import { parseDay } from '../../src/domain/base/calendar/day.js';
import { checkPublications } from '../../src/domain/record/check-publications.js';
import { Market, near, steps } from './market.js';
import { closed, inProportion, reviewed, StillMarket } from './still-market.js';

const market = () =>
  new Market()
    .stocks({ A: 500, B: 200, C: 120 }, { sector: 'tech' })
    .stocks({ D: 100, E: 50 }, { sector: 'bank' })
    .stocks({ F: 30 }, { sector: 'oil' });

const many = (caps) =>
  new Market().stocks(Object.fromEntries(caps.map((cap, i) => [`S${String(i).padStart(2, '0')}`, cap])));
const UCITS = 'constrain, limits: [{ per: company, atMost: 0.1 }], concentration: { above: 0.05, sumAtMost: 0.4 }';

describe('limits', () => {
  test('on securities and sectors hold at once, and the rest keep their proportions', async () => {
    const { weights, findings } = await market().review(
      steps('constrain, limits: [{ per: security, atMost: 0.25 }, { per: sector, atMost: 0.45 }]'),
    );
    expect(weights).toEqual(near({ A: 0.25, B: 0.125, C: 0.075, D: 0.25, E: 0.1875, F: 0.1125 }));
    expect(findings('A')).toMatchObject([
      { code: 'starting-weight', value: 0.5 },
      { code: 'held-at-limit', values: { limit: 'security', side: 'ceiling' }, threshold: 0.25 },
      { code: 'held-at-limit', values: { limit: 'sector', side: 'ceiling' }, value: near(0.82) },
      { code: 'constrained', value: near(0.25) },
    ]);
  });

  test('may be floors, and may cover one group', async () => {
    const { weights } = await market().review(
      steps('constrain, limits: [{ per: security, atLeast: 0.06 }, { where: { sector: bank }, atLeast: 0.53 }]'),
    );
    expect(weights).toEqual(near({ A: 0.25, B: 0.1, C: 0.06, D: 1.06 / 3, E: 0.53 / 3, F: 0.06 }));
  });

  test("against the parent keep its sectors' weights, whoever is chosen", async () => {
    const neutral = (more) =>
      steps(
        'screen, field: security, notIn: [A, F]',
        `constrain, limits: [{ per: sector, parent: { within: 0${more} } }]`,
      );
    await expect(market().review(neutral(''))).rejects.toThrow(
      'the limit "sector" ("oil" needs 3%, and has no members) cannot hold',
    );
    const { weights, warnings } = await market().review(neutral(', emptyGroups: leave-out'));
    expect(weights).toEqual(inProportion({ B: 820 * (200 / 320), C: 820 * (120 / 320), D: 100, E: 50 }));
    expect(warnings).toEqual([
      expect.stringContaining("no member has the sector oil, so the parent's 3% there is left out"),
    ]);
  });

  test('against the parent read what it really holds', async () => {
    const still = new StillMarket('03-04', {
      A: { shares: 600, sector: 'x' },
      B: { shares: 200, sector: 'x' },
      C: { shares: 200, sector: 'y' },
    });
    const child =
      'parent: even\nsteps: [{ step: constrain, limits: [{ per: security, parent: { atMostTimes: 1.2 } }] }]';
    const { tilted } = await still.run(
      [reviewed('even', 'steps: [{ step: weight, method: equal }]'), reviewed('tilted', child)],
      '03-18',
    );
    for (const date of ['03-04', '03-18']) expect(tilted[date].weights).toEqual(near({ A: 0.4, B: 0.3, C: 0.3 }));
  });

  test('keep to an earlier cap, and stop a later step that breaks them', async () => {
    const sectors = 'constrain, limits: [{ per: sector, atMost: 0.45 }]';
    expect((await market().review(steps('cap, limit: 0.25', sectors))).weights.D).toEqual(near(0.25));
    await expect(market().review(steps(sectors, 'weight, method: equal'))).rejects.toThrow(
      'a later step breaks the limit "sector"',
    );
  });
});

describe('a concentration rule', () => {
  test('leaves 16 companies only one way', async () => {
    const { weights } = await many([900, 800, 700, 600, 500, 400, ...Array(10).fill(10)]).review(steps(UCITS));
    expect(Object.values(weights)).toEqual([...Array(4).fill(0.1), ...Array(12).fill(0.05)].map((one) => near(one)));
  });

  test('cannot hold among 15', async () => {
    await expect(many(Array.from({ length: 15 }, (_, i) => 100 + i)).review(steps(UCITS))).rejects.toThrow(
      /the limits "company" .* and "concentration" .* cannot hold together among 15 members/,
    );
  });

  test("counts a company's classes together", async () => {
    const classes = many(Array(30).fill(10)).stocks({ X1: 200, X2: 100 }, { company: 'X' });
    expect((await classes.review(steps(UCITS))).weights).toMatchObject(near({ X1: 0.2 / 3, X2: 0.1 / 3, S00: 0.03 }));
  });

  test('brings the smallest of the large ones down, where that is nearest', async () => {
    const { weights } = await many([95, 95, 95, 95, 52, ...Array(20).fill(28.4)]).review(steps(UCITS));
    expect(weights).toMatchObject(near({ S00: (0.095 * 0.95) / 0.948, S04: 0.05 }));
  });
});

describe('limits that cannot all hold', () => {
  const limits =
    'constrain, limits: [{ per: country, atLeast: 0.1 }, { per: security, atMost: 0.2 }, { per: sector, atMost: 0.35 }]';

  test('are named, and no other is', async () => {
    await expect(market().review(steps(limits))).rejects.toThrow(
      /: the limits "security" \([^)]*\) and "sector" \([^)]*\) cannot hold together/,
    );
  });

  test('give way in the stated order, and no further than they must', async () => {
    const { weights, warnings } = await market().review(
      steps(`${limits}, relax: [{ limit: security, by: 0.01 }, { limit: sector, by: 0.02, times: 9 }]`),
    );
    // Two sectors of 39% and F at 21% would still fall short.
    expect([weights.A + weights.B + weights.C, weights.D, weights.E, weights.F]).toEqual(
      [0.41, 0.21, 0.2, 0.18].map((one) => near(one)),
    );
    expect(warnings).toEqual([
      expect.stringContaining('"security" is relaxed by 1%'),
      expect.stringContaining('"sector" is relaxed by 6%'),
    ]);
  });

  test('may be given up', async () => {
    expect((await market().review(steps(`${limits}, relax: [{ limit: security }]`))).weights.F).toEqual(near(0.3));
  });

  test.each([
    ['constrain', 'give "limits", "concentration" or "turnover"'],
    ['constrain, limits: [{ per: sector }]', 'a limit needs "atLeast", "atMost" or "parent"'],
    [`${limits}, relax: [{ limit: sectors }]`, '"relax" names "sectors"'],
    ['select, count: 5, enterAt: 6, membersStayTo: 7', '"enterAt" must be at most "count"'],
  ])('%s is refused', (line, message) => expect(() => steps(line)).toThrow(message));
});

test('a limit on turnover holds back what is bought, from the second review on', async () => {
  // The weights drift to 60, 20 and 20. Going back would turn over 53%.
  const still = new StillMarket('03-04', { A: 100, B: 100, C: 100 }).move('03-06', 'A', 30);
  const rules = 'steps: [{ step: weight, method: equal }, { step: constrain, turnover: { atMost: 0.2 } }]';
  const { slow } = await still.run(reviewed('slow', rules), '03-18');
  expect(slow['03-18'].weights).toEqual(near({ A: 0.5, B: 0.25, C: 0.25 }));
});

describe('between reviews', () => {
  const still = () =>
    new StillMarket('03-04', { A: 500, B: 300, C: 200, D: 10 }).move('03-19', 'A', 15).move('03-19', 'D', 900);
  const capped = (more, top = '') =>
    reviewed(
      'capped',
      `${top}\nsteps: [{ step: select, count: 3 }, { step: constrain, limits: [{ per: security, atMost: 0.4 }]${more} }]`,
    );
  const flagged = (days) => Object.keys(days).filter((date) => days[date].flags.length > 0);

  test('a breach is flagged while it lasts', async () => {
    const { capped: days } = await still().move('03-21', 'A', 10).run(capped(''), '03-22');
    expect(flagged(days)).toEqual(['03-19', '03-20']);
    expect(days['03-19']).toMatchObject({ flags: ['limit-breach A'], weights: near({ A: 0.5 }) });
  });

  test('other limits may be watched than those that a review meets', async () => {
    const monitor =
      ', monitor: { limits: [{ per: security, atMost: 0.55 }], concentration: { above: 0.25, sumAtMost: 0.79 } }';
    expect((await still().run(capped(monitor), '03-19')).capped['03-19'].flags).toEqual(['limit-breach concentration']);
  });

  test.each([[['03-27']], [['03-19', '03-20', '03-21', '03-22', '03-27']]])(
    'a breach calls one capping review, which adds nobody, in closes through %j',
    async (closes) => {
      const ledger = await still().ledger('03-27');
      ledger.adopt(capped('', 'cappingReview: { noticeDays: 2 }'));
      for (const date of closes) await ledger.close('capped', parseDay(`2024-${date}`));
      const { capped: days } = await closed(ledger, ['capped'], '03-27');
      expect(flagged(days)).toEqual(['03-19', '03-20', '03-21']);
      expect(days['03-22'].weights).toEqual(near({ A: 0.4, B: 0.36, C: 0.24 }));
      const keys = ledger.record.reviews.standing('capped', ledger.head).map(({ key }) => key);
      expect(keys).toEqual(['launch', 'review-2024-03', 'capping-2024-03-19']);
      expect(await checkPublications(ledger.record, 'capped', async () => {})).toBeUndefined();
    },
  );

  test('a breach waits for a review that is under way', async () => {
    const { ledger } = await still()
      .move('03-07', 'A', 15)
      .run(capped('', 'cappingReview: { noticeDays: 2 }'), '03-18');
    expect(ledger.record.reviews.standing('capped', ledger.head).map(({ key }) => key)).toEqual([
      'launch',
      'review-2024-03',
    ]);
  });
});
