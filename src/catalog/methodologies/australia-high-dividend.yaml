id: australia-high-dividend
name: Australia High Dividend
description: >-
  Fifty Australian large caps, tilted towards high and dependable franked dividends. It follows section 13 of the Russell
  Global Indexes construction rules.
class: alternatively-weighted
currency: AUD
calendar: weekdays
base: { date: 2014-10-01, level: 1000 }
parent: global-au-large
universe:
  parentAt: cut-off
  parentFloat: false
  perShare: [eps, dividend_per_share, dividend_fy1, dividend_fy2, dividend_fy3]
maintenance: { use: equal-weight, mergers: exchange-holdings, tenders: move-weight }

reviews:
  - kind: reconstitution
    months: [4, 10]
    cutOff: { month: -2, businessDay: -1 }
    afterClose: { businessDay: 1 }

measures:
  forecast_yield: { measure: forecast-dividend, figure: yield }
  forecast_growth: { measure: forecast-dividend, figure: growth }
  trailing_yield: { measure: trailing-dividend, figure: yield, years: 5 }
  trailing_growth: { measure: trailing-dividend, figure: growth, years: 3 }
  eps_deviation: { measure: deviation, of: eps, years: 5 }

steps:
  - { id: float, use: global, note: Foreign limits do not apply., foreignLimit: none, crossHolders: [in_parent_family] }

  - id: score
    step: z-score
    note: The rules give only the order of the factors' weights. These figures are assumed.
    as: yield_score
    extreme: 2
    factors:
      - { field: forecast_yield, weight: 0.4 }
      - { field: trailing_yield, weight: 0.2 }
      - { field: forecast_growth, weight: 0.1 }
      - { field: trailing_growth, weight: 0.1 }
      - { field: eps_deviation, weight: 0.2, favours: low }

  - { id: tilt, step: weight, method: tilt, by: yield_score, tilt: 0.025 }
  - { step: select, by: weight, count: 50 }
  - { step: expect, atLeast: 50 }
  - { step: weight, method: proportional, by: weight }
