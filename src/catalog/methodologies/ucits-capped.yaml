id: ucits-capped
name: UCITS Capped 100
description: >-
  The parent's 100 largest companies. Reviews cap them a tenth inside the UCITS limits, and a breach of the limits
  themselves calls a capping review.
class: alternatively-weighted
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
parent: global-large

reviews:
  - { months: [3, 6, 9, 12], cutOff: { weekday: friday, nth: 2 }, afterClose: { weekday: friday, nth: 3 } }
cappingReview: { noticeDays: 2 }

steps:
  - { step: select, by: cap, per: company, count: 100, enterAt: 90, membersStayTo: 110 }
  - step: constrain
    limits: [{ per: company, atMost: 0.09 }]
    concentration: { above: 0.045, sumAtMost: 0.36 }
    monitor:
      limits: [{ per: company, atMost: 0.1 }]
      concentration: { above: 0.05, sumAtMost: 0.4 }
