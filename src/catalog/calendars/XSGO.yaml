id: XSGO
name: Bolsa de Santiago
timeZone: America/Santiago
closes: '17:00'
knownFrom: 2010-01-01
knownThrough: 2025-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Good Friday, easter: -2 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Navy Day, month: 5, day: 21 }
  - { name: Our Lady of Mount Carmel, month: 7, day: 16 }
  - { name: Assumption, month: 8, day: 15 }
  - { name: Independence Day, month: 9, day: 18 }
  - { name: Army Day, month: 9, day: 19 }
  - { name: All Saints' Day, month: 11, day: 1 }
  - { name: Immaculate Conception, month: 12, day: 8 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: New Year's Eve, month: 12, day: 31 }
closed:
  [
    2010-06-28, 2010-09-17, 2010-09-20, 2010-10-11,
    2011-06-27, 2011-10-10, 2011-10-31,
    2012-07-02, 2012-09-17, 2012-10-15, 2012-11-02,
    2013-09-20, 2013-10-31,
    2014-10-31,
    2015-06-29, 2015-10-12,
    2016-06-27, 2016-10-10, 2016-10-31,
    2017-01-02, 2017-04-19, 2017-06-26, 2017-10-09, 2017-10-27,
    2018-01-16, 2018-07-02, 2018-09-17, 2018-10-15, 2018-11-02,
    2019-09-20, 2019-10-31,
    2020-06-29, 2020-10-12,
    2021-06-28, 2021-10-11,
    2022-06-27, 2022-10-10, 2022-10-31,
    2023-06-26, 2023-10-09, 2023-10-27,
    2024-09-20, 2024-10-31,
    2025-10-31,
  ]
open: []
