id: gdp-weighted
name: Global Large Cap GDP
description: >-
  The global large caps, with each country weighted by its GDP. It follows section 10 of the Russell Global Indexes
  construction rules.
class: alternatively-weighted
currency: USD
calendar: weekdays
base: { date: 2014-10-31, level: 1000 }
parent: global-large
weightsHoldAt: cut-off
maintenance:
  use: global
  labels: { country: [country, market], size: [], blended: [], averaged: [], peers: [] }

# Each reads the data of its last day. From the announcement, the pro-forma shows what the data so far would give.
reviews:
  - kind: gdp
    months: [10]
    announcement: { day: 15 }
    cutOff: { businessDay: -1 }
    afterClose: { businessDay: -1 }
  - kind: members
    months: [3, 9]
    announcement: { day: 15 }
    cutOff: { businessDay: -1 }
    afterClose: { businessDay: -1 }
  - kind: members
    months: [6]
    announcement: { weekday: friday, nth: 2 }
    cutOff: { weekday: friday, nth: 4 }
    afterClose: { weekday: friday, nth: 4 }
  - kind: members
    months: [12]
    announcement: { weekday: friday, nth: 2 }
    cutOff: { weekday: friday, nth: 3 }
    afterClose: { weekday: friday, nth: 3 }

steps:
  - { id: market, step: label, as: market, first: [parent.market, country.market] }

  - step: weight
    note: Countries are reset in October. When the parent's members change, each country keeps the weight that it has.
    method: proportional
    by: float_cap
    within: country
    groupsBy: country.gdp_usd
    groupsDriftAt: [members]

dimensions: [market, country]
cuts:
  regions:
    developed-ex-north-america: { use: global }
    developed-ex-us: { use: global }
generate: [[regions]]
