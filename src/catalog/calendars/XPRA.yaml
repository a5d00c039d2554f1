id: XPRA
name: Prague Stock Exchange
timeZone: Europe/Prague
closes: '16:20'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Good Friday, easter: -2, from: 2013 }
  - { name: Easter Monday, easter: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Liberation Day, month: 5, day: 8 }
  - { name: Saints Cyril and Methodius, month: 7, day: 5 }
  - { name: Jan Hus Day, month: 7, day: 6 }
  - { name: Statehood Day, month: 9, day: 28 }
  - { name: Independence Day, month: 10, day: 28 }
  - { name: Freedom and Democracy Day, month: 11, day: 17 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
  - { name: New Year's Eve, month: 12, day: 31 }
closed: []
open: []
