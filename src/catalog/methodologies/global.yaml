id: global
name: Global
description: >-
  The largest 3,000 US companies and 98% of the rest of the investable world, cut by region, country, size, style and
  sector. It follows the Russell Global Indexes construction rules dated October 2014 and revised in January 2015.
class: standard
currency: USD
currencies: [AUD, CAD, CHF, EUR, GBP, JPY]
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
weighting: float-cap
universe: { currency: USD, perShare: [sales_per_share, eps, quarterly_eps] }

reviews:
  - kind: reconstitution
    months: [6]
    cutOff: { month: -1, businessDay: -1 }
    announcement: { weekday: friday, nth: 2 }
    queriesEnd: { weekday: friday, nth: 3 }
    lockDown: { weekday: friday, nth: 3, plusDays: 3 }
    afterClose: { weekday: friday, nth: 4 }
  - kind: ipo
    scope: additions
    months: [3, 9]
    cutOff: { month: -1, businessDay: -1 }
    announcement: { day: 15 }
    afterClose: { businessDay: -1 }
  - kind: ipo
    scope: additions
    months: [12]
    cutOff: { month: -1, businessDay: -1 }
    announcement: { weekday: friday, nth: 3, plusDays: -4 }
    afterClose: { weekday: friday, nth: 3 }

maintenance:
  updates:
    timing: month-end
    shareBuffer: 0.05
    announcedBy: [{ months: [12], on: { weekday: friday, nth: 3, plusDays: -4 } }]
  noticeDays: 2
  closedMarket: next-open-day
  outsideMergers: with-updates
  spinoffs:
    types: &equity [common, ordinary, reit, preferred, a-share, b-share, c-share, h-share, k-share, n-share, registered,
                    bearer, savings, investment-share, investment-certificate, voting-certificate,
                    participation-certificate, dividend-right-certificate, equity-certificate, income-trust, llc, adr,
                    gdr, depositary-receipt]
    minimumSize: smallest-member
  widerIndex: { field: us_3000e, countries: [US] }
  dividends: { late: next-day, onPayDate: [KR, RU], estimatesStand: [JP] }
  halts: { financialDays: 40, regulatoryMonths: 3, delistedDays: 30, postponeReviews: true }
  foreignLimits:
    threshold: 0.1
    dates:
      - { months: [3, 6, 9], afterClose: { businessDay: -1 } }
      - { months: [12], afterClose: { weekday: friday, nth: 3 } }
  labels:
    country: [country, market]
    size: [size, micro, smid]
    blended: [style, stability]
    averaged: [style]
    peers: [sector]
    peersBy: industry

measures:
  addtv_usd_24m: { measure: traded-value, months: 24, currency: USD }
  book_to_price: { measure: book-to-price }
  sales_growth: { measure: growth, of: sales_per_share, years: 5 }
  roa: { measure: return-on-assets }
  eps_variability: { measure: earnings-variability, quarterlyIn: [US] }
  volatility_52w: { measure: volatility, months: 12, every: week, returns: total, compounding: simple, complete: true }
  volatility_60m: { measure: volatility, months: 60, every: month, returns: total, compounding: simple, complete: true }

