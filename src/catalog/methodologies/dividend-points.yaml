id: dividend-points
name: Dividend Points
description: >-
  The underlying's ordinary dividends in its own points, from zero again after December's third Friday.
class: custom
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 0 }
strategy:
  kind: dividend-points
  underlying: { index: global-large }
  reset: { months: 12, afterClose: { weekday: friday, nth: 3 } }
