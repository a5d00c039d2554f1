id: risk-control
name: Risk Control 10%
description: >-
  As much of the underlying as gives a volatility of 10%, and the rest in cash. The underlying needs 43 closes by the
  base date.
class: custom
currency: USD
calendar: weekdays
base: { date: 2014-09-30, level: 1000 }
strategy:
  kind: risk-control
  underlying: { index: global-large, variant: total }
  target: 0.1
  maxExposure: 1
  windows: [20, 40]
  lagDays: 3
  cash: { series: usd-overnight, dayCount: 360 }
