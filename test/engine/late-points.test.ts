import fc from 'fast-check';
import { FIGURE, figuresOf } from '../../src/domain/engine/state/figures.js';
import { MemoryLedger } from '../support/memory-ledger.js';
import { BASE, randomMarket } from '../support/random-market.js';
import {
  actions,
  FRI,
  holding,
  methodology,
  MON,
  NEXT_MON,
  prices,
  smallMarket,
  THU,
  TUE,
  WED,
} from '../support/small-market.js';
import { csv, expectClose } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

// A and B are each worth 1,000 and the divisor is 2. B leaves on Wednesday, which halves the divisor.
const B_LEAVES = csv(`date,index,security,change; ${MON},small,A,add; ${MON},small,B,add; ${WED},small,B,delete`);
const flat = (close, days = 3) => Array(days).fill(close);

async function published(closes, files = {}) {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket(closes, files));
  /** Imports something late, and closes a day. */
  async function close(day, closesThen, late = {}) {
    for (const [kind, rows] of Object.entries(late)) await ledger.import(kind, rows);
    await ledger.import('prices', prices(closesThen, day));
    await ledger.closeThrough();
    expect((await ledger.verify()).problems).toEqual([]);
    return ledger.state('small', { asOf: day });
  }
  return { ledger, close };
}

describe('a late dividend', () => {
  test("is worth the points of its ex-date, though the divisor has halved, and the day's files say so", async () => {
    const { ledger, close } = await published({ A: flat(100), B: flat(50) }, { 'members.csv': B_LEAVES });
    const thursday = await close(THU, { A: [110] }, { actions: actions(`D,${TUE},A,dividend,,,2,,`) });
    // 10 shares x 2 over a divisor of 2, and 30% less after tax.
    expectClose(thursday.level, 1100);
    expectClose(thursday.total, 1110);
    expectClose(thursday.net, 1107);

    const changes = await ledger.api.get<any[]>('indexes/small/files/changes', { type: 'json' });
    expect(changes.filter(({ event }) => event === 'adjustment')).toMatchObject([
      { effective: THU, ex_date: TUE, security: 'A', id: 'D', price_points: 0, total_points: 10, net_points: 7 },
    ]);
    const explained = await ledger.api.get<any>('indexes/small/explanation', { asOf: THU, variant: 'total' });
    expectClose(explained.totals.dividend, 10);
    expect(Math.abs(explained.rounding)).toBeLessThan(1e-9);
  });

  test('of a security that has left since is converted at the rate of its ex-date', async () => {
    const { ledger, close } = await published(
      { A: flat(100), B: flat(50) },
      {
        'members.csv': B_LEAVES,
        'fx.csv': csv(`date,currency,per_usd; ${MON},EUR,0.8; ${TUE},EUR,0.5; ${WED},EUR,1`),
      },
    );
    const thursday = await close(THU, { A: [100] }, { actions: actions(`D,${TUE},B,dividend,,,1,EUR,`) });
    expectClose(thursday.total, 1000 + 20 / 0.5 / 2);
    expectClose((await ledger.levels('small', { variant: 'total', currency: 'local' }))[THU], 1000 + 20 / 0.8 / 2);
  });

  test('that is corrected and then cancelled leaves nothing, whatever was learnt of its shares in between', async () => {
    const { close } = await published(
      { A: flat(100), B: flat(50) },
      { 'members.csv': B_LEAVES, 'actions.csv': actions(`D,${TUE},A,dividend,,,2,,`) },
    );
    const corrected = await close(THU, { A: [100] }, { actions: actions(`D,${TUE},A,dividend,,,3,,`) });
    expectClose(corrected.total, 1010 * 1.005);
    await close(FRI, { A: [100] }, { shares: csv(`date,security,float; ${TUE},A,1`) });
    const cancelled = await close(NEXT_MON, { A: [100] }, { actions: actions(`D,${TUE},A,cancel,,,,,`) });
    // The 15 points that were booked, and not the 30 that twice the float would have earned.
    expectClose(cancelled.total, 1010 * 1.005 * 0.985);
  });

  test('adds what the same dividend adds on time, in any market', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const { rows, days, random } = randomMarket(seed);
        const [exPlace, bookedPlace] = [1 + random.below(4), 6 + random.below(6)];
        const dividend = { id: 'late', ex_date: days[exPlace], security: 'ANCHOR', type: 'dividend', amount: 1 };
        const pointsOn = async (place, arrivesAfter) => {
          const ledger = new MemoryLedger();
          for (const [kind, ofKind] of Object.entries(rows)) await ledger.import(kind, ofKind);
          ledger.launch(methodology());
          await ledger.close('small', arrivesAfter ?? BASE);
          if (arrivesAfter) await ledger.import('actions', [dividend]);
          await ledger.close('small', days[place]);
          const [before, after] = ledger.record.publications
            .all('small')
            .slice(-2)
            .map(({ bodies }) => figuresOf(ledger.bodies.get(bodies.figures)));
          return (after[FIGURE.total] / before[FIGURE.total]) * before[FIGURE.price] - after[FIGURE.price];
        };
        const onTime = (await pointsOn(exPlace, BASE)) - (await pointsOn(exPlace, undefined));
        const late = (await pointsOn(bookedPlace, days[bookedPlace - 1])) - (await pointsOn(bookedPlace, undefined));
        expect(onTime).toBeGreaterThan(0);
        expectClose(late, onTime, 1e-8);
      }),
      { seed: 5, numRuns: 30, endOnFailure: true },
    ));
});

