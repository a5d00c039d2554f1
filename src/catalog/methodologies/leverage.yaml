id: leverage
name: Daily Leverage 2x
description: >-
  Twice the underlying's daily total return, less the interest on what is borrowed.
class: custom
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
strategy:
  kind: leverage
  underlying: { index: global-large, variant: total }
  factor: 2
  cash: { series: usd-overnight, dayCount: 360 }
