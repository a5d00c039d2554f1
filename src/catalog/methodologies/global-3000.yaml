id: global-3000
name: Global 3000
description: >-
  The 1,000 largest liquid large caps and the 2,000 largest liquid small caps of the global index. It follows section 16 of
  the Russell Global Indexes construction rules.
class: standard
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
parent: global
universe: { currency: USD }
maintenance:
  use: global
  labels: { country: [], size: [tier], blended: [], averaged: [], peers: [] }

reviews:
  - kind: reconstitution
    months: [6]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { weekday: friday, nth: 4 }

steps:
  - { id: size, step: label, as: size, first: [parent.size, size] }
  - { id: tier, step: group, field: size, as: tier, groups: { large: [mega, mid], small: [] } }

  - id: liquidity
    step: hurdle
    field: addtv_usd
    bar: log-normal
    deviations: 1.96
    among: { tier: large }
    reduced: { for: { tier: small }, times: 0.5 }
  - { id: active-trading, step: screen, field: atr, atLeast: 0.9 }

  # Securities rank by their own full capitalisation, with a band of 2.5 points on each side of the last place.
  - { id: large, step: select, where: { tier: large }, within: tier, count: 1000, banding: 0.025 }
  - { id: small, step: select, where: { tier: small }, within: tier, count: 2000, banding: 0.025 }

dimensions: [tier]
indexes:
  - { id: global-1000, name: Global 1000, where: { tier: large } }
  - { id: global-2000, name: Global 2000, where: { tier: small } }
