# A second version of geis, and so it keeps that id: propose it with `change propose`.
extends: geis
description: >-
  The regional family as the alignment consultation proposes it: micro caps, one reconstitution in June, and three
  quarterly reviews that rank and test every member again, behind wider buffers.

reviews:
  - kind: reconstitution
    months: [6]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { weekday: friday, nth: 4 }
  - kind: quarterly
    months: [3, 9, 12]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { weekday: friday, nth: 3 }

# The usual dates of this timing are those of the reviews above.
maintenance: { updates: { timing: quarterly } }

steps:
  - id: size
    rest: micro
    floor: { field: float_cap, enter: 25000000, stay: 20000000 }
    multiplier: 1.25
    multiplierAt: [quarterly]

generate:
  - [[all, markets, regions], [all, sizes, micro]]
