id: XMIL
name: Borsa Italiana
timeZone: Europe/Rome
closes: '17:30'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Assumption, month: 8, day: 15 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
  - { name: New Year's Eve, month: 12, day: 31 }
closed: []
open: []
