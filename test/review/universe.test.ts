import { CUT_OFF, document, global, globalSteps, Market, near } from './market.js';

const MARKETS = {
  US: 'developed',
  JP: 'developed',
  GB: 'developed',
  HK: 'developed',
  CN: 'emerging',
  BR: 'emerging',
  TH: 'emerging',
  KE: 'frontier',
};

describe('the universe', () => {
  const everything = document('members: reviewed');

  test.each([
    ['2024-05-22', ['A']],
    ['2024-05-21', []],
    ['2024-06-03', []],
  ])('a last close on %s gives %j', async (date, members) => {
    expect((await new Market().stock('A', { date }).review(everything)).members).toEqual(members);
  });

  test('one that has left, has no shares or has no rate is out, and says so', async () => {
    const market = new Market()
      .stocks({ A: {}, GONE: {}, YEN: { currency: 'JPY' } })
      .describe('BARE')
      .price(CUT_OFF, 'BARE', 5);
    const { members, exclusion, warnings } = await market
      .action(CUT_OFF, { type: 'delete', security: 'GONE' })
      .review(everything);
    expect(members).toEqual(['A']);
    expect(exclusion.GONE.reason).toMatch(/leaves the market by a delete/);
    expect(warnings).toEqual(['universe: it has no share count (BARE)', 'universe: there is no rate for JPY (YEN)']);
  });

  test('capitalisation is in one currency, after actions, and pence are hundredths', async () => {
    const market = new Market()
      .stock('PENCE', { currency: 'GBX', close: 400, shares: 100, date: '2024-05-29' })
      .stock('DOLLAR', { close: 15, shares: 200, float: 0.5 })
      .fact('fx', '2024-05-29', 'GBP', 'default', 0.8)
      .action('2024-05-30', { type: 'split', security: 'PENCE', new: 2, old: 1 });
    expect((await market.review(everything)).weights).toEqual(near({ PENCE: 0.25, DOLLAR: 0.75 }));
  });
});

describe('eligibility in the global family', () => {
  test.each([
    ['common', 'JP', undefined],
    ['etf', 'JP', 'type'],
    ['warrant', 'US', 'type'],
    ['closed-end', 'US', 'type'],
    ['limited-partnership', 'US', 'type'],
    ['preferred', 'BR', undefined],
    ['Preferred', 'US', 'share-class'],
    ['llc', 'NL', undefined],
    ['llc', 'US', 'share-class'],
    ['H Share', 'CN', undefined],
    ['a_share', 'CN', 'share-class'],
    ['a-share', 'NO', undefined],
  ])('%s in %s is dropped by %s', async (type, country, step) => {
    expect((await new Market().stock('A', { type, country }).review(globalSteps('type', 'share-class'))).out.A).toBe(
      step,
    );
  });

  test('only listed exchanges, and only developed and emerging countries', async () => {
    const market = new Market().countries(MARKETS).stocks({
      A: { exchange: 'XTKS' },
      B: { exchange: 'PINX' },
      C: { country: 'KE' },
      D: { country: 'ZW' },
      E: { country: 'BR' },
    });
    const review = await market.review(globalSteps('exchange', 'country'));
    expect(review.out).toEqual({ B: 'exchange', C: 'country', D: 'country' });
    expect(review.field('market')).toEqual({ A: 'developed', E: 'emerging' });
  });

  test('a company needs a million dollars, over all its classes', async () => {
    const market = new Market().stocks({
      AT: 1,
      UNDER: 0.999999,
      A: { cap: 0.6, company: 'c' },
      B: { cap: 0.4, company: 'c' },
    });
    const { members, exclusion } = await market.review(globalSteps('minimum-size'));
    expect(members).toEqual(['A', 'AT', 'B']);
    expect(exclusion.UNDER).toMatchObject({ step: 'minimum-size', value: near(999_999, 4), threshold: 1_000_000 });
  });

  test('traded value must be above a median that counts US stocks, which need not pass', async () => {
    const market = new Market().stocks(
      {
        US1: { country: 'US', addtv_usd: 1, atr: 0.1 },
        US2: { country: 'US', addtv_usd: 2 },
        LOW: { addtv_usd: 3 },
        AT: { addtv_usd: 4 },
        ABOVE: { addtv_usd: 4.01 },
        THIN: { addtv_usd: 9, atr: 0.9 },
        BUSY: { addtv_usd: 9, atr: 0.901 },
        NONE: {},
      },
      { atr: 1 },
    );
    const { members, exclusion } = await market.review(globalSteps('liquidity'));
    expect(members).toEqual(['ABOVE', 'BUSY', 'US1', 'US2']);
    expect(exclusion.AT).toMatchObject({ value: 4, threshold: 4 });
    expect(exclusion.THIN).toMatchObject({ value: 0.9, threshold: 0.9 });
    expect(exclusion.NONE.reason).toBe('it has no addtv_usd');
  });

  test('it runs on securities, prices, shares, liquidity and markets alone', async () => {
    const market = new Market().countries(MARKETS).stocks({ A: 550, B: 300, C: 130, D: 20 }, { addtv_usd: 9, atr: 1 });
    market.stocks({ X: { cap: 5000 }, Y: {}, Z: {}, U: { country: 'US', cap: 20 } }, { addtv_usd: 1, atr: 1 });
    const review = await market.review(global());
    expect(review.out).toEqual({ D: 'capture', X: 'liquidity', Y: 'liquidity', Z: 'liquidity' });
    expect(review.field('size')).toEqual({ A: 'mega', B: 'mid', C: 'small', U: 'mega' });
    expect(review.weights).toEqual(near({ A: 0.55, B: 0.3, C: 0.13, U: 0.02 }));
    expect(review.member.A.splits).toEqual({
      style: { value: 0.5, growth: 0.5 },
      stability: { defensive: 0.5, dynamic: 0.5 },
    });
  });

  test('a missing column is named, with the step that needs it', async () => {
    await expect(new Market().stock('A').review(global())).rejects.toThrow(
      /step "country": it needs the column "market" of countries/,
    );
  });
});

