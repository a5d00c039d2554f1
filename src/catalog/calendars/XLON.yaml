id: XLON
name: London Stock Exchange
timeZone: Europe/London
closes: '16:30'
knownFrom: 2000-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1, observed: next-free-weekday }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Early May bank holiday, month: 5, weekday: monday, nth: 1 }
  - { name: Spring bank holiday, month: 5, weekday: monday, nth: -1 }
  - { name: Summer bank holiday, month: 8, weekday: monday, nth: -1 }
  - { name: Christmas Day, month: 12, day: 25, observed: next-free-weekday }
  - { name: Boxing Day, month: 12, day: 26, observed: next-free-weekday }
closed:
  - 2002-06-03
  - 2002-06-04
  - 2011-04-29
  - 2012-06-04
  - 2012-06-05
  - 2020-05-08
  - 2022-06-02
  - 2022-06-03
  - 2022-09-19
  - 2023-05-08
# Bank holidays that were moved to one of the days above.
open:
  - 2002-05-27
  - 2012-05-28
  - 2020-05-04
  - 2022-05-30
