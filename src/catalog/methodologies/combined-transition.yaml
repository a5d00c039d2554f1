extends: combined
id: combined-transition
name: Combined Global Transition
description: The combined index for the six months before it goes live. It ceases when that launches.
base: { date: 2017-12-15, level: 1000 }
