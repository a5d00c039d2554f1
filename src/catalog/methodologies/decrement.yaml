id: decrement
name: Decrement 5%
description: >-
  The underlying's net return, less 5% a year.
class: custom
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
strategy:
  kind: decrement
  underlying: { index: global-large, variant: net }
  percent: 0.05
  dayCount: 365
