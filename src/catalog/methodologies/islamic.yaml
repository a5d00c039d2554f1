id: islamic
name: Islamic Global
description: >-
  The members of the global index that pass the Shariah screens, with purified dividends. It follows section 11 of the
  Russell Global Indexes construction rules.
class: screened
currency: USD
calendar: weekdays
base: { date: 2014-06-27, level: 1000 }
parent: global
universe: { currency: USD }
returns: { purification: impure_ratio }
maintenance: { use: global, labels: { size: [size], blended: [style] } }

# Each reads the data of its last day. From the announcement, the pro-forma shows what the data so far would give.
reviews:
  - kind: screening
    months: [3, 9]
    announcement: { day: 15 }
    cutOff: { businessDay: -1 }
    afterClose: { businessDay: -1 }
  - kind: screening
    months: [6]
    announcement: { weekday: friday, nth: 2 }
    cutOff: { weekday: friday, nth: 4 }
    afterClose: { weekday: friday, nth: 4 }
  - kind: screening
    months: [12]
    announcement: { weekday: friday, nth: 2 }
    cutOff: { weekday: friday, nth: 3 }
    afterClose: { weekday: friday, nth: 3 }

measures:
  accounts_age:
    measure: report-age
    of: &accounts [cash_usd, receivables_usd, debt_usd, interest_securities_usd, interest_income_usd,
                   prohibited_revenue_usd, revenue_usd]
  removed: { measure: removed-since, of: *accounts }

steps:
  - { id: sector, use: global }
  - { id: listings, use: global, alsoFor: &daily [spin-off, restructuring], exempt: { type: [adr, gdr, depositary-receipt] } }

  # The ratios. Every one is worked out before any is tested, so that the board's report has them all.
  - id: average-cap
    step: compute
    alsoFor: *daily
    note: The company's total capitalisation, with the classes that the parent does not hold.
    as: company_average_cap
    sum: average_cap_usd
    per: company
    otherClasses:
      type: [common, ordinary, reit, preferred, a-share, b-share, c-share, h-share, k-share, n-share, registered, bearer,
             savings, investment-share, investment-certificate, voting-certificate, participation-certificate,
             dividend-right-certificate, equity-certificate, income-trust, llc]
  - { id: liquid-ratio, step: compute, alsoFor: *daily, as: liquid_ratio, sum: [cash_usd, receivables_usd],
      over: company_average_cap }
  - { id: debt-ratio, step: compute, alsoFor: *daily, as: debt_ratio, sum: debt_usd, over: company_average_cap }
  - { id: interest-ratio, step: compute, alsoFor: *daily, as: interest_ratio, sum: [cash_usd, interest_securities_usd],
      over: company_average_cap }
  - { id: impure-ratio, step: compute, alsoFor: *daily, as: impure_ratio, sum: [interest_income_usd, prohibited_revenue_usd],
      over: revenue_usd }

  - { id: preferred, step: screen, alsoFor: *daily, field: type, notIn: [preferred, savings] }
  - id: recent-accounts
    step: screen
    alsoFor: [spin-off]
    note: Figures from the last two calendar quarters, unless the Shariah board has made an exception.
    field: accounts_age
    atMost: 2
    exempt: { shariah_exception: 'true' }
  - { id: removed, step: screen, note: One that was removed returns only on newer accounts., field: removed, atMost: 0 }
  - { id: liquid-assets, step: screen, alsoFor: *daily, field: liquid_ratio, atMost: 0.7 }
  - { id: debt, step: screen, alsoFor: *daily, field: debt_ratio, atMost: 0.33 }
  - { id: interest-bearing, step: screen, alsoFor: *daily, field: interest_ratio, atMost: 0.33 }
  - { id: impure-income, step: screen, alsoFor: *daily, field: impure_ratio, atMost: 0.05 }

dimensions: [market, country, sector, size, style]
cuts:
  regions:
    ex-us: { use: global }
    developed: { use: global }
    developed-ex-us: { use: global }
    emerging: { use: global }
    europe: { use: global }
    asia-pacific: { use: global }
    asia-pacific-ex-japan: { use: global }
    gcc: { name: GCC, where: { country: [AE, BH, KW, OM, QA, SA] } }
    mena: { name: MENA, where: { country: [AE, BH, EG, JO, KW, MA, OM, QA, SA, TN] } }
  countries: { use: global }
  sectors: { use: global }
  sizes: { large: { use: global }, small: { use: global } }
  styles: { use: global }
generate:
  - [[all, regions], [all, sizes]]
  - [[countries, sectors, styles]]
