id: BVMF
name: B3, São Paulo
timeZone: America/Sao_Paulo
closes: '18:00'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: São Paulo's anniversary, month: 1, day: 25, until: 2021 }
  - { name: Carnival Monday, easter: -48 }
  - { name: Carnival Tuesday, easter: -47 }
  - { name: Good Friday, easter: -2 }
  - { name: Tiradentes, month: 4, day: 21 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Corpus Christi, easter: 60 }
  - { name: Constitutionalist Revolution, month: 7, day: 9, until: 2021 }
  - { name: Independence Day, month: 9, day: 7 }
  - { name: Our Lady of Aparecida, month: 10, day: 12 }
  - { name: All Souls' Day, month: 11, day: 2 }
  - { name: Republic Day, month: 11, day: 15 }
  - { name: Black Consciousness Day, month: 11, day: 20, until: 2019 }
  - { name: Black Consciousness Day, month: 11, day: 20, from: 2024 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Last weekday of the year, month: 12, day: 31, observed: friday-before }
closed:
  [
    2014-06-12, 2020-11-20,
  ]
open:
  [
    2020-07-09,
  ]