describe('the primary listing', () => {
  const rules = () => globalSteps('exchange', 'listings', 'liquidity', 'primary-listing');
  const [LIQUID, THIN] = [
    { addtv_usd: 100, atr: 1 },
    { addtv_usd: 100, atr: 0.5 },
  ];

  /** Three companies each in Japan and the US, with enough illiquid ones to keep the median low. */
  function world() {
    const market = new Market();
    for (let i = 0; i < 3; i++) market.stock(`_JP${i}`, LIQUID).stock(`_US${i}`, { ...LIQUID, country: 'US' });
    for (let i = 0; i < 12; i++) market.stock(`_${i}`, { addtv_usd: 1, atr: 1 });
    return market;
  }
  const chosen = async (market) =>
    (await market.review(rules())).members.filter((security) => !security.startsWith('_'));

  test.each([
    [LIQUID, LIQUID, 'HOME'],
    [THIN, LIQUID, 'NY'],
    [THIN, THIN, 'ADR'],
  ])('home %j and abroad %j give %s', async (home, abroad, primary) => {
    const market = world().stocks(
      {
        HOME: { ...home, exchange: 'XTKS', isin: 'X' },
        LDN: { ...abroad, exchange: 'XLON', isin: 'X' },
        NY: { ...abroad, exchange: 'XNYS', listing_of: 'HOME', addtv_usd: 200 },
        ADR: { ...LIQUID, type: 'adr', exchange: 'XNYS', addtv_usd: 900 },
      },
      { company: 'c' },
    );
    expect(await chosen(market)).toEqual([primary]);
  });

  test.each([
    [{ company: 'c' }, ['ADR']],
    [{ company: 'c', country: 'US' }, []],
    [{}, []],
  ])('a receipt with no other line, %j, gives %j', async (terms, members) => {
    expect(await chosen(world().stock('ADR', { ...LIQUID, type: 'adr', exchange: 'XNYS', ...terms }))).toEqual(members);
  });

  test('critical mass cannot be tested without an exchange, and a warning says so', async () => {
    const { members, warnings } = await world()
      .stock('A', { ...LIQUID, country: 'PE' })
      .review(rules());
    expect([members.includes('A'), warnings]).toEqual([true, [expect.stringContaining('PE lacks critical mass')]]);
  });

  test.each([
    [2, ['A_ADR']],
    [3, ['A', 'B', 'C']],
  ])('a country with %i companies is held through %j', async (count, members) => {
    const market = world().stock('A_ADR', { ...LIQUID, country: 'PE', company: 'A', type: 'adr', exchange: 'XNYS' });
    for (const name of ['A', 'B', 'C'].slice(0, count))
      market.stock(name, { ...LIQUID, country: 'PE', company: name, exchange: 'XLIM' });
    market.stock('A_LDN', { ...LIQUID, country: 'PE', listing_of: 'A', exchange: 'XLON' });
    expect(await chosen(market)).toEqual(members);
  });
});

