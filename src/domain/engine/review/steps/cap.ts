import { ROUNDING, sum } from '../../../base/statistics.js';
import { fraction, listOf, text } from '../../settings/scalars.js';
import { WEIGHT_TOLERANCE } from '../../state/constraints.js';
import { type Candidate, floatCapOf } from '../candidates/candidate.js';
import { nearestWeights } from '../constraints/nearest-weights.js';
import type { Bound } from '../constraints/scaled-weights.js';
import { because } from '../findings/reasons.js';
import type { StepRun } from '../step-run/step-run.js';
import { defineStep } from '../step-run/step.js';
import { breachOf, type WeightLimit } from '../step-run/weight-limits.js';
import { capped } from './capping.js';

interface Settings {
  readonly limit: number;
  readonly per: string;
  readonly within?: readonly string[];
}

/** A group of `within`, or the whole index. */
interface Part {
  readonly label: string;
  /** Those that the step sees, by their groups of `per`. */
  readonly groups: WeightLimit['groups'];
  readonly seen: readonly Candidate[];
  /** Those that `where` leaves out. */
  readonly others: readonly Candidate[];
}

type WeightOf = (candidate: Candidate) => number;

/** What a cap makes of the weights, and the members of each group that it holds down. */
interface Capping {
  readonly weights: ReadonlyMap<Candidate, number>;
  readonly held: readonly { stated: Pick<WeightLimit, 'per' | 'limit'>; members: readonly Candidate[] }[];
}

async function partsOf(run: StepRun, { per, within = [] }: Settings, index: readonly Candidate[]): Promise<Part[]> {
  const isSeen = new Set(run.candidates);
  const parts: Part[] = [];
  for (const [label, lines] of await run.groups(within, index)) {
    const seen = lines.filter((line) => isSeen.has(line));
    const others = lines.filter((line) => !isSeen.has(line));
    parts.push({ label, groups: [...(await run.groups([per], seen))], seen, others });
  }
  return parts;
}

/** One cap. Those that it sees keep their joint weight, and the others take only what those cannot hold. */
function capAlone(
  run: StepRun,
  stated: Settings,
  parts: readonly Part[],
  index: readonly Candidate[],
  weightOf: WeightOf,
): Capping {
  const { limit, per } = stated;
  const whole = sum(index, weightOf);
  const scale = index.at(0)?.weight === undefined ? 1 : whole;
  const weights = new Map<Candidate, number>();
  const held: Capping['held'][number][] = [];
  for (const { label, groups, seen, others } of parts) {
    const before = groups.map(([, members]) => sum(members, weightOf));
    const count = before.filter((weight) => weight > 0).length;
    const [wanted, rest] = [sum(seen, weightOf) / whole, sum(others, weightOf) / whole];
    const share = rest > 0 ? Math.min(wanted, count * limit) : wanted;
    for (const other of others) {
      weights.set(other, (weightOf(other) / whole) * (rest > 0 ? 1 + (wanted - share) / rest : 1) * scale);
    }
    if (groups.length === 0) continue;
    const after =
      capped(before, limit / share) ??
      run.escalate(
        `a cap of ${limit} per ${per} is impossible with only ${count} that have any weight${label && ` in ${label}`}.`,
      );
    groups.forEach(([, members], i) => {
      for (const member of members) {
        weights.set(member, before[i] > 0 ? (weightOf(member) / before[i]) * after[i] * share * scale : 0);
      }
      if (after[i] === limit / share || share < wanted) held.push({ stated, members });
    });
  }
  return { weights, held };
}

/** Several caps at once. The parts keep their weights, and if they can, so do those that the last cap sees. */
function capTogether(run: StepRun, parts: readonly Part[], index: readonly Candidate[], weightOf: WeightOf): Capping {
  const { limits } = run.review;
  const whole = sum(index, weightOf);
  const start = index.map((candidate) => weightOf(candidate) / whole);
  const positionOf = new Map(index.map((candidate, i) => [candidate, i]));
  const positions = (members: readonly Candidate[]): number[] => members.flatMap((one) => positionOf.get(one) ?? []);
  const kept = (members: readonly Candidate[]): Bound => {
    const total = sum(members, weightOf) / whole;
    return { positions: positions(members), atLeast: total, atMost: total };
  };
  const groups = limits.flatMap((stated) => stated.groups.map(([, members]) => ({ stated, members })));
  const caps = groups.map(({ stated, members }) => ({
    positions: positions(members),
    atLeast: 0,
    atMost: stated.limit,
  }));
  const keeping = (sets: readonly (readonly Candidate[])[]): number[] | undefined =>
    nearestWeights(start, [...caps, ...sets.map(kept)]);
  const isPartial = parts.some(({ others }) => others.length > 0);
  const weights =
    (isPartial ? keeping(parts.flatMap(({ seen, others }) => [seen, others])) : undefined) ??
    keeping(parts.map(({ seen, others }) => [...seen, ...others])) ??
    run.escalate(`the caps of ${limits.map(({ limit, per }) => `${limit} per ${per}`).join(' and ')} cannot all hold.`);
  return {
    weights: new Map(index.map((candidate, i) => [candidate, weights[i]])),
    held: groups.filter(({ stated }, g) => sum(caps[g].positions, (i) => weights[i]) > stated.limit - WEIGHT_TOLERANCE),
  };
}

export const cap = defineStep({
  name: 'cap',
  topic: 'construction',
  setsWeights: true,
  description:
    'Holds each security, or each group, to a greatest weight. With no earlier weights it starts from float cap.',
  settings: {
    limit: fraction.describe('A share of the whole index.'),
    per: text.default('security').describe('The field whose groups are capped, such as company or country.'),
    within: listOf(text).optional().describe('Fields whose groups keep their weight, and spread an excess inside.'),
  },
  async run(run, rules) {
    const { data, universe, limits } = run.review;
    const index = data.engine.capsOfWholeIndex ? universe.filter(({ isOut }) => !isOut) : run.candidates;
    const weightOf: WeightOf = (candidate) => (candidate.isOut ? 0 : (candidate.weight ?? floatCapOf(candidate)));
    const parts = await partsOf(run, rules, index);
    const unweighted = index.filter(({ weight }) => weight === undefined);
    if (data.engine.capsOfWholeIndex && unweighted.length > 0 && unweighted.length < index.length) {
      run.escalate(`its limit is a share of the index, and no earlier step gives ${unweighted[0].security} a weight.`);
    }

    let capping = capAlone(run, rules, parts, index, weightOf);
    if (data.engine.capsHoldTogether) {
      const { weights } = capping;
      const total = sum([...weights.values()], (weight) => weight);
      const breaksEarlier = limits.some((earlier) =>
        breachOf(earlier, (one) => (weights.get(one) ?? 0) / total, ROUNDING),
      );
      limits.push({ step: run.id, per: rules.per, limit: rules.limit, groups: parts.flatMap(({ groups }) => groups) });
      if (breaksEarlier) capping = capTogether(run, parts, index, weightOf);
    }

    const whole = sum(index, weightOf);
    for (const { stated, members } of capping.held) {
      const before = sum(members, weightOf) / whole;
      for (const member of members) run.note(member, because('capped', { per: stated.per }), before, stated.limit);
    }
    for (const [candidate, weight] of capping.weights) candidate.weight = weight;
  },
});
