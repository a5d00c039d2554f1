id: blend
name: Blend 60/40
description: >-
  60% in an equity index and 40% in an imported bond index, reset after each month's last close.
class: custom
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
strategy:
  kind: blend
  parts:
    - { index: global-large, variant: total, weight: 0.6 }
    - { series: usd-bonds, weight: 0.4 }
  reset: monthly
