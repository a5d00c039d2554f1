id: XHEL
name: Nasdaq Helsinki
timeZone: Europe/Helsinki
closes: '18:30'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Epiphany, month: 1, day: 6 }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Ascension Day, easter: 39 }
  - { name: Midsummer Eve, month: 6, weekday: friday, onOrAfter: 19 }
  - { name: Independence Day, month: 12, day: 6 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
  - { name: New Year's Eve, month: 12, day: 31 }
closed: []
open: []
