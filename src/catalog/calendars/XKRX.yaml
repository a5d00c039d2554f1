id: XKRX
name: Korea Exchange
timeZone: Asia/Seoul
closes: '15:30'
knownFrom: 2010-01-01
knownThrough: 2025-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Independence Movement Day, month: 3, day: 1, until: 2021 }
  - { name: Independence Movement Day, month: 3, day: 1, observed: next-free-weekday, from: 2022 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Children's Day, month: 5, day: 5, until: 2013 }
  - { name: Children's Day, month: 5, day: 5, observed: next-free-weekday, from: 2014 }
  - { name: Memorial Day, month: 6, day: 6 }
  - { name: Liberation Day, month: 8, day: 15, until: 2020 }
  - { name: Liberation Day, month: 8, day: 15, observed: next-free-weekday, from: 2021 }
  - { name: Foundation Day, month: 10, day: 3, until: 2020 }
  - { name: Foundation Day, month: 10, day: 3, observed: next-free-weekday, from: 2021 }
  - { name: Hangul Day, month: 10, day: 9, from: 2013, until: 2020 }
  - { name: Hangul Day, month: 10, day: 9, observed: next-free-weekday, from: 2021 }
  - { name: Christmas Day, month: 12, day: 25, until: 2022 }
  - { name: Christmas Day, month: 12, day: 25, observed: next-free-weekday, from: 2023 }
  - { name: Last weekday of the year, month: 12, day: 31, observed: friday-before }
closed:
  [
    2010-02-15, 2010-05-21, 2010-06-02, 2010-09-21, 2010-09-22, 2010-09-23,
    2011-02-02, 2011-02-03, 2011-02-04, 2011-05-10, 2011-09-12, 2011-09-13,
    2012-01-23, 2012-01-24, 2012-04-11, 2012-05-28, 2012-10-01, 2012-12-19,
    2013-02-11, 2013-05-17, 2013-09-18, 2013-09-19, 2013-09-20,
    2014-01-30, 2014-01-31, 2014-05-06, 2014-06-04, 2014-09-08, 2014-09-09, 2014-09-10,
    2015-02-18, 2015-02-19, 2015-02-20, 2015-05-25, 2015-08-14, 2015-09-28, 2015-09-29,
    2016-02-08, 2016-02-09, 2016-02-10, 2016-04-13, 2016-05-06, 2016-09-14, 2016-09-15, 2016-09-16,
    2017-01-27, 2017-01-30, 2017-05-03, 2017-05-09, 2017-10-02, 2017-10-04, 2017-10-05, 2017-10-06,
    2018-02-15, 2018-02-16, 2018-05-22, 2018-06-13, 2018-09-24, 2018-09-25, 2018-09-26,
    2019-02-04, 2019-02-05, 2019-02-06, 2019-09-12, 2019-09-13,
    2020-01-24, 2020-01-27, 2020-04-15, 2020-04-30, 2020-08-17, 2020-09-30, 2020-10-01, 2020-10-02,
    2021-02-11, 2021-02-12, 2021-05-19, 2021-09-20, 2021-09-21, 2021-09-22,
    2022-01-31, 2022-02-01, 2022-02-02, 2022-03-09, 2022-06-01, 2022-09-09, 2022-09-12,
    2023-01-23, 2023-01-24, 2023-05-29, 2023-09-28, 2023-09-29, 2023-10-02,
    2024-02-09, 2024-02-12, 2024-04-10, 2024-05-15, 2024-09-16, 2024-09-17, 2024-09-18, 2024-10-01,
    2025-01-27, 2025-01-28, 2025-01-29, 2025-01-30, 2025-05-06, 2025-06-03, 2025-10-06, 2025-10-07, 2025-10-08,
  ]
open: []
