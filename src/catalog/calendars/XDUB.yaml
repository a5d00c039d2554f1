id: XDUB
name: Euronext Dublin
timeZone: Europe/Dublin
closes: '16:28'
knownFrom: 2010-01-01
knownThrough: 2027-12-31
weekend: [saturday, sunday]
holidays:
  - { name: New Year's Day, month: 1, day: 1, observed: next-free-weekday }
  - { name: Good Friday, easter: -2 }
  - { name: Easter Monday, easter: 1 }
  - { name: Labour Day, month: 5, day: 1, from: 2019 }
  - { name: May bank holiday, month: 5, weekday: monday, nth: 1, until: 2018 }
  - { name: May bank holiday, month: 5, weekday: monday, nth: 1, from: 2021 }
  - { name: June bank holiday, month: 6, weekday: monday, nth: 1, until: 2018 }
  - { name: Christmas Day, month: 12, day: 25, observed: next-free-weekday }
  - { name: Saint Stephen's Day, month: 12, day: 26, observed: next-free-weekday }
closed:
  [
    2018-03-02,
  ]
open: []