steps:
  # The universe
  - id: type
    step: screen
    alsoFor: [spin-off]
    note: Only equity. Funds, partnerships, trusts, blank-check companies, warrants and rights are out.
    field: type
    in: *equity

  - id: exchange
    step: group
    alsoFor: [spin-off]
    note: The eligible exchanges, by ISO 10383 code. Bulletin boards and pink sheets are not among them.
    field: exchange
    as: listing_country
    missing: keep
    groups: {
      AE: [XDFM, XADS, DIFX], AT: [XWBO], AU: [XASX], BE: [XBRU], BG: [XBUL], BR: [BVMF, XBSP], BW: [XBOT],
      CA: [XTSE, XTSX], CH: [XSWX, XVTX], CL: [XSGO], CN: [XSHG, XSHE], CO: [XBOG], CZ: [XPRA], DE: [XFRA, XETR],
      DK: [XCSE], ES: [XMCE, XMAD, XBAR], FI: [XHEL], FR: [XPAR], GB: [XLON, LSE], GH: [XGHA], GR: [XATH], HK: [XHKG],
      HU: [XBUD], ID: [XIDX], IE: [XDUB, XMSM], IL: [XTAE], IN: [XBOM, XNSE], IT: [XMIL, MTAA],
      JP: [XTKS, XJPX, XOSE, XJAS, XNGO, XHER, XFKA], KR: [XKRX, XKOS], LT: [XLIT], LU: [XLUX], LV: [XRIS], MA: [XCAS],
      MX: [XMEX], MY: [XKLS], NL: [XAMS], 'NO': [XOSL], NZ: [XNZE], PE: [XLIM], PH: [XPHS], PK: [XKAR], PL: [XWAR],
      PT: [XLIS], RU: [MISX, RTSX], SE: [XSTO], SG: [XSES], SK: [XBRA], TH: [XBKK], TR: [XIST], TW: [XTAI, ROCO],
      UA: [PFTS], US: [XNYS, ARCX, XNAS, XNGS, XNMS, XNCM, XASE, XPSE, NYSE, NASDAQ], ZA: [XJSE], ZM: [XLUS] }

  - { step: listings, alsoFor: [spin-off] }

  - step: home-country
    alsoFor: [spin-off]
    tradedValue: addtv_usd_24m
    lead: 0.2
    againstRest: 0.4
    benefitDriven: [AG, AI, AW, BB, BM, BQ, BS, BZ, CK, CW, FO, GG, GI, IM, JE, KY, LR, MH, PA, SX, TC, VG]
    noExchange: [FK, LI, MC, SR]
    partOf: { US: [AS, GU, MP, PR, VI], HK: [MO] }
    byLocationIn: [CN, HK]
    flags: { red_chip: CN }
    classes: &classes [developed, emerging, frontier]
    regions:
      north-america: &north-america [CA, US]
      latin-america: &latin-america [AR, BR, CL, CO, JM, MX, PE, TT]
      americas: [CA, US, AR, BR, CL, CO, JM, MX, PE, TT]
      europe: &europe [AT, BE, BG, CH, CY, CZ, DE, DK, EE, ES, FI, FR, GB, GR, HR, HU, IE, IS, IT, LT, LU, LV, MK, MT,
                       NL, 'NO', PL, PT, RO, RS, RU, SE, SI, SK, TR, UA]
      middle-east-africa: [AE, BH, BW, EG, GA, GH, IL, JO, KE, KW, MA, MU, NA, NG, OM, QA, TN, TZ, ZA, ZM]
      emea: &emea [AT, BE, BG, CH, CY, CZ, DE, DK, EE, ES, FI, FR, GB, GR, HR, HU, IE, IS, IT, LT, LU, LV, MK, MT, NL,
                   'NO', PL, PT, RO, RS, RU, SE, SI, SK, TR, UA, AE, BH, BW, EG, GA, GH, IL, JO, KE, KW, MA, MU, NA, NG,
                   OM, QA, TN, TZ, ZA, ZM]
      asia: &asia [BD, CN, HK, ID, IN, JP, KG, KR, KZ, LK, MY, PH, PK, SG, TH, TW, VN]
      asia-pacific: &asia-pacific [BD, CN, HK, ID, IN, JP, KG, KR, KZ, LK, MY, PH, PK, SG, TH, TW, VN, AU, NZ, PG]
      greater-china: &greater-china [CN, HK, TW]

  - id: offering
    step: new-issues
    reviews: [ipo]
    from: { month: -4, day: 16 }
    through: { month: -1, day: 15 }
    businessDays: 10

  - id: share-class
    step: allow
    alsoFor: [spin-off]
    note: Common shares are eligible everywhere, and receipts wait for the choice of primary listing.
    field: type
    by: country
    everywhere: [common, ordinary, reit, adr, gdr, depositary-receipt]
    table:
      AT: [preferred, participation-certificate]
      AU: [preferred]
      BE: [preferred]
      BR: [preferred]
      CA: [income-trust]
      CH: [registered, bearer, participation-certificate, dividend-right-certificate]
      CL: [preferred]
      CN: [b-share, h-share, n-share]
      CO: [preferred]
      DE: [preferred]
      DK: [a-share, b-share]
      ES: [preferred]
      FI: [a-share, b-share, k-share]
      FR: [preferred, investment-certificate, voting-certificate]
      GR: [preferred]
      HK: [a-share, b-share]
      IL: [preferred]
      IT: [preferred, savings]
      KR: [preferred]
      MX: [participation-certificate]
      NL: [preferred, llc]
      'NO': [a-share, b-share, equity-certificate]
      NZ: [preferred]
      PE: [preferred, investment-share]
      PH: [b-share]
      RU: [preferred]
      SE: [a-share, b-share, c-share]
      TH: [preferred]
      TW: [preferred]
      ZA: [preferred]

  - id: country
    step: group
    note: Frontier and unclassified countries are out.
    reviews: [reconstitution]
    field: country.market
    as: market
    groups: { developed: [], emerging: [] }

  - { id: covered-country, step: covered, reviews: [ipo], field: country, inherits: market }

  - { id: minimum-size, step: screen, alsoFor: [spin-off], field: cap, per: company, atLeast: 1000000 }

  - step: liquidity
    note: US stocks count towards the median, and need not pass.
    activeRatioAbove: 0.9
    exempt: { country: US }

  # Float. Whether a corporate holder is a member is settled once, before any company is dropped for its float.
  - { id: provisional-us, step: select, reviews: [reconstitution], where: { country: US }, per: company, count: 3000,
      as: provisional }
  - { id: provisional, step: select, reviews: [reconstitution], where: { country: { notIn: US } }, per: company,
      share: 0.98, as: provisional }

  - step: float
    alsoFor: [spin-off]
    unavailable:
      employee-plan: { atLeast: 0.1 }
      private: { above: 0.1 }
      government: { above: 0 }
      government-indirect: { above: 0.1 }
      corporate: { above: 0.1 }
      lock-up: { above: 0 }
      receipts: { above: 0 }
      treasury: { above: 0 }
      restricted: { above: 0 }
    crossHolders: [provisional]
    receiptsAddedBackIn: [AR, IL, PH, RU, TH]
    above: 0.055

  - step: primary-listing
    criticalMass: 3
    receiptsFirstIn: [AR, EG, PH, RU, TH]
    abroadOnlyIn: [AR, EG]
    noExceptionsIn: [US]
    lesserMarkets: { classification: market, classes: *classes }

  # A company that followed its primary listing to another country is tested there.
  - { id: listed-country, step: group, reviews: [reconstitution], field: country.market, as: market,
      groups: { developed: [], emerging: [] } }
  - { id: covered-listed-country, step: covered, reviews: [ipo], field: country, inherits: market }

  # Membership and size
  - { id: micro, step: range, where: { country: { notIn: US } }, per: company, as: micro,
      between: { after: 0.96, upTo: 1 } }
  - { id: us-3000e, step: select, reviews: [reconstitution], where: { country: US }, per: company, count: 4000,
      as: us_3000e }
  - { id: capture-us, step: select, where: { country: US }, per: company, count: 3000 }
  - { id: capture, step: select, where: { country: { notIn: US } }, per: company, share: 0.98 }

  - id: size-us
    step: band
    where: { country: US }
    per: company
    as: size
    scale: rank
    bands:
      - { label: mega, upTo: 200 }
      - { label: mid, upTo: 1000 }
    rest: small

  - id: size
    step: band
    where: { country: { notIn: US } }
    per: company
    as: size
    bands:
      - { label: mega, enter: 0.55, upTo: 0.575, stay: 0.6 }
      - { label: mid, enter: 0.85, upTo: 0.875, stay: 0.9 }
    rest: small

  - id: smid
    step: range
    per: company
    as: smid
    between: { after: 0.75, upTo: 0.95 }
    enter: { after: 0.775, upTo: 0.925 }
    stay: { after: 0.725, upTo: 0.975 }

  # Style, scored apart in four base indexes: large and small, in the US and outside it
  - { id: segment, step: group, field: country, as: segment, groups: { us: [] }, otherwise: ex-us }
  - { id: tier, step: group, field: size, as: tier, groups: { large: [mega, mid] }, otherwise: small }

  - id: style
    step: split
    as: style
    high: value
    low: growth
    within: [segment, tier]
    variables:
      - { field: book_to_price, weight: 2, negative: missing }
      - { field: growth_forecast, weight: 1, favours: low, analysts: analysts }
      - { field: sales_growth, weight: 1, favours: low }
    peers: [industry, subsector, sector]
    banding: 0.1

  - id: stability
    step: split
    as: stability
    high: defensive
    low: dynamic
    within: [segment, tier]
    variables:
      - { field: debt_to_equity, weight: 2, favours: low, missing: 0.25, negative: zero }
      - { field: roa, weight: 2, missing: 0.25 }
      - { field: eps_variability, weight: 2, favours: low, missing: 0.25, negative: zero }
      - { field: volatility_52w, weight: 3, favours: low, missing: 0.25 }
      - { field: volatility_60m, weight: 3, favours: low, missing: 0.25 }
    additions: low

  - id: sector
    step: group
    field: sector
    as: sector
    otherwise: unclassified
    groups:
      consumer-discretionary: [consumer cyclical, consumer cyclicals]
      consumer-staples: [consumer defensive, consumer non-cyclicals]
      energy: []
      financial-services: [financials, real estate]
      health-care: [healthcare]
      materials: [materials & processing, materials and processing, basic materials]
      producer-durables: [industrials]
      technology: [information technology]
      utilities: [telecommunications, telecommunication services, communication services]

