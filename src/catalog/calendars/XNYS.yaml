id: XNYS
name: New York Stock Exchange
timeZone: America/New_York
closes: '16:00'
knownFrom: 2000-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1, observed: monday-if-sunday }
  - { name: Martin Luther King Jr. Day, month: 1, weekday: monday, nth: 3, from: 1998 }
  - { name: Washington's Birthday, month: 2, weekday: monday, nth: 3 }
  - { name: Good Friday, easter: -2 }
  - { name: Memorial Day, month: 5, weekday: monday, nth: -1 }
  - { name: Juneteenth, month: 6, day: 19, observed: nearest-weekday, from: 2022 }
  - { name: Independence Day, month: 7, day: 4, observed: nearest-weekday }
  - { name: Labor Day, month: 9, weekday: monday, nth: 1 }
  - { name: Thanksgiving Day, month: 11, weekday: thursday, nth: 4 }
  - { name: Christmas Day, month: 12, day: 25, observed: nearest-weekday }
closed:
  - 2001-09-11
  - 2001-09-12
  - 2001-09-13
  - 2001-09-14
  - 2004-06-11
  - 2007-01-02
  - 2012-10-29
  - 2012-10-30
  - 2018-12-05
  - 2025-01-09
open: []
