id: ric-capped
name: RIC Capped
description: >-
  The parent, with no company over 20% and those over 4.5% at 48% together. These are buffers under the limits for a
  US regulated investment company, which are watched between reviews.
class: alternatively-weighted
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
parent: global-large

reviews:
  - { months: [3, 6, 9, 12], cutOff: { weekday: friday, nth: 2 }, afterClose: { weekday: friday, nth: 3 } }

# A sector index uses 0.225, 0.045 and 0.45.
steps:
  - step: constrain
    limits: [{ per: company, atMost: 0.2 }]
    concentration: { above: 0.045, sumAtMost: 0.48 }
    monitor:
      limits: [{ per: company, atMost: 0.25 }]
      concentration: { above: 0.05, sumAtMost: 0.5 }
