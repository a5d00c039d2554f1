id: resource-protection
name: Global Resource Protection Select
description: >-
  Thirty stocks with high resource use scores, high dividends and low volatility, weighted by the inverse of their
  volatility. It follows the FTSE Global Resource Protection Select Index ground rules, version 1.1.
class: alternatively-weighted
governance: { approver: action-committee }
recalculation: { windowBusinessDays: none, level: headline }
currency: EUR
calendar: weekdays
base: { date: 2007-12-21, level: 100 }
parent: resource-protection-parent
intraday: { everySeconds: 15 }

maintenance:
  shareChanges: weight-neutral
  rights: weight-neutral
  mergers: exchange-holdings
  spinoffs: { joins: false }
  halts: { removeAfterTradingDays: 40 }

reviews:
  - kind: rebalance
    months: [3, 6, 9, 12]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { weekday: friday, nth: 3 }

steps:
  # Exclusions
  - id: type
    step: screen
    note: Common stock, under whatever name its market gives the class.
    field: type
    in: [common, ordinary, registered, bearer, a-share, b-share, c-share, h-share, k-share, n-share]
  - { id: industry, step: screen, field: industry, notIn: [Tobacco, Coal], missing: keep }
  - id: activity
    step: screen
    field: activity
    missing: keep
    notIn: [Unconventional Oil & Gas Production, Unconventional Oil & Gas Drilling, Arms & Ammunitions Manufacturing,
            Military Aircraft Manufacturing, Military Vehicles Manufacturing, Military Clothing & Accessories]

  - { id: exchange, use: global, unlisted: keep, note: "A security's country is that of its exchange." }
  - { id: country, step: label, as: country, first: [listing_country, country] }
  - { id: named, step: screen, where: { country: HK }, field: name, notIn: [HSBC, HSBC Holdings, HSBC Holdings plc] }
  - { id: named-isin, step: screen, where: { country: HK }, field: isin, notIn: GB0005405286, missing: keep }
  - { id: one-listing, step: one-per, per: company, by: adtv_eur }

  # The universe: 600 from each region
  - { id: region, step: group, field: region, as: region, groups: { asia: [asia-pacific], europe: [], americas: [] } }
  - { id: asian-listing, step: screen, where: { region: asia }, field: country, in: [AU, HK, JP, NZ, SG] }
  - { id: largest, step: select, by: float_cap, within: region, count: 600 }

  # Missing data: no traded value or volatility excludes, and no score or yield counts as zero.
  - { id: volatility-3m, step: screen, field: volatility_3m, above: 0 }
  - { id: volatility-12m, step: screen, field: volatility_12m, above: 0 }
  - { id: volatility, step: compute, as: volatility, max: [volatility_3m, volatility_12m] }
  - { id: score, step: compute, as: resource_use_score, sum: resource_use_score, missing: 0 }
  - { id: yield, step: compute, as: dividend_yield, sum: dividend_yield, missing: 0 }

  # The funnel
  - { id: liquidity, step: screen, field: adtv_eur, atLeast: 5000000 }
  - { id: best-scores, step: select, by: resource_use_score, ties: dividend_yield, count: 900 }
  - { id: best-yields, step: select, by: dividend_yield, count: 120 }
  - id: least-volatile
    step: quota
    by: volatility
    order: ascending
    ties: dividend_yield
    atMost: { sector: 7, country: 5 }
    count: 30
  - { step: expect, atLeast: 30 }

  - { step: weight, method: inverse, by: volatility }
