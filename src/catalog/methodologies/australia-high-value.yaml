id: australia-high-value
name: Australia High Value
description: >-
  The value part of each Australian large cap, judged by earnings yield and forecast growth. It follows section 14 of the
  Russell Global Indexes construction rules.
class: alternatively-weighted
currency: AUD
calendar: weekdays
base: { date: 2014-10-01, level: 1000 }
parent: global-au-large
universe: { parentAt: cut-off, parentFloat: false, perShare: [eps] }
weightsHoldAt: cut-off
reviews: { use: australia-high-dividend }
maintenance: { use: australia-high-dividend }

steps:
  - { id: exchange, step: screen, field: exchange, in: [XASX, ASX], missing: keep }
  - { id: float, use: australia-high-dividend }
  - { id: earnings, step: compute, as: earnings_to_price, sum: eps, over: price, missing: keep }

  - id: style
    step: split
    as: style
    high: value
    low: growth
    shareAs: value_share
    variables:
      - { field: earnings_to_price, weight: 1 }
      - { field: growth_forecast_3y, standIn: growth_forecast, weight: 1, favours: low, analysts: analysts }
    peers: [industry, subsector, sector]
    banding: 0.1
    bandingOf: candidates

  - { id: value, step: screen, field: value_share, above: 0 }
  - { id: value-cap, step: compute, as: value_cap, product: [float_cap, value_share] }
  - { step: weight, method: proportional, by: value_cap }
