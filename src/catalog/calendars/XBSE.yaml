id: XBSE
name: Bucharest Stock Exchange
timeZone: Europe/Bucharest
closes: '17:45'
knownFrom: 2010-01-01
knownThrough: 2024-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Day after New Year, month: 1, day: 2 }
  - { name: Union Day, month: 1, day: 24 }
  - { name: Orthodox Good Friday, orthodoxEaster: -2 }
  - { name: Orthodox Easter Monday, orthodoxEaster: 1 }
  - { name: Labour Day, month: 5, day: 1 }
  - { name: Children's Day, month: 6, day: 1 }
  - { name: Orthodox Whit Monday, orthodoxEaster: 50 }
  - { name: Assumption, month: 8, day: 15 }
  - { name: Saint Andrew's Day, month: 11, day: 30 }
  - { name: National Day, month: 12, day: 1 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
closed: []
open: []
