id: XPHS
name: Philippine Stock Exchange
timeZone: Asia/Manila
closes: '15:30'
knownFrom: 2010-01-01
knownThrough: 2024-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Maundy Thursday, easter: -3 }
  - { name: Good Friday, easter: -2 }
  - { name: Day of Valour, month: 4, day: 9 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Independence Day, month: 6, day: 12 }
  - { name: Ninoy Aquino Day, month: 8, day: 21 }
  - { name: National Heroes' Day, month: 8, weekday: monday, nth: -1 }
  - { name: All Saints' Day, month: 11, day: 1 }
  - { name: Bonifacio Day, month: 11, day: 30 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Rizal Day, month: 12, day: 30 }
  - { name: New Year's Eve, month: 12, day: 31 }
closed:
  [
    2010-05-03, 2010-05-10, 2010-06-14, 2010-06-30, 2010-09-10, 2010-10-25, 2010-11-16, 2010-11-29, 2010-12-27,
    2011-06-20, 2011-08-30, 2011-09-27, 2011-10-31, 2011-11-07,
    2012-01-23, 2012-08-07, 2012-08-20, 2012-10-26, 2012-11-02,
    2013-05-13, 2013-08-09, 2013-08-19, 2013-08-20, 2013-10-15, 2013-10-28,
    2014-01-31, 2014-07-16, 2014-07-29, 2014-09-19, 2014-10-06, 2014-12-08, 2014-12-26,
    2015-01-02, 2015-01-15, 2015-01-16, 2015-02-19, 2015-07-17, 2015-09-25, 2015-11-18, 2015-11-19,
    2016-02-08, 2016-02-25, 2016-05-09, 2016-07-06, 2016-09-12, 2016-10-31, 2016-12-26,
    2017-01-02, 2017-04-28, 2017-06-26, 2017-09-01, 2017-09-12, 2017-10-16, 2017-10-31, 2017-12-26,
    2018-01-02, 2018-02-16, 2018-05-14, 2018-06-15, 2018-11-02,
    2019-02-05, 2019-02-25, 2019-05-13, 2019-06-05, 2019-08-12,
    2020-02-25,
    2021-02-12, 2021-02-25,
    2022-02-01, 2022-02-25,
  ]
open:
  [
    2010-11-30, 2010-12-30,
  ]
