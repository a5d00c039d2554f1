import { flawInTerms } from '../../src/domain/facts/action-terms.js';
import { changesOf, Desk, tidy, typed, weekdays } from './desk.js';

const run = async (rules, facts, last) => (await Desk.open(rules, facts)).through(last);

describe('notice', () => {
  test.each([
    ['cap', undefined, '03-11'],
    ['cap', '03-06', '03-11'], // The rulebook's own example: Wednesday is in time for Monday.
    ['cap', '03-07', '03-12'],
    ['cap', '03-12', '03-15'],
    ['plain', '03-12', '03-11'],
  ])('under %s rules, a merger for Monday that is confirmed on %s applies on %s', async (rules, announced, on) => {
    const merger = { type: 'merger', ex_date: '03-11', new: 2, old: 1, other: 'B', ...(announced && { announced }) };
    expect(changesOf(await run(rules, { actions: [merger] }, '03-18'), 'shares')).toEqual({ [on]: { B: 40 } });
  });

  test('an exit price falls on the last day that the notice gives', async () => {
    const days = await run('cap', { actions: [{ type: 'delisting', amount: 20, announced: '03-05' }] }, '03-11');
    expect([changesOf(days, 'price'), changesOf(days, 'shares')]).toEqual([{ '03-07': 600 }, { '03-08': { B: 20 } }]);
  });

  test('terms that wait follow a split, and a count that includes them is not added to', async () => {
    const facts = {
      actions: [
        { type: 'merger', new: 2, old: 1, other: 'B', announced: '03-05' },
        { type: 'split', security: 'B', ex_date: '03-06', new: 3, old: 1 },
      ],
      shares: [{ date: '03-07', security: 'B', shares: 180 }],
    };
    const days = await run('{ noticeDays: 2 }', facts, '03-11');
    expect(changesOf(days, 'shares')).toEqual({ '03-06': { A: 10, B: 60 }, '03-08': { B: 120 } });
  });
});

describe('the life cycle', () => {
  const split = { id: 'S', type: 'split', ex_date: '03-07', new: 2, old: 1 };
  const stages = [
    { ...split, status: 'announced', announced: '02-01' },
    { ...split, status: 'revised', announced: '02-08', ex_date: '03-06', new: 3 },
    { ...split, status: 'confirmed', announced: '02-15', ex_date: '03-06', new: 4 },
  ];

  test('the latest stage counts, whether stages come one by one, together or again', async () => {
    for (const deliveries of [[stages.toReversed()], [...stages, stages[0]].map((stage) => [stage])]) {
      const desk = await Desk.open('plain');
      for (const actions of deliveries) await desk.add({ actions });
      expect(changesOf(await desk.through('03-08'), 'shares')).toEqual({ '03-06': { A: 40, B: 20 } });
    }
  });

  test('an undated announcement does not undo a confirmation', async () => {
    const desk = await Desk.open('plain', { actions: [split] });
    await expect(desk.add({ actions: [{ ...split, status: 'announced' }] })).rejects.toThrow(
      /is confirmed as a split 2 for 1/,
    );
  });

  test('a correction of confirmed terms starts no new notice', async () => {
    const merger = { type: 'merger', new: 2, old: 1, other: 'B', announced: '02-01' };
    const desk = await Desk.open('cap', { actions: [merger] });
    await desk.through('03-06');
    await desk.add({ actions: [{ ...merger, new: 3, announced: '03-06' }] });
    expect(changesOf(await desk.through('03-12'), 'shares')).toEqual({ '03-05': { B: 40 }, '03-07': { B: 50 } });
  });

  test.each([
    [
      { type: 'merger', other: 'B' },
      { type: 'tender', other: 'C' },
    ],
    [
      { type: 'merger', other: 'B' },
      { type: 'merger', security: 'B', other: 'A' },
    ],
    [
      { type: 'rights', new: 1, old: 2, amount: 5 },
      { type: 'accelerated_offer', new: 1, old: 2, amount: 5 },
    ],
    [
      { type: 'delete', amount: 1 },
      { type: 'delisting', amount: 2 },
    ],
    [{ type: 'halt' }, { type: 'resume' }],
  ])('%j conflicts with %j, and both are shown', async (first, second) => {
    const desk = await Desk.open('plain', { actions: [{ ...first, id: 'ONE' }] });
    const both = new RegExp(`TWO is an? ${second.type}.*ONE is an? ${first.type}`);
    await expect(desk.add({ actions: [{ ...second, id: 'TWO' }] })).rejects.toThrow(both);
  });

  test.each([
    [{ type: 'spinoff', new: 1, old: 2 }, 'amount'],
    [{ type: 'reverse_merger', new: 1, old: 2 }, 'other'],
    [{ type: 'bankruptcy' }, 'variant'],
    [{ type: 'split', new: 2, old: 1, variant: 'partial' }, 'variant'],
    [{ type: 'foreign_limit', new: 49, old: 0.3 }, 'new'],
    [{ type: 'delisting', other: 'C', amount: 3 }, 'amount'],
    [{ type: 'dividend', amount: 1, pay_date: '03-01' }, 'pay_date'],
    [{ type: 'halt', amount: 1 }, 'amount'],
    [{ type: 'rights', status: 'announced' }, undefined],
  ])('the flaw in %j is in %s', (terms, column) => {
    expect(flawInTerms(typed([{ id: 'X', ex_date: '03-05', security: 'A', ...terms }])[0])?.column).toBe(column);
  });
});

