id: XBUD
name: Budapest Stock Exchange
timeZone: Europe/Budapest
closes: '17:00'
knownFrom: 2010-01-01
knownThrough: 2025-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: National Day, month: 3, day: 15 }
  - { name: Good Friday, easter: -2, from: 2012 }
  - { name: Easter Monday, easter: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Whit Monday, easter: 50 }
  - { name: Saint Stephen's Day, month: 8, day: 20 }
  - { name: Republic Day, month: 10, day: 23 }
  - { name: All Saints' Day, month: 11, day: 1 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
  - { name: New Year's Eve, month: 12, day: 31, from: 2011 }
closed:
  [
    2011-03-14, 2011-10-31,
    2012-03-16, 2012-04-30, 2012-10-22, 2012-11-02,
    2013-08-19, 2013-12-27,
    2014-05-02, 2014-10-24,
    2015-01-02, 2015-08-21,
    2016-03-14, 2016-10-31,
    2018-03-16, 2018-04-30, 2018-10-22, 2018-11-02,
    2019-08-19, 2019-12-27,
    2020-08-21,
    2022-03-14, 2022-10-31,
    2024-08-19, 2024-12-27,
    2025-05-02, 2025-10-24,
  ]
open: []
