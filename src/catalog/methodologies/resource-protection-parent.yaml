id: resource-protection-parent
name: Broad Market
description: >-
  The liquid market of Asia Pacific, Europe and the Americas, from which the resource protection index is drawn. It
  follows section 3.1 of that index's ground rules.
class: standard
currency: USD
calendar: weekdays
base: { date: 2007-12-21, level: 100 }
universe: { currency: USD }

reviews:
  - kind: rebalance
    months: [4, 10]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { weekday: friday, nth: 3 }

measures:
  months_traded: { measure: trading-history }
  traded_value_usd: { measure: traded-value, months: 6, currency: USD }
  days_traded: { measure: active-trading-ratio, months: 6 }

steps:
  - { id: type, use: global }
  - { id: region, step: group, field: region, as: region, groups: { asia: [asia-pacific], europe: [], americas: [] } }
  - { id: exchange, use: global, unlisted: keep }
  - { step: listings }
  - { step: primary-listing, tradedValue: traded_value_usd, criticalMass: 0 }

  # Both shares are of the whole market, so neither screen narrows the other's.
  - { id: rank-float-cap, step: select, by: float_cap, share: 0.995, as: large_enough }
  - { id: rank-traded-value, step: select, by: traded_value_usd, share: 0.995, as: traded_enough }
  - { id: top-float-cap, step: screen, field: large_enough, in: 'true' }
  - { id: top-traded-value, step: screen, field: traded_enough, in: 'true' }

  - { id: float-to-join, step: screen, where: { member: 'false' }, field: float, atLeast: 0.15 }
  - { id: float-to-stay, step: screen, where: { member: 'true' }, field: float, atLeast: 0.1 }
  - { id: history, step: screen, field: months_traded, atLeast: 3 }
  - { id: days-traded, step: screen, field: days_traded, atLeast: 0.9 }
  - { id: minimum-cap, step: screen, field: cap, per: company, atLeast: 150000000 }
  - { id: minimum-float-cap, step: screen, field: float_cap, atLeast: 75000000 }

dimensions: [region]
cuts:
  regions:
    asia: { name: Asia Pacific, where: { region: asia } }
    europe: { name: Europe, where: { region: europe } }
    americas: { name: Americas, where: { region: americas } }
generate: [[regions]]
