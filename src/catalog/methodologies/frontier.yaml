id: frontier
name: Frontier
description: >-
  98% of the investable frontier markets, with no country over 15%. It follows section 9 of the Russell Global Indexes
  construction rules.
class: standard
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
universe: { currency: USD }
weightsHoldAt: cut-off
maintenance:
  use: global
  labels: { country: [country], size: [size], blended: [], averaged: [], peers: [] }

reviews:
  - kind: reconstitution
    months: [6]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { weekday: friday, nth: 4 }

measures:
  addtv_usd_24m: { measure: traded-value, months: 24, currency: USD }

steps:
  # The global universe, which sets the bar for liquidity
  - { id: type, use: global }
  - id: exchange
    use: global
    groups: {
      BD: [XDHA], BH: [XBAH], CY: [XCYS], EE: [XTAL], HR: [XZAG], JM: [XJAM], JO: [XAMM], KE: [XNAI], KW: [XKUW],
      KZ: [XKAZ], LK: [XCOL], MK: [XMAE], MT: [XMAL], MU: [XMAU], NA: [XNAM], NG: [XNSA], OM: [XMUS], QA: [DSMD],
      RO: [XBSE], RS: [XBEL], SI: [XLJU], TN: [XTUN], TT: [XTRN], TZ: [XDAR], VN: [XSTC, HSTC] }
  - { id: listings, use: global }
  - { id: home-country, use: global }
  - { id: share-class, use: global }
  - { id: sanctions, step: screen, field: country, notIn: [CU, IR, KP, SY] }
  - { id: later-sanctions, step: screen, field: country.sanctioned, notIn: 'true', missing: ignore }
  - { id: country, step: group, field: country.market, as: market, groups: { developed: [], emerging: [], frontier: [] } }
  - { id: minimum-size, use: global }

  - id: liquidity
    step: hurdle
    note: Half of the global index's bar.
    field: addtv_usd
    bar: median
    among: { market: [developed, emerging] }
    times: 0.5
    pass: above

  # The frontier
  - { id: frontier, step: screen, field: market, in: frontier }
  - { id: provisional, step: select, per: company, share: 0.98, as: provisional }
  - { id: float, use: global }
  - id: primary-listing
    use: global
    note: One stock is enough for a country. Some local exchanges give no daily prices.
    criticalMass: 0
    abroadOnlyIn: [AR, EG, GA, KG, KH, PG, SN, TG]
  - { id: capture, step: select, per: company, share: 0.98 }

  - id: minimum-float-cap
    step: hurdle
    note: More than a tenth of the smallest member's full capitalisation.
    field: float_cap
    bar: least
    of: cap
    times: 0.1
    pass: above

  - id: size
    step: band
    per: company
    as: size
    bands: [{ label: large, enter: 0.85, upTo: 0.875, stay: 0.9 }]
    rest: small

  - { step: cap, per: country, limit: 0.15 }

dimensions: [country, size]
indexes:
  - { id: frontier-large, name: Frontier Large Cap, where: { size: large } }
  - { id: frontier-small, name: Frontier Small Cap, where: { size: small } }
