id: XBOG
name: Bolsa de Valores de Colombia
timeZone: America/Bogota
closes: '16:00'
knownFrom: 2010-01-01
knownThrough: 2025-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Epiphany, month: 1, weekday: monday, onOrAfter: 6 }
  - { name: Saint Joseph's Day, month: 3, weekday: monday, onOrAfter: 19 }
  - { name: Maundy Thursday, easter: -3 }
  - { name: Good Friday, easter: -2 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Ascension Day, easter: 43 }
  - { name: Corpus Christi, easter: 64 }
  - { name: Sacred Heart, easter: 71 }
  - { name: Saints Peter and Paul, month: 6, weekday: monday, onOrAfter: 29 }
  - { name: Independence Day, month: 7, day: 20 }
  - { name: Battle of Boyacá, month: 8, day: 7 }
  - { name: Assumption, month: 8, weekday: monday, onOrAfter: 15 }
  - { name: Columbus Day, month: 10, weekday: monday, onOrAfter: 12 }
  - { name: All Saints' Day, month: 11, weekday: monday, onOrAfter: 1 }
  - { name: Independence of Cartagena, month: 11, weekday: monday, onOrAfter: 11 }
  - { name: Immaculate Conception, month: 12, day: 8 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Last weekday of the year, month: 12, day: 31, observed: friday-before }
closed: []
open: []
