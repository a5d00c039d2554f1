id: ASEX
name: Athens Exchange
timeZone: Europe/Athens
closes: '17:20'
knownFrom: 2010-01-01
knownThrough: 2026-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Epiphany, month: 1, day: 6 }
  - { name: Clean Monday, orthodoxEaster: -48 }
  - { name: Independence Day, month: 3, day: 25 }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Orthodox Good Friday, orthodoxEaster: -2 }
  - { name: Orthodox Easter Monday, orthodoxEaster: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Orthodox Whit Monday, orthodoxEaster: 50 }
  - { name: Assumption, month: 8, day: 15 }
  - { name: Ochi Day, month: 10, day: 28 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
closed:
  [
    2013-05-07,
    2014-12-31,
    2015-06-29, 2015-06-30, 2015-07-01, 2015-07-02, 2015-07-03, 2015-07-06, 2015-07-07, 2015-07-08, 2015-07-09,
    2015-07-10, 2015-07-13, 2015-07-14, 2015-07-15, 2015-07-16, 2015-07-17, 2015-07-20, 2015-07-21, 2015-07-22,
    2015-07-23, 2015-07-24, 2015-07-27, 2015-07-28, 2015-07-29, 2015-07-30, 2015-07-31,
    2016-05-03,
  ]
open: []
