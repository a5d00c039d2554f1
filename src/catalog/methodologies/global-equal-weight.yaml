extends: equal-weight
id: global-equal-weight
name: Global Equal Weight
description: The global index, equally weighted by sector, less its least liquid members.
parent: global
dimensions: [tier]
maintenance: { labels: { tier: [tier] } }

steps:
  - id: liquidity
    step: hurdle
    before: sector
    note: Large caps set the bar, 1.96 deviations below the mean of their logs. Small caps need half of it.
    field: addtv_usd
    bar: log-normal
    deviations: 1.96
    among: { parent.size: { notIn: small } }
    reduced: { for: { parent.size: small }, times: 0.5 }

  # Weights combine in a merger only within a tier.
  - { id: tier, step: group, field: parent.size, as: tier, groups: { small: [] }, otherwise: large }
