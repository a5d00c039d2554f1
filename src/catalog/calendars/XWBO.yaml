id: XWBO
name: Wiener Börse
timeZone: Europe/Vienna
closes: '17:30'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Epiphany, month: 1, day: 6, until: 2018 }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Ascension Day, easter: 39, until: 2018 }
  - { name: Whit Monday, easter: 50, until: 2022 }
  - { name: Corpus Christi, easter: 60, until: 2018 }
  - { name: Assumption, month: 8, day: 15, until: 2018 }
  - { name: National Day, month: 10, day: 26 }
  - { name: All Saints' Day, month: 11, day: 1, until: 2018 }
  - { name: Immaculate Conception, month: 12, day: 8, until: 2018 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
  - { name: Last weekday of the year, month: 12, day: 31, observed: friday-before, until: 2015 }
  - { name: New Year's Eve, month: 12, day: 31, from: 2016 }
closed: []
open: []
