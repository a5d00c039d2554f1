import { meetConstraints } from '../../src/domain/engine/review/constraints/meet-constraints.js';
import { Random } from '../../src/modules/demo/market/random.js';
import { isFeasible } from './linear-program.js';

// CASES=2000 runs more.
const CASES = Number(process.env.CASES ?? 200);
const total = (values) => values.reduce((a, b) => a + b, 0);

/** Weights for up to eight securities, and limits near the edge of what can hold. */
function randomCase(seed) {
  const random = new Random(`constraints ${seed}`);
  const keys = Array.from({ length: 3 + random.below(6) }, (_, i) => `S${i}`);
  const weights = (among) => {
    const sizes = among.map(() => 0.01 + random.next() ** 3);
    return new Map<string, number>(among.map((key, i) => [key, sizes[i] / total(sizes)]));
  };
  const parted = (count) => {
    const labels = keys.map(() => random.below(count));
    return [...new Set(labels)].map((label) => ({
      label: String(label),
      securities: keys.filter((_, i) => labels[i] === label),
    }));
  };
  const singles = keys.map((key) => ({ label: key, securities: [key] }));
  const parent = weights(keys);
  const limit = (name, groups) => {
    const [atMost, atLeast, within] = [
      random.between(0.95, 2.5) / groups.length,
      random.between(0, 1.02) / groups.length,
      random.pick([0, 0.02, 0.1]),
    ];
    const nearParent = ({ securities }) => {
      const weight = total(securities.map((key) => parent.get(key)));
      return { atLeast: weight - within, atMost: weight + within };
    };
    const rangeOf = random.pick<any>([() => ({ atMost }), () => ({ atMost }), () => ({ atLeast }), nearParent]);
    return { kind: 'groups', name, groups: groups.map((group) => ({ ...group, ...rangeOf(group) })) };
  };
  const concentration = { above: random.between(0.6, 1.6) / keys.length, sumAtMost: random.between(0.2, 0.8) };
  const own = [
    limit('security', singles),
    limit('sector', parted(3)),
    limit('country', parted(2)),
    {
      kind: 'concentration',
      name: 'concentration',
      ...concentration,
      groups: random.chance(0.7) ? singles : parted(8),
    },
    {
      kind: 'turnover',
      name: 'turnover',
      atMost: random.between(0.1, 1.5),
      present: weights([...keys.slice(1), 'leaver']),
    },
  ].filter(() => random.chance(0.6));
  return { keys, start: weights(keys), own };
}

/** By linear programming over the weights and their rises, for every choice of the large groups. */
function canHold(keys, constraints) {
  const row = (securities, sign = 1, rises = []) => [
    ...keys.map((key) => sign * securities.includes(key)),
    ...keys.map((key) => -rises.includes(key)),
  ];
  const rows: any[] = [
    [row(keys), 1],
    [row(keys, -1), -1],
  ];
  let choices = [[]];
  for (const { kind, groups, present, atMost, above, sumAtMost } of constraints) {
    if (kind === 'turnover') {
      rows.push(...keys.map((key) => [row([key], 1, [key]), present.get(key) ?? 0]), [
        row([], 1, keys).map((one) => -one),
        atMost / 2,
      ]);
    } else if (kind === 'groups') {
      for (const { securities, atLeast = 0, atMost: most = 1 } of groups)
        rows.push([row(securities), most], [row(securities, -1), -atLeast]);
    } else {
      choices = Array.from({ length: 2 ** groups.length }, (_, bits) => {
        const large = groups.filter((_, g) => bits & (1 << g));
        const small = groups
          .filter((group) => !large.includes(group))
          .map(({ securities }) => [row(securities), above]);
        return (
          large.length * above < sumAtMost && [
            ...small,
            [row(large.flatMap(({ securities }) => securities)), sumAtMost],
          ]
        );
      }).filter(Boolean);
    }
  }
  return isFeasible(rows) && choices.some((choice) => isFeasible([...rows, ...choice]));
}

function holds({ kind, groups, present, atMost, above, sumAtMost }: any, weights) {
  const sums = groups?.map(({ securities }) => total(securities.map((key) => weights.get(key))));
  if (kind === 'concentration') return total(sums.filter((sum) => sum > above + 1e-10)) <= sumAtMost + 1e-10;
  if (kind === 'groups')
    return groups.every(
      ({ atLeast = 0, atMost: most = 1 }, g) => sums[g] >= atLeast - 1e-10 && sums[g] <= most + 1e-10,
    );
  const all = [...new Set([...present.keys(), ...weights.keys()])];
  return total(all.map((key) => Math.abs((weights.get(key) ?? 0) - (present.get(key) ?? 0)))) <= atMost + 1e-10;
}

test('on random weights and limits, every limit holds, or those named cannot, although any fewer can', () => {
  const [faults, counts] = [[], { met: 0, refused: 0 }];
  for (let seed = 0; seed < CASES; seed++) {
    const { keys, start, own } = randomCase(seed);
    const { weights, conflict } = meetConstraints(start, { earlier: [], own: own as any }, []);
    counts[weights ? 'met' : 'refused']++;
    if (weights) {
      const found = new Map(keys.map((key, i) => [key, weights[i]]));
      const isWhole = Math.abs(total(weights) - 1) < 1e-10 && weights.every((weight) => weight >= 0);
      if (!isWhole || !own.every((one) => holds(one, found))) faults.push(`${seed}: a limit is broken`);
    } else if (canHold(keys, conflict)) faults.push(`${seed}: ${conflict.map(({ name }) => name)} can hold`);
    else if (
      !conflict.every((left) =>
        canHold(
          keys,
          conflict.filter((one) => one !== left),
        ),
      )
    )
      faults.push(`${seed}: too many are named`);
  }
  expect(faults).toEqual([]);
  expect(Math.min(counts.met, counts.refused)).toBeGreaterThan(CASES / 5);
});
