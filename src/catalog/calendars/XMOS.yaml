id: XMOS
name: Moscow Exchange
timeZone: Europe/Moscow
closes: '18:45'
knownFrom: 2010-01-01
knownThrough: 2024-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Day after New Year, month: 1, day: 2 }
  - { name: Orthodox Christmas, month: 1, day: 7 }
  - { name: Defender of the Fatherland Day, month: 2, day: 23, observed: next-free-weekday }
  - { name: Women's Day, month: 3, day: 8, observed: next-free-weekday }
  - { name: Labour Day, month: 5, day: 1, observed: next-free-weekday }
  - { name: Victory Day, month: 5, day: 9, observed: next-free-weekday }
  - { name: Russia Day, month: 6, day: 12, observed: next-free-weekday }
  - { name: Unity Day, month: 11, day: 4, observed: next-free-weekday }
  - { name: New Year's Eve, month: 12, day: 31 }
closed:
  [
    2010-01-04, 2010-01-05, 2010-01-06, 2010-01-08, 2010-02-22, 2010-11-05,
    2011-01-03, 2011-01-04, 2011-01-05, 2011-01-06, 2011-01-10, 2011-03-07,
    2012-03-09, 2012-04-30, 2012-06-11,
    2013-01-03, 2013-01-04,
    2014-01-03, 2014-06-13,
    2015-05-04,
    2016-01-08, 2016-05-03,
    2017-05-08,
    2018-01-08,
    2020-06-24, 2020-07-01,
    2022-03-07, 2022-05-03, 2022-05-10,
  ]
open:
  [
    2010-02-27, 2010-11-13,
    2011-03-05,
    2012-03-11, 2012-04-28, 2012-05-05, 2012-05-12, 2012-06-09,
    2013-02-25,
    2014-02-24,
    2016-02-20,
    2018-04-28, 2018-06-09, 2018-12-29,
    2019-02-25,
    2021-02-20, 2021-05-10, 2021-06-14,
    2023-11-06,
    2024-04-27, 2024-11-02, 2024-12-28,
  ]
