id: combined
name: Combined Global
description: >-
  The US 3,000 with the rest of the regional family, each security once. It is the FTSE RGI of the alignment consultation
  of August 2017.
class: standard
currency: USD
calendar: weekdays
base: { date: 2018-06-22, level: 1000 }
parent: geis
universe: { currency: USD, beyondParent: true, ownMembers: { us_3000: 'true' } }
reviews: { use: geis-aligned }
maintenance: { use: geis-aligned, labels: { country: [country, market] } }

measures:
  addtv_usd_24m: { measure: traded-value, months: 24, currency: USD }

steps:
  # The US 3,000, by the global family's rules. It is chosen in June, and takes in only new issues in between.
  - { id: standing, step: label, reviews: [quarterly], where: { previous.us_3000: 'true' }, as: stands, otherwise: 'true' }
  - { id: type, use: global, track: us_3000, exempt: &stands { stands: 'true' } }
  - { id: exchange, use: global, track: us_3000, exempt: *stands }
  - { id: listings, use: global, track: us_3000, exempt: *stands }
  - { id: offering, use: global, track: us_3000, exempt: *stands, reviews: [quarterly] }
  - { id: home-country, use: global, track: us_3000, exempt: *stands }
  - { id: us, step: screen, alsoFor: [spin-off], track: us_3000, exempt: *stands, field: country, in: US }
  - { id: share-class, use: global, track: us_3000, exempt: *stands }
  - { id: minimum-size, use: global, track: us_3000, exempt: *stands }
  - { id: provisional, step: select, track: us_3000, per: company, count: 3000, as: provisional }
  - { id: float, use: global, track: us_3000, exempt: *stands }
  - { id: primary-listing, use: global, track: us_3000, exempt: *stands }
  - { id: capture-us, step: select, track: us_3000, exempt: *stands, per: company, count: 3000 }

  # The rest is the parent, its US companies included. A share class that is in both is held as the US 3,000 holds it.
  - { id: rest, step: screen, where: { us_3000: 'false' }, field: in_parent, in: 'true' }
  - { id: once, step: one-per, per: share_class, by: cap, prefer: { us_3000: 'true' } }
  - { id: nationality, step: label, where: { us_3000: 'false' }, as: country, first: parent.country }
  - { id: us-nationality, step: label, where: { us_3000: 'true' }, as: country, otherwise: US }

  - { id: size, step: label, as: size, first: parent.size, otherwise: micro }
  - { id: scheme, use: geis }
  - { id: market, use: geis }
  - { id: korea, step: label, where: { country: KR }, as: market, otherwise: korea }

dimensions: [us_3000, market, country, size]
cuts:
  markets:
    developed: { name: Developed, where: { market: [developed, korea] } }
    emerging: { name: Emerging, where: { market: emerging } }
    developed-ex-korea: { name: Developed less South Korea, where: { market: developed } }
    emerging-plus-korea: { name: Emerging plus South Korea, where: { market: [emerging, korea] } }
  countries:
    us: { use: global }
    kr: { use: global }
    ex-us: { use: global }
  parts:
    us-3000: { name: US 3000, where: { us_3000: 'true' } }
    ex-us-3000: { name: ex-US 3000, where: { us_3000: 'false' } }
  sizes:
    standard: { use: geis }
    large: { use: geis }
    mid: { use: geis }
    small: { use: geis }
    micro: { use: geis }
generate:
  - [[all, markets, countries], [all, sizes]]
  - [[all, developed], parts]
