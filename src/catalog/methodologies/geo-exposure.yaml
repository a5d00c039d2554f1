id: geo-exposure
name: Developed Large Cap EM GeoExposure
description: >-
  The 400 developed-market companies that are most exposed to emerging markets, weighted by their rank. It follows the
  Russell Developed Large Cap EM GeoExposure Index ground rules, version 3.2.
class: alternatively-weighted
currency: USD
calendar: weekdays
base: { date: 2017-09-15, level: 1000 }
parent: geis-developed-standard
universe: { currency: USD, shares: announced }
weightsHoldAt: cut-off
maintenance: { shareChanges: weight-neutral, rights: weight-neutral, mergers: exchange-holdings }

reviews:
  - kind: annual
    months: [9]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { weekday: friday, nth: 3 }

steps:
  - step: gravity
    as: em_revenue_usd
    classification: [geis_market, market]
    segment: [emerging, advanced-emerging, secondary-emerging]
    smoothing: [0.834, 0.135, 0.031]
    regions:
      north-america: [CA, US]
      latin-america: [AR, BR, CL, CO, JM, MX, PE, TT]
      americas: [CA, US, AR, BR, CL, CO, JM, MX, PE, TT]
      europe: [AT, BE, BG, CH, CY, CZ, DE, DK, EE, ES, FI, FR, GB, GR, HR, HU, IE, IS, IT, LT, LU, LV, MK, MT, NL, 'NO', PL,
               PT, RO, RS, RU, SE, SI, SK, TR, UA]
      middle-east-africa: [AE, BH, BW, EG, GA, GH, IL, JO, KE, KW, MA, MU, NA, NG, OM, QA, SA, TN, TZ, ZA, ZM]
      emea: [AT, BE, BG, CH, CY, CZ, DE, DK, EE, ES, FI, FR, GB, GR, HR, HU, IE, IS, IT, LT, LU, LV, MK, MT, NL, 'NO', PL,
             PT, RO, RS, RU, SE, SI, SK, TR, UA, AE, BH, BW, EG, GA, GH, IL, JO, KE, KW, MA, MU, NA, NG, OM, QA, SA, TN, TZ,
             ZA, ZM]
      asia: [BD, CN, HK, ID, IN, JP, KG, KR, KZ, LK, MY, PH, PK, SG, TH, TW, VN]
      asia-pacific: [BD, CN, HK, ID, IN, JP, KG, KR, KZ, LK, MY, PH, PK, SG, TH, TW, VN, AU, NZ, PG]
      greater-china: [CN, HK, TW]

  - { id: revenue, step: compute, as: revenue_usd, max: revenue_usd, per: company }
  - { id: exposure, step: compute, as: em_share, sum: em_revenue_usd, over: revenue_usd }
  - { id: size, step: compute, as: company_float_cap, sum: float_cap, per: company }

  - id: score
    step: rank-score
    as: exposure_score
    per: company
    factors:
      - { field: em_share, weight: 0.5 }
      - { field: em_revenue_usd, weight: 0.25 }
      - { field: company_float_cap, weight: 0.25 }

  - step: select
    by: exposure_score
    per: company
    shared: true
    ties: [em_share, company_float_cap]
    count: 400
    membersStayTo: 480
  - { step: expect, per: company, atLeast: 400 }

  - { step: weight, method: by-rank, by: exposure_score, per: company, shared: true, ties: [em_share, company_float_cap] }
  - { step: cap, per: company, limit: 0.05 }