describe('a late exit price of 10 for A, last valued at 100, costs the 450 points that it was worth then', () => {
  const C_JOINS = (date, more = '') => ({
    'members.csv': csv(
      `date,index,security,change; ${MON},small,A,add; ${MON},small,B,add; ${date},small,C,add${more}`,
    ),
    'shares.csv': csv(`date,security,shares,float; ${MON},A,20,0.5; ${MON},B,20,1; ${MON},C,800,1`),
  });
  const exit = { actions: actions(`X,${WED},A,delete,,,10,,`) };
  const before = { A: [100], B: flat(50), C: flat(10) };

  test.each([
    ['when it has left at its close', { ...C_JOINS(WED), 'actions.csv': actions(`X,${WED},A,delete,,,,,`) }],
    ['when it has been dropped for another reason', C_JOINS(WED, `; ${WED},small,A,delete`)],
    ['when it is still held, and the index grows on the same day', C_JOINS(THU)],
    ['when it is still held, and the index has grown since', C_JOINS(WED)],
  ])('%s', async (_, files) => {
    const { ledger, close } = await published(before, files);
    const thursday = await close(THU, { B: [50], C: [10] }, exit);
    for (const level of [thursday.level, thursday.total, thursday.net]) expectClose(level, 550);
    expectClose((await close(FRI, { B: [55], C: [11] })).level, 605);

    const explained = await ledger.api.get<any>('indexes/small/explanation', { asOf: THU });
    expectClose(explained.totals.price, -450);
    expect(explained.constituents[0]).toMatchObject({ security: 'A', opening: 100, close: 10, closeFrom: { row: 2 } });
    expect(Math.abs(explained.divisorRounding)).toBeLessThan(1e-9);
    const changes = await ledger.api.get<any[]>('indexes/small/files/changes', { type: 'json' });
    expect(changes.filter(({ event }) => event === 'adjustment')).toMatchObject([
      { effective: THU, price_points: -450 },
    ]);
  });

  test.each([
    ['has not traded since', [100], {}],
    ['trades on', [100, 100, 100], { A: [100] }],
  ])('and a cancellation gives them back, if it %s', async (_, closesOfA, thursdayOfA) => {
    const { close } = await published({ ...before, A: closesOfA }, { ...C_JOINS(WED), 'actions.csv': exit.actions });
    const cancel = { actions: actions(`X,${WED},A,cancel,,,,,`) };
    const thursday = await close(THU, { ...thursdayOfA, B: [50], C: [10] }, cancel);
    expectClose(thursday.level, 1000);
    expect(holding(thursday, 'A')).toMatchObject({ close: 100, shares: 10 });
  });

  test('unless the level has fallen below that since, when it is set aside for the case', async () => {
    const { ledger, close } = await published(
      { A: [100], B: [50, 50, 10] },
      { 'actions.csv': actions(`X,${WED},A,delete,,,,,`) },
    );
    expectClose((await close(THU, { B: [10] }, exit)).level, 200);
    const [{ payload }] = await ledger.events({ type: 'DayPublished', last: 1 });
    expect(payload.flags).toMatchObject([{ code: 'set-aside', subject: 'X' }]);
  });
});