describe('country assignment', () => {
  const assigned = async (market) =>
    (await market.countries(MARKETS).review(globalSteps('exchange', 'listings', 'home-country'))).field('country').A;
  // Incorporated in Britain, headquartered in Japan and traded in the US.
  const SPREAD = { incorporation: 'GB', country: 'JP', exchange: 'XNYS' };

  test.each([
    ['one country', { country: 'GB', exchange: 'XLON', assets_in_us: 100 }, 'GB'],
    ['no data', SPREAD, 'JP'],
    ['44 against 20', { ...SPREAD, assets_in_gb: 44, assets_in_de: 20, assets_in_rest: 36 }, 'GB'],
    ['36 against 30', { ...SPREAD, assets_in_gb: 36, assets_in_de: 30, assets_in_rest: 34 }, 'JP'],
    ['20 points over a country', { ...SPREAD, assets_in_gb: 60, assets_in_de: 40 }, 'GB'],
    ['19.8 points over a country', { ...SPREAD, assets_in_gb: 59.9, assets_in_de: 40.1 }, 'JP'],
    ['20 points over a region', { ...SPREAD, assets_in_gb: 60, assets_in_asia: 40 }, 'JP'],
    ['20.2 points over a region', { ...SPREAD, assets_in_gb: 60.1, assets_in_asia: 39.9 }, 'GB'],
    ['a region with one indicator', { ...SPREAD, assets_in_north_america: 70, assets_in_asia: 30 }, 'US'],
    ['a region with two', { ...SPREAD, incorporation: 'CA', assets_in_north_america: 70, assets_in_europe: 30 }, 'JP'],
    ['40% against the rest', { ...SPREAD, assets_in_gb: 40, assets_in_rest: 60 }, 'GB'],
    ['39% against the rest', { ...SPREAD, assets_in_gb: 39, assets_in_rest: 61 }, 'JP'],
    ['assets in no indicator, then revenue', { ...SPREAD, assets_in_de: 100, revenue_in_us: 100 }, 'US'],
    ['assets before revenue', { ...SPREAD, assets_in_gb: 100, revenue_in_us: 100 }, 'GB'],
    ['a benefit-driven headquarters', { ...SPREAD, headquarters: 'BM' }, 'US'],
    ['benefit-driven incorporation', { incorporation: 'KY', country: 'CN', exchange: 'XHKG' }, 'CN'],
    ['no domestic exchange', { ...SPREAD, incorporation: 'MC' }, 'US'],
    ['a US territory', { country: 'PR', exchange: 'XNYS' }, 'US'],
    ['Macao', { country: 'MO', exchange: 'XHKG' }, 'HK'],
    ['a red chip', { country: 'HK', exchange: 'XHKG', red_chip: true }, 'CN'],
    ['two headquarters, trading in one', { ...SPREAD, headquarters: 'JP US' }, 'US'],
    ['a less advanced exchange', { country: 'GB', exchange: 'XBKK' }, 'TH'],
    ['a recorded exception', { country: 'GB', exchange: 'XLON', assigned_country: 'jp' }, 'JP'],
  ])('%s', async (_, terms, country) => {
    expect(await assigned(new Market().stock('A', terms))).toBe(country);
  });

  test('the last two reports are averaged, and a filing after the cut-off is not used', async () => {
    const market = new Market()
      .stock('A', SPREAD)
      .attributes('2021-12-31', 'A', { assets_in_us: 100 })
      .attributes('2022-12-31', 'A', { assets_in_gb: 9, assets_in_us: 1 })
      .attributes('2023-12-31', 'A', { assets_in_gb: 400, assets_in_us: 600 })
      .attributes('2024-03-31', 'A', { assets_in_us: 100 }, '2024-06-03');
    expect(await assigned(market)).toBe('GB');
  });

  test('the exchange that counts is the most liquid, and never that of a receipt', async () => {
    const market = new Market().stocks(
      {
        A: { exchange: 'XLON', addtv_usd_24m: 1 },
        B: { exchange: 'XTKS', addtv_usd_24m: 2 },
        C: { exchange: 'XNYS', addtv_usd_24m: 3, type: 'adr' },
      },
      { company: 'c', country: 'BM' },
    );
    expect(await assigned(market)).toBe('JP');
  });
});
