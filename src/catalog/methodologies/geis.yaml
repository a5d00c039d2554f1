id: geis
name: Regional Global Equity
description: >-
  Seven regions, each cut into large, mid and small caps. It follows the FTSE Global Equity Index Series as the
  alignment consultation of August 2017 describes it. Most thresholds are assumed.
class: standard
currency: USD
calendar: weekdays
base: { date: 2017-03-17, level: 1000 }
universe: { currency: USD }

maintenance:
  updates:
    timing: quarterly
    dates: [{ months: [3, 6, 9, 12], afterClose: { weekday: friday, nth: 3 } }]
  noticeDays: 2
  labels: { country: [country, market, region], size: [size] }

reviews:
  - kind: reconstitution
    months: [3, 9]
    cutOff: { month: -3, businessDay: -1 }
    afterClose: { weekday: friday, nth: 3 }
  - kind: quarterly
    scope: additions
    months: [6, 12]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { weekday: friday, nth: 3 }
fastEntry: { tradingDays: 5 }

measures:
  liquid_months_to_join: { measure: liquid-months, months: 12, turnover: 0.0005 }
  liquid_months_to_stay: { measure: liquid-months, months: 12, turnover: 0.0004 }
  months_traded: { measure: trading-history }
  days_traded: { measure: trading-history, unit: days }

steps:
  # The universe
  - { id: type, use: global }
  - { id: exchange, use: global, groups: { EG: [XCAI], QA: [DSMD] } }
  - { step: listings, alsoFor: [spin-off] }
  - { id: nationality, step: label, as: country, first: [geis_nationality, country] }
  - { id: share-class, use: global }
  - { id: scheme, step: label, as: market, first: [country.geis_market, country.market] }
  - id: market
    step: group
    field: market
    as: market
    groups: { developed: [], emerging: [advanced-emerging, secondary-emerging] }
  - { step: primary-listing, criticalMass: 0 }

  - id: area
    step: group
    field: country
    as: region
    groups:
      north-america: [CA, US]
      latin-america: [AR, BR, CL, CO, MX, PE]
      developed-europe: [AT, BE, CH, CZ, DE, DK, ES, FI, FR, GB, GR, HU, IE, IS, IT, LU, NL, 'NO', PL, PT, RO, RU, SE, TR]
      middle-east-africa: [AE, EG, IL, KW, MA, QA, SA, ZA]
      japan: [JP]
      asia-pacific-ex-japan: [AU, CN, HK, ID, IN, KR, MY, NZ, PH, PK, SG, TH, TW, VN]
  - { id: emerging-europe, step: label, where: { region: developed-europe, market: emerging }, as: region,
      otherwise: emerging-europe }

  # Size, within each region
  - id: size
    step: band
    alsoFor: [re-ranking]
    per: company
    within: region
    as: size
    bands:
      - { label: large, upTo: 0.68, stay: 0.72 }
      - { label: mid, upTo: 0.86, stay: 0.92, levelAs: mid_entry_level }
      - { label: small, upTo: 0.98, stay: 0.99 }

  # Between reconstitutions, only new issues join.
  - { id: offering, step: new-issues, reviews: [quarterly], exempt: { member: 'true' }, from: { month: -12, day: 1 },
      through: { month: -1, businessDay: -1 } }
  - { id: fifth-day, step: screen, reviews: [fast-entry], field: days_traded, atLeast: 5, atMost: 5 }
  - { id: full-multiple, step: compute, reviews: [fast-entry], as: full_multiple, sum: cap, per: company,
      over: mid_entry_level }
  - { id: float-multiple, step: compute, reviews: [fast-entry], as: float_multiple, sum: float_cap, over: mid_entry_level }
  - { id: fast-full-cap, step: screen, reviews: [fast-entry], field: full_multiple, atLeast: 1.5 }
  - { id: fast-float-cap, step: screen, reviews: [fast-entry], field: float_multiple, atLeast: 0.5 }

  # Each security's float, headroom and liquidity
  - { id: float, use: global, crossHolders: [member], receiptsAddedBackIn: [], above: 0.05 }
  - { id: foreign-use, step: compute, as: foreign_limit_used, sum: foreign_holding, over: foreign_limit, missing: keep }
  - id: headroom
    step: screen
    note: At least 20% of a foreign limit must be unused.
    where: { member: 'false' }
    field: foreign_limit_used
    atMost: 0.8
    missing: ignore
  - { id: record, step: screen, reviews: [reconstitution, quarterly], where: { member: 'false' }, field: months_traded,
      atLeast: 3 }
  - { id: liquidity-to-join, step: screen, reviews: [reconstitution, quarterly], where: { member: 'false' },
      field: liquid_months_to_join, atLeast: 10 }
  - { id: liquidity-to-stay, step: screen, where: { member: 'true' }, field: liquid_months_to_stay, atLeast: 8 }

dimensions: [market, region, country, size]
cuts:
  markets:
    developed: { name: Developed, where: { market: developed } }
    emerging: { name: Emerging, where: { market: emerging } }
  regions:
    north-america: { name: North America, where: { region: north-america } }
    latin-america: { name: Latin America, where: { region: latin-america } }
    developed-europe: { name: Developed Europe, where: { region: developed-europe } }
    emerging-europe: { name: Emerging Europe, where: { region: emerging-europe } }
    middle-east-africa: { name: Middle East and Africa, where: { region: middle-east-africa } }
    japan: { name: Japan, where: { region: japan } }
    asia-pacific-ex-japan: { name: Asia Pacific ex-Japan, where: { region: asia-pacific-ex-japan } }
    us: { name: United States, where: { country: US } }
  sizes:
    all-cap: { name: All Cap, where: { size: [large, mid, small] } }
    standard: { name: Large and Mid Cap, where: { size: [large, mid] } }
    large: { name: Large Cap, where: { size: large } }
    mid: { name: Mid Cap, where: { size: mid } }
    small: { name: Small Cap, where: { size: small } }
  other-sizes:
    micro: { name: Micro Cap, where: { size: micro } }
generate:
  - [[all, markets, regions], [all, sizes]]