describe('late dividends', () => {
  // 4 on each of 10 shares is 2% of the index.
  test.each([
    ['US', { announced: '03-04' }, { '03-05': 1020 }],
    ['BR', { announced: '03-05' }, { '03-06': 1020 }],
    ['BR', { announced: '03-08' }, { '03-11': 1020 }],
    ['KR', { announced: '03-07', pay_date: '03-12' }, { '03-12': 1020 }],
    ['RU', { pay_date: '03-09' }, { '03-11': 1020 }],
    ['US', { pay_date: '03-12' }, { '03-05': 1020 }],
    ['JP', { announced: '03-08', estimate: 3 }, { '03-05': 1015 }],
  ])('in %s, with %j', async (country, terms, totals) => {
    const facts = { described: { A: { country } }, actions: [{ type: 'dividend', amount: 4, ...terms }] };
    expect(changesOf(await run('cap', facts, '03-13'), 'total')).toEqual(totals);
    expect(changesOf(await run('plain', facts, '03-06'), 'total')).toEqual({ '03-05': 1020 });
  });

  test.each([
    ['JP', { '03-05': 1015 }],
    ['US', { '03-05': 1015, '03-08': tidy(1015 * 1.005) }],
  ])('an amount that is declared later in %s', async (country, totals) => {
    const desk = await Desk.open('cap', { described: { A: { country } }, actions: [{ type: 'dividend', amount: 3 }] });
    await desk.through('03-07');
    await desk.add({ actions: [{ type: 'dividend', amount: 4, announced: '03-07' }] });
    expect(changesOf(await desk.through('03-11'), 'total')).toEqual(totals);
  });
});

describe('an exchange that closes on an ex-date', () => {
  const closure = [{ date: '03-05', calendar: 'XBBB', status: 'closed' }];
  const facts = {
    described: { A: { exchange: 'XBBB' } },
    actions: [{ type: 'dividend', amount: 4 }],
    closes: { A: { '03-06': 96 } },
  };

  test('moves the action to its next open day', async () => {
    const days = await run('cap', { ...facts, calendars: closure }, '03-06');
    expect([changesOf(days, 'price'), changesOf(days, 'total')]).toEqual([{ '03-06': 980 }, {}]);
  });

  test('pays the dividend once, if the closure is recorded late', async () => {
    const desk = await Desk.open('cap', facts);
    await desk.through('03-05');
    await desk.add({ calendars: closure });
    expect(changesOf(await desk.through('03-06'), 'total')).toEqual({ '03-05': 1020, '03-06': tidy(1020 * 0.98) });
  });
});

