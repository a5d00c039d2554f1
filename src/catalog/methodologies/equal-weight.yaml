id: equal-weight
name: Equal Weight
description: >-
  Each sector of an underlying index weighs the same, and so does each member within its sector. It follows section 12 of
  the Russell Global Indexes construction rules. Name the underlying index as `parent`.
class: alternatively-weighted
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
universe: { currency: USD }

maintenance:
  use: global
  updates: { timing: at-reviews, shareBuffer: 0 }
  shareChanges: weight-neutral
  rights: price-only
  mergers: combine-weights
  spinoffs: { minimumSize: none }
  foreignLimits: null
  labels: null

# Each reads the data of its last day. From the announcement, the pro-forma shows what the data so far would give.
reviews:
  - kind: reweighting
    months: [3, 9]
    announcement: { day: 15 }
    cutOff: { businessDay: -1 }
    afterClose: { businessDay: -1 }
  - kind: reconstitution
    months: [6]
    announcement: { weekday: friday, nth: 2 }
    cutOff: { weekday: friday, nth: 4 }
    afterClose: { weekday: friday, nth: 4 }
  - kind: reweighting
    months: [12]
    announcement: { weekday: friday, nth: 2 }
    cutOff: { weekday: friday, nth: 3 }
    afterClose: { weekday: friday, nth: 3 }

steps:
  - id: sector
    step: label
    note: The parent's sectors, where it has them. One that the parent leaves unclassified has none.
    where: { parent.sector: { notIn: unclassified } }
    as: sector
    first: [parent.sector, sector]

  - { id: first-weights, step: weight, method: equal, within: sector }

  - step: capacity
    note: A portfolio of USD 5 billion may hold no more than 5% of a float. The screen is applied once.
    notional: 5000000000
    atMost: 0.05

  - { id: weights, step: weight, method: equal, within: sector }
  - { id: capacity-after, step: capacity, notional: 5000000000, atMost: 0.05, breach: warn }
