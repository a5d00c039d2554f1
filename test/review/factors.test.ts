import { CUT_OFF, document, Market, near, steps } from './market.js';

describe('a buffer on both sides', () => {
  const market = () => new Market().stocks({ A: 80, B: 70, C: 60, D: 50, E: 40, F: 30, G: 20 });

  test.each([
    ['', 'ABCD'],
    ['CDEF', 'ABCD'],
    ['AEFG', 'ABEF'],
    ['ABFG', 'ABCF'],
    ['ADEF', 'ABDE'],
  ])('with the members "%s" holds exactly %s', async (before, after) => {
    const previous = before && Object.fromEntries([...before].map((security) => [security, {}]));
    const { members, exclusion } = await market().review(steps('select, count: 4, enterAt: 2, membersStayTo: 6'), {
      previous,
    });
    expect(members.join('')).toBe(after);
    if (before === 'ADEF') expect([exclusion.C.code, exclusion.F.code]).toEqual(['displaced-by-members', 'band-full']);
  });
});

describe('scores', () => {
  const market = (values) =>
    new Market().stocks(Object.fromEntries(values.map((x, i) => [`S${i}`, { x, sector: i < 2 ? 'a' : 'b' }])));
  const scored = async (kind, more, values) =>
    Object.values(
      (await market(values).review(steps(`${kind}, as: score, factors: [{ field: x, weight: 1 }], ${more}`))).field(
        'score',
      ),
    );

  test('within groups take no account of the other groups', async () => {
    expect(await scored('z-score', 'within: sector', [1, 2, 900, 100])).toEqual([-1, 1, 1, -1].map((one) => near(one)));
    expect(await scored('rank-score', 'within: sector', [1, 2, 900, 100])).toEqual([1, 2, 2, 1]);
  });

  test('are held within some deviations', async () => {
    expect(await scored('z-score', 'winsorise: 1.5', [0, 0, 0, 0, 50])).toEqual(
      [-0.5, -0.5, -0.5, -0.5, 1.5].map((one) => near(one)),
    );
  });

  test('come from values whose tails are brought in', async () => {
    // The values become 1, 1, 2, 3 and 3.
    const scores = [-1, -1, 0, 1, 1].map((one) => near(one / Math.sqrt(0.8)));
    expect(await scored('z-score', 'tails: 0.2', [-90, 1, 2, 3, 700])).toEqual(scores);
  });
});

describe('measures', () => {
  const ENDS = ['2024-01-31', '2024-02-29', '2024-03-29', '2024-04-30', CUT_OFF];
  function market(closes) {
    const built = new Market();
    for (const [security, own] of Object.entries<any>(closes)) {
      const first = ENDS.length - own.length;
      built.stock(security, { close: own[0], shares: 100, date: ENDS[first] });
      own.slice(1).forEach((close, i) => built.price(ENDS[first + i + 1], security, close));
    }
    return built;
  }
  const measured = async (built, measure) =>
    (
      await built.review(document(`measures: { x: { ${measure} } }\nsteps: [{ step: compute, as: y, sum: [x] }]`))
    ).field('y');

  test('a return skips the last months, allows for actions, and needs a close at the start', async () => {
    const built = () =>
      market({ A: [100, 110, 60, 66, 10], New: [5, 6, 7] })
        .action(ENDS[2], { security: 'A', type: 'split', new: 2, old: 1 })
        .action(ENDS[3], { security: 'A', type: 'dividend', amount: 6.6 });
    expect(await measured(built(), 'measure: return, months: 3, skipMonths: 1')).toEqual(near({ A: 0.2 }));
    expect(await measured(built(), 'measure: return, months: 3, skipMonths: 1, returns: total')).toEqual(
      near({ A: 0.32 }),
    );
    await expect(measured(built(), 'measure: return, months: 3, skipMonths: 3')).rejects.toThrow(
      'must be less than "months"',
    );
  });

  test('a risk-adjusted return is over the yearly volatility', async () => {
    const volatility = Math.sqrt(12) * (Math.abs(Math.log(1.5) - Math.log(0.8)) / Math.SQRT2);
    const found = await measured(
      market({ A: [100, 150, 120] }),
      'measure: risk-adjusted-return, months: 2, every: month',
    );
    expect(found).toEqual(near({ A: 0.2 / volatility }));
  });

  test('beta is against the whole market by float cap', async () => {
    // The market goes from 200 to 220 and 198: up 10%, and down 10%.
    const found = await measured(
      market({ A: [100, 120, 98], B: [100, 100, 100] }),
      'measure: beta, months: 2, every: month',
    );
    expect(found).toEqual(near({ A: (0.2 + 22 / 120) / 0.2, B: 0 }));
  });

  test('or against a series, which must span the period', async () => {
    const built = (levels) =>
      levels.reduce(
        (all, level, i) => all.fact('series', ENDS[i + 1], 'wide', '', level),
        market({ A: [100, 120, 96, 105.6] }),
      );
    const measure = 'measure: beta, months: 3, every: month, series: wide';
    expect(await measured(built([100, 110, 99, 103.95]), measure)).toEqual(near({ A: 2 }));
    await expect(measured(built([100, 110, 99]), measure)).rejects.toThrow(
      'The series wide has no level above zero in the 14 days to 2024-05-31',
    );
  });
});
