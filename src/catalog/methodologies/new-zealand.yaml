id: new-zealand
name: New Zealand
description: >-
  The New Zealand members of the global index, with dividends grossed up by 30% tax. It is the standard index of section 15
  of the Russell Global Indexes construction rules.
class: standard
currency: NZD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
parent: global-nz
reviews: { use: global }
maintenance: { use: global, labels: null }
returns: { grossUp: 0.3 }
