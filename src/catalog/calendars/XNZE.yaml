id: XNZE
name: New Zealand Exchange
timeZone: Pacific/Auckland
closes: '16:45'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1, observed: next-free-weekday }
  - { name: Day after New Year, month: 1, day: 2, observed: next-free-weekday }
  - { name: Waitangi Day, month: 2, day: 6, until: 2013 }
  - { name: Waitangi Day, month: 2, day: 6, observed: next-free-weekday, from: 2014 }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Anzac Day, month: 4, day: 25, until: 2013 }
  - { name: Anzac Day, month: 4, day: 25, observed: next-free-weekday, from: 2014 }
  - { name: Sovereign's Birthday, month: 6, weekday: monday, nth: 1 }
  - { name: Labour Day, month: 10, weekday: monday, nth: 4 }
  - { name: Christmas Day, month: 12, day: 25, observed: next-free-weekday }
  - { name: Boxing Day, month: 12, day: 26, observed: next-free-weekday }
closed:
  [
    2022-06-24, 2022-09-26, 2023-07-14, 2024-06-28, 2025-06-20, 2026-07-10, 2027-06-25,
  ]
open: []
