id: XJSE
name: Johannesburg Stock Exchange
timeZone: Africa/Johannesburg
closes: '17:00'
knownFrom: 2010-01-01
knownThrough: 2025-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1, observed: monday-if-sunday }
  - { name: Human Rights Day, month: 3, day: 21, observed: monday-if-sunday }
  - { name: Good Friday, easter: -2 }
  - { name: Family Day, easter: 1 }
  - { name: Freedom Day, month: 4, day: 27, observed: monday-if-sunday }
  - { name: Workers' Day, month: 5, day: 1, observed: monday-if-sunday }
  - { name: Youth Day, month: 6, day: 16, observed: monday-if-sunday }
  - { name: Women's Day, month: 8, day: 9, observed: monday-if-sunday }
  - { name: Heritage Day, month: 9, day: 24, observed: monday-if-sunday }
  - { name: Day of Reconciliation, month: 12, day: 16, observed: monday-if-sunday }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Day of Goodwill, month: 12, day: 26, observed: monday-if-sunday }
closed:
  [
    2011-05-18, 2011-12-27, 2014-05-07, 2016-08-03, 2016-12-27, 2019-05-08,
  ]
open: []
