id: XTSE
name: Toronto Stock Exchange
timeZone: America/Toronto
closes: '16:00'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1, observed: next-free-weekday }
  - { name: Family Day, month: 2, weekday: monday, nth: 3 }
  - { name: Good Friday, easter: -2 }
  - { name: Victoria Day, month: 5, weekday: monday, onOrAfter: 18 }
  - { name: Canada Day, month: 7, day: 1, observed: next-free-weekday }
  - { name: Civic Holiday, month: 8, weekday: monday, nth: 1 }
  - { name: Labour Day, month: 9, weekday: monday, nth: 1 }
  - { name: Thanksgiving Day, month: 10, weekday: monday, nth: 2 }
  - { name: Christmas Day, month: 12, day: 25, observed: next-free-weekday }
  - { name: Boxing Day, month: 12, day: 26, observed: next-free-weekday }
closed: []
open: []
