import { formatDay, parseDay } from '../../src/domain/base/calendar/day.js';
import { reviewOn } from '../../src/domain/engine/review/schedule/review-schedule.js';
import { bandMoves, flipFlops } from '../../src/domain/workflows/analysis/band-moves.js';
import { CUT_OFF, Market, near } from '../review/market.js';
import { entry, parentWith, reviewsOf } from './entry.js';

const LIQUID = { liquid_months_to_join: 12, liquid_months_to_stay: 12, months_traded: 24, addtv_usd: 1 };
const SCHEMES = {
  JP: 'developed',
  US: 'developed',
  GB: 'developed',
  KR: { market: 'emerging', geis_market: 'developed' },
};

/** They add up to 10,000m. The last within 68% is worth 1,000m, within 72% 400m, and within 86% 300m. */
const CAPS = {
  A: 5800,
  B: 1000,
  C: 400,
  D: 380,
  E: 370,
  F: 350,
  G: 300,
  H: 290,
  I: 280,
  J: 270,
  K: 250,
  L: 110,
  M: 90,
  N: 60,
  O: 28,
  P: 22,
};
const japan = (changes = {}) =>
  new Market()
    .countries(SCHEMES)
    .stocks(Object.fromEntries(Object.entries(CAPS).map(([id, cap]) => [id, { cap, ...changes[id] }])), LIQUID);
const initials = ({ field }) =>
  Object.keys(CAPS)
    .map((id) => field('size')[id]?.slice(0, 3) ?? '-')
    .join(' ');
const all = (size) => Object.fromEntries(Object.keys(CAPS).map((id) => [id, { size }]));
const quarterly = (methodology) => ({ ...reviewOn(methodology, parseDay(CUT_OFF), 'test'), kind: 'quarterly' });

describe('the regional family', () => {
  test('newcomers enter at 68%, 86% and 98%, and members stay to 72%, 92% and 99%', async () => {
    const market = japan().stock('US1', { ...LIQUID, country: 'US', cap: 1e6 });
    expect(initials(await market.review(entry('geis')))).toBe(
      'lar lar mid mid mid mid mid sma sma sma sma sma - - - -',
    );
    expect(initials(await market.review(entry('geis'), { previous: all('large') }))).toBe(
      'lar lar lar mid mid mid mid mid mid sma sma sma sma - - -',
    );
    // Only the proposal has micro caps.
    expect(initials(await japan().review(entry('geis-aligned')))).toMatch(/sma mic mic mic -$/);
  });

  test('the multiplier widens the cut-offs in money, at quarterly reviews only', async () => {
    const aligned = entry('geis-aligned');
    const review = async (previous, scheduled = undefined) =>
      initials(await japan().review(aligned, { previous, ...(scheduled && { scheduled }) }));
    // To stay: 400, 280 and 90 over 1.25 are 320, 224 and 72. To enter: 1,000, 300 and 110 become 1,250, 375 and 137.5.
    expect(await review(all('large'), quarterly(aligned))).toBe(
      'lar lar lar lar lar lar mid mid mid mid mid sma sma mic mic mic',
    );
    expect(await review(all('micro'), quarterly(aligned))).toBe(
      'lar mid mid mid sma sma sma sma sma sma sma mic mic mic mic mic',
    );
    expect(await review(all('large'))).toBe('lar lar lar mid mid mid mid mid mid sma sma sma sma mic mic mic');
  });

  test('float, headroom and liquidity are tested after size', async () => {
    const limit = (foreign_holding) => ({ foreign_limit: 0.5, foreign_holding });
    const market = japan({
      ...{ B: { float: 0.05 }, C: limit(0.4), D: limit(0.41), E: limit(0.5), F: { liquid_months_to_join: 9 } },
      ...{ G: { liquid_months_to_join: 0, liquid_months_to_stay: 8 }, H: { liquid_months_to_stay: 7 } },
    });
    const { out } = await market.review(entry('geis'), { previous: { E: {}, G: {}, H: {} } });
    const tooSmall = { M: 'size', N: 'size', O: 'size', P: 'size' };
    expect(out).toEqual({ B: 'float', D: 'headroom', F: 'liquidity-to-join', H: 'liquidity-to-stay', ...tooSmall });
  });

  test("liquidity counts months by their median day's share of the float", async () => {
    const market = new Market()
      .countries(SCHEMES)
      .stocks({ TEN: {}, NINE: {}, GAPS: {} }, { shares: 1e8, float: 0.5, date: '2023-05-01' });
    for (let day = parseDay('2023-06-01'); day <= parseDay(CUT_OFF); day++) {
      const date = formatDay(day);
      if (new Date(date).getUTCDay() % 6 === 0) continue;
      market.price(date, 'TEN', 10, date < '2023-08' ? 24_999 : 25_000);
      market.price(date, 'NINE', 10, date >= '2023-09' ? 25_000 : date.endsWith('15') ? 1e9 : 24_999);
      if (day % 3 === 0 || date === CUT_OFF) market.price(date, 'GAPS', 10, 1e6);
    }
    // The three are of one size, and the last would fall beyond the small caps' edge.
    const { members, exclusion } = await market.stock('LAST', { ...LIQUID, cap: 100 }).review(entry('geis'));
    expect([members, exclusion.NINE.value, exclusion.GAPS.value]).toEqual([['TEN'], 9, 0]);
  });

  test('a large offering joins after its fifth close, and outlives a review that was cut off before it', async () => {
    const market = japan();
    for (const id of Object.keys(CAPS)) market.price('2024-06-28', id, 10).price('2024-07-12', id, 10);
    // The mid-cap entry level is 300m, so the hurdles are 450m in full and 150m investable.
    for (const [id, terms] of Object.entries({
      FAST: { cap: 450, float: 0.34 },
      SMALL: { cap: 449 },
      HELD: { cap: 900, float: 0.16 },
    }))
      market.stock(id, { ...terms, addtv_usd: 1, date: '2024-07-08', ipo_date: '2024-07-08' });
    const { outcomes } = await reviewsOf(market, entry('geis', `base: { date: ${CUT_OFF}, level: 1 }`), '2024-07-31');
    const [fast, september] = outcomes.slice(-2);
    expect([fast.key, fast.effective, fast.adds]).toEqual(['fast-entry-2024-07-12', '2024-07-13', ['FAST']]);
    expect(fast.members[0].fields.size).toBe('mid');
    expect([september.key, september.passedOver]).toEqual(['reconstitution-2024-09', [...'MNOP']]);
  });
});

