id: XWAR
name: Warsaw Stock Exchange
timeZone: Europe/Warsaw
closes: '17:00'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Epiphany, month: 1, day: 6, from: 2011 }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Constitution Day, month: 5, day: 3 }
  - { name: Corpus Christi, easter: 60 }
  - { name: Assumption, month: 8, day: 15 }
  - { name: All Saints' Day, month: 11, day: 1 }
  - { name: Independence Day, month: 11, day: 11 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
  - { name: New Year's Eve, month: 12, day: 31, from: 2011 }
closed:
  [
    2013-04-16, 2018-01-02, 2018-11-12,
  ]
open: []
