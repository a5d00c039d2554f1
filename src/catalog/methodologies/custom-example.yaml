id: custom-example
name: Custom Example
description: >-
  Each customisation of section 3 of the policy for benchmark methodology changes, over one parent. Keep the parts that you
  need.
class: custom
currency: EUR
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
parent: global-developed-large
universe: { include: [] }
maintenance: { use: global, labels: null }

# A fixing is read only by an index that names it. `default` fills the days and securities that it lacks.
sources: { prices: [fixing-noon, default], fx: [fixing-noon, default] }

returns:
  withholdingTax: { US: 0.15, CH: 0.15, JP: 0.1 }
  hedging: { ratio: 1 }

reviews:
  - { months: [6, 12], cutOff: { month: -1, businessDay: -1 }, afterClose: { weekday: friday, nth: 4 } }

steps:
  - { id: sector, use: global }
  - { id: named, step: screen, field: security, notIn: [] }
  - { id: industries, step: screen, field: industry, notIn: [tobacco], missing: keep }
  - { step: weight, method: proportional, within: sector, targets: { technology: 0.25, utilities: 0.05 } }
  - { step: cap, per: company, within: sector, limit: 0.1 }
