id: XMEX
name: Bolsa Mexicana de Valores
timeZone: America/Mexico_City
closes: '15:00'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Constitution Day, month: 2, weekday: monday, nth: 1 }
  - { name: Birthday of Benito Juárez, month: 3, weekday: monday, nth: 3 }
  - { name: Maundy Thursday, easter: -3 }
  - { name: Good Friday, easter: -2 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Independence Day, month: 9, day: 16 }
  - { name: Day of the Dead, month: 11, day: 2 }
  - { name: Revolution Day, month: 11, weekday: monday, nth: 3 }
  - { name: Our Lady of Guadalupe, month: 12, day: 12 }
  - { name: Christmas Day, month: 12, day: 25 }
closed:
  [
    2010-09-17,
  ]
open: []
