id: XLIM
name: Bolsa de Valores de Lima
timeZone: America/Lima
closes: '16:00'
knownFrom: 2010-01-01
knownThrough: 2024-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Maundy Thursday, easter: -3 }
  - { name: Good Friday, easter: -2 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Saints Peter and Paul, month: 6, day: 29 }
  - { name: Independence Day, month: 7, day: 28 }
  - { name: Independence Day, month: 7, day: 29 }
  - { name: Saint Rose of Lima, month: 8, day: 30 }
  - { name: Battle of Angamos, month: 10, day: 8 }
  - { name: All Saints' Day, month: 11, day: 1 }
  - { name: Immaculate Conception, month: 12, day: 8 }
  - { name: Christmas Day, month: 12, day: 25 }
closed:
  [
    2012-10-01, 2012-10-02, 2015-01-02, 2015-07-27, 2015-10-09, 2016-11-17, 2016-11-18, 2018-04-13,
  ]
open: []
