id: inverse
name: Daily Inverse
description: >-
  The opposite of the underlying's daily total return, with interest on the capital and on the proceeds of the short
  sale.
class: custom
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
strategy:
  kind: leverage
  underlying: { index: global-large, variant: total }
  factor: -1
  cash: { series: usd-overnight, dayCount: 360 }
