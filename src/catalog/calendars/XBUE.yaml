id: XBUE
name: Bolsas y Mercados Argentinos
timeZone: America/Argentina/Buenos_Aires
closes: '17:00'
knownFrom: 2010-01-01
knownThrough: 2024-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Carnival Monday, easter: -48, from: 2011 }
  - { name: Carnival Tuesday, easter: -47, from: 2011 }
  - { name: Day of Remembrance, month: 3, day: 24 }
  - { name: Malvinas Day, month: 4, day: 2 }
  - { name: Maundy Thursday, easter: -3 }
  - { name: Good Friday, easter: -2 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: May Revolution, month: 5, day: 25 }
  - { name: Güemes Day, month: 6, day: 17, from: 2016 }
  - { name: Flag Day, month: 6, day: 20 }
  - { name: Independence Day, month: 7, day: 9 }
  - { name: San Martín Day, month: 8, weekday: monday, nth: 3 }
  - { name: Day of Cultural Diversity, month: 10, weekday: monday, nth: 2 }
  - { name: Immaculate Conception, month: 12, day: 8 }
  - { name: Christmas Day, month: 12, day: 25 }
closed:
  [
    2010-05-24, 2010-06-21, 2010-10-27, 2010-11-22,
    2011-03-25, 2011-08-22, 2011-11-28, 2011-12-09,
    2012-01-02, 2012-02-27, 2012-04-30, 2012-09-24, 2012-11-06, 2012-11-26,
    2013-01-31, 2013-02-20, 2013-04-01, 2013-06-21, 2013-11-06, 2013-11-25,
    2014-05-02, 2014-11-06, 2014-11-24, 2014-12-26,
    2015-03-23, 2015-11-06, 2015-11-27, 2015-12-07,
    2016-07-08, 2016-11-28, 2016-12-09,
    2017-10-16, 2017-11-06, 2017-11-20,
    2018-04-30, 2018-10-15, 2018-11-19, 2018-11-30, 2018-12-24, 2018-12-31,
    2019-07-08, 2019-11-18,
    2020-11-23,
    2021-11-22,
    2022-11-21,
    2023-10-16, 2023-11-20,
    2024-11-18,
  ]
open:
  [
    2011-08-15, 2017-10-09, 2018-10-08, 2023-10-09,
  ]
