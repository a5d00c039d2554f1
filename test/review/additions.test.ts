import { parseDay } from '../../src/domain/base/calendar/day.js';
import { runDueReviews } from '../../src/domain/engine/methodology/due-reviews.js';
import { digest, global, Market, near } from './market.js';

const LIQUID = { addtv_usd: 100, atr: 1 };
const rules = () => ({ ...global(), base: { date: '2024-05-31', level: 1000 } });

/**
 * The reconstitution leaves A to D, of which the smallest is worth 80m, and a median traded value of 50.5.
 * By the end of August every price has risen by a quarter.
 */
function market() {
  const world = new Market().countries({ JP: 'developed', GB: 'developed' });
  const members = {
    A: { cap: 500, book_to_price: 3, industry: 'ships' },
    B: { cap: 250, book_to_price: 1, industry: 'kites' },
    C: { cap: 150, book_to_price: 4, industry: 'kites' },
    D: 80,
    E: 20,
  };
  world.stocks(members, LIQUID).stocks({ V: {}, W: {}, X: {}, Y: {}, Z: {} }, { addtv_usd: 1, atr: 1 });
  for (const security of 'ABCDEVWXYZ') world.price('2024-08-30', security, 12.5);
  return world;
}

async function september(terms, world = market()) {
  world.stock('NEW', { ...LIQUID, cap: 200, date: '2024-07-15', ...terms }).price('2024-08-30', 'NEW', 10);
  const outcomes = await runDueReviews(world.reviewer(), {
    terms: [{ effective: '2024-05-31', methodology: rules() }],
    through: parseDay('2024-08-30'),
  });
  expect(outcomes.map(({ key }) => key)).toEqual(['launch', 'reconstitution-2024-06', 'ipo-2024-09']);
  return { ...digest(outcomes[2]), june: digest(outcomes[1]) };
}

test.each([
  [{ cap: 100.01 }, undefined],
  [{ cap: 99.99 }, 'capture'],
  [{ addtv_usd: 50.6 }, undefined],
  [{ addtv_usd: 50.5 }, 'liquidity'],
  [{ date: '2024-08-15' }, undefined],
  [{ date: '2024-08-16' }, 'offering'],
  [{ ipo_date: '2024-05-16' }, undefined],
  [{ ipo_date: '2024-05-15' }, 'offering'],
  [{ float: 0.05 }, 'float'],
  [{ type: 'etf' }, 'type'],
  [{ country: 'GB' }, 'covered-country'],
])('an offering with %j is dropped by %s', async (terms, step) => {
  const { members, out } = await september(terms);
  expect([members, out.NEW]).toEqual([step ? [] : ['NEW'], step]);
});

test('those that the reconstitution passed over are no offerings', async () => {
  expect((await september({})).out.E).toBe('offering');
});

test("an addition takes its size from the moved breakpoints, its industry's style, and is wholly dynamic", async () => {
  const { member, june, outcome } = await september({ cap: 400, industry: 'kites' });
  expect(june.field('size')).toEqual({ A: 'mega', B: 'mid', C: 'small', D: 'small' });
  expect(member.NEW.fields).toMatchObject({ size: 'mid', market: 'developed' });
  expect(member.NEW.splits.style.value).toBe(june.member.B.splits.style.value);
  expect(member.NEW.splits.style.value).not.toBe(june.member.A.splits.style.value);
  expect(member.NEW.splits.stability).toEqual({ defensive: 0, dynamic: 1 });
  expect(outcome).toMatchObject({ deletes: [], passedOver: [], turnover: near((2 * 400) / (980 * 1.25 + 400)) });
});

test.each([
  [2, ['NEW']],
  [3, []],
])(
  'an offering of 15 August, on an exchange shut for %i of the 12 days to the cut-off, gives %j',
  async (shut, members) => {
    const world = market();
    for (const date of ['2024-08-19', '2024-08-20', '2024-08-21'].slice(0, shut))
      world.fact('calendars', date, 'XTKS', '', 'closed');
    expect((await september({ date: '2024-08-15', exchange: 'XTKS' }, world)).members).toEqual(members);
  },
);
