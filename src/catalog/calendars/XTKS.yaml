id: XTKS
name: Tokyo Stock Exchange
timeZone: Asia/Tokyo
closes: '15:30'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: New Year holiday, month: 1, day: 2 }
  - { name: New Year holiday, month: 1, day: 3 }
  - { name: Coming of Age Day, month: 1, weekday: monday, nth: 2 }
  - { name: Foundation Day, month: 2, day: 11, observed: next-free-if-sunday }
  - { name: Emperor's Birthday, month: 2, day: 23, observed: next-free-if-sunday, from: 2020 }
  - { name: Showa Day, month: 4, day: 29, observed: next-free-if-sunday }
  - { name: Constitution Day, month: 5, day: 3, observed: next-free-if-sunday }
  - { name: Greenery Day, month: 5, day: 4, observed: next-free-if-sunday }
  - { name: Children's Day, month: 5, day: 5, observed: next-free-if-sunday }
  - { name: Marine Day, month: 7, weekday: monday, nth: 3 }
  - { name: Mountain Day, month: 8, day: 11, observed: next-free-if-sunday, from: 2016 }
  - { name: Respect for the Aged Day, month: 9, weekday: monday, nth: 3 }
  - { name: Sports Day, month: 10, weekday: monday, nth: 2 }
  - { name: Culture Day, month: 11, day: 3, observed: next-free-if-sunday }
  - { name: Labour Thanksgiving Day, month: 11, day: 23, observed: next-free-if-sunday }
  - { name: Emperor's Birthday, month: 12, day: 23, observed: next-free-if-sunday, until: 2018 }
  - { name: New Year's Eve, month: 12, day: 31 }
closed:
  [
    2010-03-22, 2010-09-23,
    2011-03-21, 2011-09-23,
    2012-03-20,
    2013-03-20, 2013-09-23,
    2014-03-21, 2014-09-23,
    2015-09-22, 2015-09-23,
    2016-03-21, 2016-09-22,
    2017-03-20,
    2018-03-21, 2018-09-24,
    2019-03-21, 2019-04-30, 2019-05-01, 2019-05-02, 2019-09-23, 2019-10-22,
    2020-03-20, 2020-07-23, 2020-07-24, 2020-08-10, 2020-09-22, 2020-10-01,
    2021-07-22, 2021-07-23, 2021-08-09, 2021-09-23,
    2022-03-21, 2022-09-23,
    2023-03-21,
    2024-03-20, 2024-09-23,
    2025-03-20, 2025-09-23,
    2026-03-20, 2026-09-22, 2026-09-23,
    2027-03-22, 2027-09-23,
  ]
open:
  [
    2020-07-20, 2020-08-11, 2020-10-12, 2021-07-19, 2021-08-11, 2021-10-11,
  ]
