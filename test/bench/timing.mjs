import { performance } from 'node:perf_hooks';

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

/** The times of some runs, one after another. `work` gets the run's number. */
export async function times(runs, work) {
  const found = [];
  for (let run = 0; run < runs; run++) found.push((await timed(() => work(run))).ms);
  return found;
}

export async function median(runs, work) {
  return quantile(await times(runs, work), 0.5);
}

/** Several works' median times, or another quantile. They take turns, so that a slow spell of the machine falls on all alike. */
export async function inTurn(runs, works, share = 0.5) {
  const found = Object.fromEntries(Object.keys(works).map((name) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const [name, work] of Object.entries(works)) found[name].push((await timed(() => work(run))).ms);
  }
  return Object.fromEntries(Object.entries(found).map(([name, ms]) => [name, quantile(ms, share)]));
}

/** A row of the results. The target is the largest ratio allowed or, with `atLeast`, the smallest. */
export function versus(name, ours, peer, target, { unit = 'ms', atLeast = false } = {}) {
  const ratio = ours / peer;
  return {
    name,
    ours,
    peer,
    ratio,
    target,
    met: target === null ? null : atLeast ? ratio >= target : ratio <= target,
    unit,
  };
}

/** A row with no peer. The target is in the row's own unit. */
export function alone(name, ours, unit, target = null) {
  return { name, ours, peer: null, ratio: null, target, met: target === null ? null : ours < target, unit };
}
