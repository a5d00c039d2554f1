extends: combined
id: global-transition
name: Global Transition
description: >-
  The combined index with South Korea as an emerging market. It ceases when the global family takes these rules as its own
  next version.
base: { date: 2017-12-15, level: 1000 }

cuts:
  markets:
    developed: { name: Developed, where: { market: developed } }
    emerging: { name: Emerging Markets, where: { market: [emerging, korea] } }