describe('the combined index', () => {
  const market = () =>
    new Market()
      .countries(SCHEMES)
      .stocks(
        { BOTH: 900, DUAL: 800, ONLY: 700, FOURTH: 600, TINY: 5, ODD: { type: 'preferred' } },
        { country: 'US', addtv_usd: 1, addtv_usd_24m: 1 },
      )
      .stocks({ JP1: {}, OUT: {}, KR1: { country: 'KR' } }, { addtv_usd: 1, addtv_usd_24m: 1 });
  const placed = { BOTH: 'US', DUAL: 'GB', FOURTH: 'US', ODD: 'US', JP1: 'JP', KR1: 'KR' };
  const parent = parentWith(
    Object.fromEntries(Object.entries(placed).map(([id, country]) => [id, { country, size: 'large' }])),
  );
  const combined = (name) => entry(name, 'steps: [{ id: capture-us, count: 3 }]');

  test('holds the US 3,000 and the rest of its parent, each once', async () => {
    const { field, weights, out } = await market().review(combined('combined'), { parent });
    expect(field('us_3000')).toEqual({
      BOTH: true,
      DUAL: true,
      ONLY: true,
      FOURTH: false,
      ODD: false,
      JP1: false,
      KR1: false,
    });
    expect(field('country')).toEqual({ ...placed, DUAL: 'US', ONLY: 'US' });
    expect([weights.DUAL, field('size').ONLY, out]).toEqual([near(800 / 6000), 'micro', { TINY: 'rest', OUT: 'rest' }]);
  });

  test('keeps the US 3,000 as it is between Junes', async () => {
    const request = {
      parent,
      previous: { TINY: { us_3000: true }, BOTH: { us_3000: false } },
      scheduled: quarterly(entry('combined')),
    };
    const { field, out } = await market().review(combined('combined'), request);
    expect([field('us_3000').TINY, field('us_3000').BOTH, out.ONLY]).toEqual([true, false, 'rest']);
  });

  test.each([
    ['combined', ['developed', 'emerging-plus-korea']],
    ['global-transition', ['emerging']],
  ])('%s has South Korea in %j', async (name, cuts) => {
    const { member } = await market().review(combined(name), { parent });
    const holding = entry(name).indexes.filter(
      ({ where }) => Object.keys(where).join() === 'market' && where.market.includes(member.KR1.fields.market),
    );
    expect(holding.map(({ id }) => id)).toEqual(cuts.map((cut) => `${name}-${cut}`));
  });
});

describe('moves between bands', () => {
  const bands = (members) => new Map<string, string>(Object.entries(members));

  test("the consultation's large caps of June 2016", () => {
    const values = { OUT: 210_735.3, IN: 271_440.82, STAYS: 28_945_790, NEW: 5 };
    const [large, , whole] = bandMoves(
      bands({ OUT: 'large', STAYS: 'large', IN: 'mid' }),
      bands({ OUT: 'mid', STAYS: 'large', IN: 'large', NEW: 'mid' }),
      (id) => values[id],
    );
    expect(large).toMatchObject({ leaving: 1, joining: 1, ...near({ net: 60_705.52, twoWay: 482_176.12 }, 6) });
    expect([large.netShare, large.twoWayShare]).toEqual([near(0.00208206, 8), near(0.0165375, 7)]);
    expect(whole).toMatchObject({ band: 'all', leaving: 0, joining: 1, twoWay: 5 });
  });

  test('a flip-flop goes back to where it was', () => {
    const earlier = bands({ BACK: 'large', ON: 'large', GONE: 'mid', RETURNS: 'mid', STILL: 'mid' });
    const before = bands({ BACK: 'mid', ON: 'mid', STILL: 'mid' });
    const after = bands({ BACK: 'large', ON: 'small', RETURNS: 'small', STILL: 'mid' });
    expect(flipFlops(earlier, before, after)).toEqual({ betweenBands: 1, outAndBack: 1 });
  });
});
