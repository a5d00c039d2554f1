id: XASX
name: Australian Securities Exchange
timeZone: Australia/Sydney
closes: '16:00'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1, observed: next-free-weekday }
  - { name: Australia Day, month: 1, day: 26, observed: next-free-weekday }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Anzac Day, month: 4, day: 25 }
  - { name: Sovereign's Birthday, month: 6, weekday: monday, nth: 2 }
  - { name: Christmas Day, month: 12, day: 25, observed: next-free-weekday }
  - { name: Boxing Day, month: 12, day: 26, observed: next-free-weekday }
closed:
  [
    2010-04-26, 2011-04-26, 2022-09-22,
  ]
open: []
