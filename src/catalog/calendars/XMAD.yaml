id: XMAD
name: Bolsa de Madrid
timeZone: Europe/Madrid
closes: '17:30'
knownFrom: 2010-01-01
knownThrough: 2026-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
closed:
  [
    2010-12-24, 2010-12-31, 2021-12-24, 2021-12-31, 2024-12-24, 2024-12-31,
  ]
open: []
