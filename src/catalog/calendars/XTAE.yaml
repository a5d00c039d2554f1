id: XTAE
name: Tel Aviv Stock Exchange
timeZone: Asia/Jerusalem
closes: '17:15'
knownFrom: 2010-01-01
knownThrough: 2025-12-31
weekend: [saturday, sunday]
earlierWeekends: [{ through: 2026-01-04, weekend: [friday, saturday] }]
holidays:
  - { name: Purim, roshHashanah: -193 }
  - { name: Passover Eve, roshHashanah: -164 }
  - { name: Passover, roshHashanah: -163 }
  - { name: Eve of Passover's last day, roshHashanah: -158 }
  - { name: Passover's last day, roshHashanah: -157 }
  - { name: Shavuot Eve, roshHashanah: -114 }
  - { name: Shavuot, roshHashanah: -113 }
  - { name: Tisha B'Av, roshHashanah: -51 }
  - { name: Rosh Hashanah Eve, roshHashanah: -1 }
  - { name: Rosh Hashanah, roshHashanah: 0 }
  - { name: Rosh Hashanah, roshHashanah: 1 }
  - { name: Yom Kippur Eve, roshHashanah: 8 }
  - { name: Yom Kippur, roshHashanah: 9 }
  - { name: Sukkot Eve, roshHashanah: 13 }
  - { name: Sukkot, roshHashanah: 14 }
  - { name: Simchat Torah Eve, roshHashanah: 20 }
  - { name: Simchat Torah, roshHashanah: 21 }
closed:
  [
    2010-04-19, 2010-04-20,
    2011-05-09, 2011-05-10,
    2012-04-25, 2012-04-26, 2012-07-29,
    2013-04-15, 2013-04-16,
    2014-05-05, 2014-05-06,
    2015-04-22, 2015-04-23, 2015-07-26,
    2016-05-11, 2016-05-12, 2016-08-14,
    2017-05-01, 2017-05-02,
    2018-04-18, 2018-04-19, 2018-07-22,
    2019-04-09, 2019-05-08, 2019-05-09, 2019-08-11, 2019-09-17,
    2020-03-02, 2020-04-28, 2020-04-29,
    2021-03-23, 2021-04-14, 2021-04-15,
    2022-05-04, 2022-05-05, 2022-08-07, 2022-11-01,
    2023-04-25, 2023-04-26,
    2024-05-13, 2024-05-14,
    2025-04-30, 2025-05-01,
  ]
open: []
