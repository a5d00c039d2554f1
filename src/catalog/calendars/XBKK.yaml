id: XBKK
name: Stock Exchange of Thailand
timeZone: Asia/Bangkok
closes: '16:30'
knownFrom: 2010-01-01
knownThrough: 2024-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1, observed: next-free-weekday }
  - { name: Chakri Day, month: 4, day: 6, observed: next-free-weekday }
  - { name: Songkran, month: 4, day: 13 }
  - { name: Songkran, month: 4, day: 14 }
  - { name: Songkran, month: 4, day: 15 }
  - { name: Labour Day, month: 5, day: 1, observed: next-free-weekday }
  - { name: Coronation Day, month: 5, day: 5, observed: next-free-weekday, until: 2016 }
  - { name: Coronation Day, month: 5, day: 4, observed: next-free-weekday, from: 2020 }
  - { name: Queen's Birthday, month: 6, day: 3, observed: next-free-weekday, from: 2019 }
  - { name: Mid-year holiday, month: 7, day: 1, until: 2016 }
  - { name: King's Birthday, month: 7, day: 28, observed: next-free-weekday, from: 2017 }
  - { name: Mother's Day, month: 8, day: 12, observed: next-free-weekday }
  - { name: King Bhumibol Memorial Day, month: 10, day: 13, observed: next-free-weekday, from: 2017 }
  - { name: Chulalongkorn Day, month: 10, day: 23, observed: next-free-weekday }
  - { name: Father's Day, month: 12, day: 5, observed: next-free-weekday }
  - { name: Constitution Day, month: 12, day: 10, observed: next-free-weekday }
  - { name: New Year's Eve, month: 12, day: 31, observed: next-free-weekday }
closed:
  [
    2010-03-01, 2010-05-20, 2010-05-21, 2010-05-28, 2010-07-26, 2010-08-13,
    2011-02-18, 2011-05-16, 2011-05-17, 2011-07-15,
    2012-01-03, 2012-03-07, 2012-04-09, 2012-04-16, 2012-06-04, 2012-08-02,
    2013-02-25, 2013-04-16, 2013-05-24, 2013-07-22, 2013-12-30,
    2014-02-14, 2014-05-13, 2014-07-11, 2014-08-11,
    2015-01-02, 2015-03-04, 2015-05-04, 2015-06-01, 2015-07-30,
    2016-02-22, 2016-05-06, 2016-05-20, 2016-07-18, 2016-07-19,
    2017-01-03, 2017-02-13, 2017-05-10, 2017-07-10, 2017-10-26,
    2018-01-02, 2018-03-01, 2018-04-16, 2018-05-29, 2018-07-27,
    2019-02-19, 2019-04-16, 2019-05-06, 2019-05-20, 2019-07-16,
    2020-02-10, 2020-05-06, 2020-07-06,
    2023-01-03,
    2024-01-02, 2024-04-16,
  ]
open: []