describe('share and float updates', () => {
  const of = (security, byDate) =>
    Object.entries<any>(byDate).map(([date, figures]) => ({ date, security, ...figures }));
  const heldOfA = async (rules, byDate, last, facts = {}) =>
    changesOf(await run(rules, { shares: of('A', byDate), ...facts }, last), ({ shares }) => shares.A);

  test.each([
    ['plain', { '03-06': { shares: 20.2 }, '03-09': { float: 1 } }, '03-12', { '03-06': 10.1, '03-11': 20.2 }],
    ['neutral', { '03-06': { shares: 30 }, '03-09': { float: 1 } }, '03-12', {}],
    ['equal', { '03-06': { shares: 30 } }, '04-02', {}],
    // Exactly 5% is not enough, and changes add up against the shares in the index.
    ['cap', { '03-06': { shares: 21 }, '04-10': { shares: 21.2 } }, '05-02', { '05-01': 10.6 }],
    ['cap', { '03-06': { shares: 18 }, '04-01': { shares: 16 } }, '05-02', { '04-01': 9, '05-01': 8 }],
    ['cap', { '06-05': { shares: 24 } }, '08-02', { '08-01': 12 }],
    ['cap', { '11-05': { shares: 24 }, '12-26': { shares: 30 } }, '12-31', { '12-23': 12 }],
    ['cap', { '03-06': { float: 0.9 } }, '04-02', {}],
    // Of 10 new shares, 8 are unavailable: 30 x 0.4 is 12, and not 15.
    ['cap', { '03-06': { shares: 30, float: 0.4 } }, '04-02', { '04-01': 12 }],
    ['quarterly', { '03-06': { shares: 20.4, float: 0.54 } }, '03-19', { '03-18': 11.016 }],
    ['quarterly', { '03-06': { shares: 20.2, float: 0.53 } }, '07-02', { '07-01': 10.706 }],
    ['quarterly', { '03-06': { float: 0.15 }, '07-03': { float: 0.135 } }, '09-24', { '03-18': 3, '09-23': 2.7 }],
  ])('%s: %j', async (rules, byDate, last, expected) => {
    expect(await heldOfA(rules, byDate, last)).toEqual(expected);
  });

  test('one that waits follows a split', async () => {
    const actions = [{ type: 'split', ex_date: '03-12', new: 2, old: 1 }];
    expect(await heldOfA('cap', { '03-06': { shares: 24 } }, '04-02', { actions })).toEqual({
      '03-12': 20,
      '04-01': 24,
    });
  });

  test('a market that is shut at month end changes after its last close', async () => {
    const calendars = [{ date: '03-29', calendar: 'XAAA', status: 'closed' }];
    expect(await heldOfA('cap', { '03-06': { shares: 24 } }, '04-02', { calendars })).toEqual({ '03-29': 12 });
  });

  test('shares issued for an outsider come at month end, and a foreign limit at quarter end', async () => {
    const actions = [
      { type: 'merger', security: 'C', new: 1, old: 4, other: 'B' },
      { type: 'foreign_limit', ex_date: '04-03', new: 0.3, old: 0.49 },
      { type: 'foreign_limit', security: 'B', ex_date: '04-03', new: 0.9, old: 1 },
    ];
    expect(changesOf(await run('cap', { actions }, '07-02'), 'shares')).toEqual({
      '04-01': { A: 10, B: 30 },
      '07-01': { A: 6, B: 30 },
    });
  });

  test('what is pending is shown, with why', async () => {
    const shares = [...of('A', { '03-05': { shares: 24, float: 0.6 } }), ...of('B', { '03-06': { shares: 20.5 } })];
    const desk = await Desk.open('cap', { shares });
    await desk.through('03-07');
    expect(await desk.pending('03-07')).toMatchObject([
      { security: 'A', kind: 'float', held: 0.5, reported: 0.6, why: 'it waits for the next full review' },
      { security: 'A', kind: 'shares', held: 20, reported: 24, effective: '2024-04-01' },
      { security: 'B', kind: 'shares', why: 'its change of 2.5% is within the buffer of 5%' },
    ]);
  });
});

describe('halts', () => {
  const daily = (last, close) => Object.fromEntries(weekdays('03-05', last).map((date) => [date, close]));
  const flagged = (days) =>
    Object.entries<any>(days).flatMap(([date, { flags }]) => flags.map((flag) => `${date} ${flag}`));

  test.each([
    ['financial', '04-15 long-halt A'], // 41 days after 5 March
    ['regulatory', '06-06 long-halt A'],
  ])('a %s one is referred once, and nothing is deleted', async (variant, flag) => {
    const days = await run(
      'cap',
      { actions: [{ type: 'halt', variant }], closes: { A: daily('06-10', 100) } },
      '06-10',
    );
    expect([flagged(days), changesOf(days, 'shares')]).toEqual([[flag], {}]);
  });

  test('a price that moves ends it, and so does a resume', async () => {
    const actions = ['A', 'B'].map((security) => ({ type: 'halt', variant: 'financial', security }));
    const facts = {
      actions: [...actions, { type: 'resume', security: 'B', ex_date: '04-01' }],
      closes: { A: { '04-01': 90 } },
    };
    expect(flagged(await run('cap', facts, '04-16'))).toEqual([]);
  });

  test('a decision removes it at month end, at the nominal price', async () => {
    const decisions = [{ date: '04-16', decision: 'remove-halted', subject: 'A', until: '05-31' }];
    const days = await run('cap', { actions: [{ type: 'halt' }], decisions }, '05-02');
    expect([changesOf(days, 'price'), changesOf(days, 'shares')]).toEqual([
      { '04-30': 500.0005 },
      { '05-01': { B: 20 } },
    ]);
  });

  test('one that is delisted while halted has 30 days to be given a value', async () => {
    const days = await run('cap', { actions: [{ type: 'halt' }, { type: 'delisting', ex_date: '03-11' }] }, '04-12');
    expect([changesOf(days, 'price'), changesOf(days, 'shares')]).toEqual([
      { '04-10': 500.0005 },
      { '04-11': { B: 20 } },
    ]);
  });

  test.each([
    ['has no closes', {}, {}],
    ['is halted, with its close repeated', { actions: [{ type: 'halt' }] }, { A: daily('05-02', 100) }],
  ])('after 40 trading days, a member that %s leaves at its last close', async (_, facts, repeated) => {
    // From 5 March, with a holiday on the 29th, the 40th trading day is 30 April.
    const calendars = [{ date: '03-29', calendar: 'XAAA', status: 'closed' }];
    const days = await run('neutral', { ...facts, calendars, closes: { B: daily('05-02', 50), ...repeated } }, '05-02');
    expect([changesOf(days, 'price'), changesOf(days, 'shares')]).toEqual([{}, { '05-01': { B: 20 } }]);
  });
});
