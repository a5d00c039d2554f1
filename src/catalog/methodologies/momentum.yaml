id: momentum
name: Sector-Neutral Momentum 50
description: >-
  The 50 members of the parent with the best 12-1 momentum for their sector, at the parent's sector weights, with a
  limit on turnover.
class: alternatively-weighted
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
parent: global-large
maintenance: { shareChanges: weight-neutral }

reviews:
  - { months: [6, 12], cutOff: { month: -1, businessDay: -1 }, afterClose: { weekday: friday, nth: 3 } }

measures:
  momentum: { measure: return, months: 12, skipMonths: 1 }

steps:
  - { id: history, step: screen, field: momentum, atLeast: -1 }
  - { step: z-score, as: score, factors: [{ field: momentum, weight: 1 }], within: sector, winsorise: 3 }
  - { step: select, by: score, ties: momentum, count: 50, enterAt: 10, membersStayTo: 150 }
  - step: constrain
    limits: [{ per: sector, parent: { within: 0, emptyGroups: leave-out } }]
    turnover: { atMost: 0.6 }
    relax: [{ limit: turnover, by: 0.1, times: 14 }]