dimensions: [market, country, sector, size, micro, smid, style, stability]

cuts:
  sizes:
    large: { name: Large Cap, where: { size: [mega, mid] } }
    mid: { name: Midcap, where: { size: mid } }
    small: { name: Small Cap, where: { size: small } }
  other-sizes:
    mega: { name: Mega Cap, where: { size: mega } }
    smid: { name: SMID, where: { smid: 'true' } }
    micro: { name: Microcap, where: { size: small, micro: 'true' } }
  styles:
    growth: { name: Growth, where: { style: growth } }
    value: { name: Value, where: { style: value } }
  stabilities:
    defensive: { name: Defensive, where: { stability: defensive } }
    dynamic: { name: Dynamic, where: { stability: dynamic } }
  sectors:
    consumer-discretionary: { name: Consumer Discretionary, where: { sector: consumer-discretionary } }
    consumer-staples: { name: Consumer Staples, where: { sector: consumer-staples } }
    energy: { name: Energy, where: { sector: energy } }
    financial-services: { name: Financial Services, where: { sector: financial-services } }
    health-care: { name: Health Care, where: { sector: health-care } }
    materials: { name: Materials and Processing, where: { sector: materials } }
    producer-durables: { name: Producer Durables, where: { sector: producer-durables } }
    technology: { name: Technology, where: { sector: technology } }
    utilities: { name: Utilities, where: { sector: utilities } }
    unclassified: { name: Unclassified, where: { sector: unclassified } }
  regions:
    eurozone:
      name: Eurozone
      where: { country: &eurozone [AT, BE, CY, DE, EE, ES, FI, FR, GR, IE, IT, LT, LU, LV, MT, NL, PT, SI, SK] }
    ex-australia: { name: ex-Australia, except: { country: AU } }
    ex-canada: { name: ex-Canada, except: { country: CA } }
    ex-japan: { name: ex-Japan, except: { country: JP } }
    ex-north-america: { name: ex-North America, except: { country: *north-america } }
    ex-uk: { name: ex-UK, except: { country: GB } }
    ex-us: { name: ex-US, except: { country: US } }
    ex-us-ex-japan: { name: ex-US ex-Japan, except: { country: [JP, US] } }
    asia: { name: Asia, where: { country: *asia } }
    asia-ex-japan: { name: Asia ex-Japan, where: { country: *asia }, except: { country: JP } }
    asia-pacific: { name: Asia Pacific, where: { country: *asia-pacific } }
    asia-pacific-ex-japan: { name: Asia Pacific ex-Japan, where: { country: *asia-pacific }, except: { country: JP } }
    europe: { name: Europe, where: { country: *europe } }
    europe-ex-uk: { name: Europe ex-UK, where: { country: *europe }, except: { country: GB } }
    greater-china: { name: Greater China, where: { country: *greater-china } }
    latin-america: { name: Latin America, where: { country: *latin-america } }
    north-america: { name: North America, where: { country: *north-america } }
    developed: { name: Developed, where: { market: developed } }
    developed-europe: { name: Developed Europe, where: { market: developed, country: *europe } }
    developed-europe-ex-uk:
      { name: Developed Europe ex-UK, where: { market: developed, country: *europe }, except: { country: GB } }
    developed-eurozone: { name: Developed Eurozone, where: { market: developed, country: *eurozone } }
    developed-pacific: { name: Developed Pacific Basin, where: { market: developed, country: *asia-pacific } }
    developed-pacific-ex-japan:
      name: Developed Pacific Basin ex-Japan
      where: { market: developed, country: *asia-pacific }
      except: { country: JP }
    developed-ex-canada: { name: Developed ex-Canada, where: { market: developed }, except: { country: CA } }
    developed-ex-japan: { name: Developed ex-Japan, where: { market: developed }, except: { country: JP } }
    developed-ex-north-america:
      { name: Developed ex-North America, where: { market: developed }, except: { country: *north-america } }
    developed-ex-uk: { name: Developed ex-UK, where: { market: developed }, except: { country: GB } }
    developed-ex-us: { name: Developed ex-US, where: { market: developed }, except: { country: US } }
    emerging: { name: Emerging Markets, where: { market: emerging } }
    emerging-asia: { name: Emerging Asia, where: { market: emerging, country: *asia } }
    emerging-emea: { name: Emerging EMEA, where: { market: emerging, country: *emea } }
    emerging-europe: { name: Emerging Europe, where: { market: emerging, country: *europe } }
  blocs:
    bric: { name: BRIC, where: { country: [BR, CN, IN, RU] } }
  countries:
    au: { name: Australia, where: { country: AU } }
    at: { name: Austria, where: { country: AT } }
    be: { name: Belgium, where: { country: BE } }
    br: { name: Brazil, where: { country: BR } }
    ca: { name: Canada, where: { country: CA } }
    cl: { name: Chile, where: { country: CL } }
    cn: { name: China, where: { country: CN } }
    co: { name: Colombia, where: { country: CO } }
    cz: { name: Czech Republic, where: { country: CZ } }
    dk: { name: Denmark, where: { country: DK } }
    eg: { name: Egypt, where: { country: EG } }
    fi: { name: Finland, where: { country: FI } }
    fr: { name: France, where: { country: FR } }
    de: { name: Germany, where: { country: DE } }
    gr: { name: Greece, where: { country: GR } }
    hk: { name: Hong Kong, where: { country: HK } }
    hu: { name: Hungary, where: { country: HU } }
    is: { name: Iceland, where: { country: IS } }
    in: { name: India, where: { country: IN } }
    id: { name: Indonesia, where: { country: ID } }
    ie: { name: Ireland, where: { country: IE } }
    il: { name: Israel, where: { country: IL } }
    it: { name: Italy, where: { country: IT } }
    jp: { name: Japan, where: { country: JP } }
    kr: { name: Korea, where: { country: KR } }
    lu: { name: Luxembourg, where: { country: LU } }
    my: { name: Malaysia, where: { country: MY } }
    mx: { name: Mexico, where: { country: MX } }
    ma: { name: Morocco, where: { country: MA } }
    nl: { name: Netherlands, where: { country: NL } }
    nz: { name: New Zealand, where: { country: NZ } }
    'no': { name: Norway, where: { country: 'NO' } }
    pe: { name: Peru, where: { country: PE } }
    ph: { name: Philippines, where: { country: PH } }
    pl: { name: Poland, where: { country: PL } }
    pt: { name: Portugal, where: { country: PT } }
    ru: { name: Russia, where: { country: RU } }
    sg: { name: Singapore, where: { country: SG } }
    za: { name: South Africa, where: { country: ZA } }
    es: { name: Spain, where: { country: ES } }
    se: { name: Sweden, where: { country: SE } }
    ch: { name: Switzerland, where: { country: CH } }
    tw: { name: Taiwan, where: { country: TW } }
    th: { name: Thailand, where: { country: TH } }
    tr: { name: Turkey, where: { country: TR } }
    ae: { name: United Arab Emirates, where: { country: AE } }
    gb: { name: United Kingdom, where: { country: GB } }
    us: { name: United States, where: { country: US } }

generate:
  - [[all, regions, countries], [all, sizes], [all, styles]]
  - [[mega, bric], [all, styles]]
  - [[all, ex-us, asia-pacific, bric, developed-europe, developed-eurozone, developed-pacific,
      developed-ex-north-america, developed-ex-us, emerging-europe], smid]
  - [ex-us, micro]
  - [[all, us, ex-us, developed, emerging], [all, sizes], stabilities]
  - [[all, us, ex-us, developed, emerging], sectors]
