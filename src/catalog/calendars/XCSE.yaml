id: XCSE
name: Nasdaq Copenhagen
timeZone: Europe/Copenhagen
closes: '17:00'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1 }
  - { name: Maundy Thursday, easter: -3 }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Great Prayer Day, easter: 26, until: 2023 }
  - { name: Ascension Day, easter: 39 }
  - { name: Day after Ascension, easter: 40 }
  - { name: Whit Monday, easter: 50 }
  - { name: Constitution Day, month: 6, day: 5 }
  - { name: Christmas Eve, month: 12, day: 24 }
  - { name: Christmas Day, month: 12, day: 25 }
  - { name: Second Day of Christmas, month: 12, day: 26 }
  - { name: New Year's Eve, month: 12, day: 31 }
closed: []
open: []
