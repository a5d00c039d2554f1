import { z } from 'zod';
import { sum } from '../../../base/statistics.js';
import { listOf, positive, text, word } from '../../settings/scalars.js';
import { type Candidate, floatCapOf } from '../candidates/candidate.js';
import { because } from '../findings/reasons.js';
import { rankings, rankingSettings } from '../step-run/ranking.js';
import { defineStep } from '../step-run/step.js';
import type { StepRun } from '../step-run/step-run.js';
import { flawInGroupWeights, groupWeights, groupWeightSettings } from './group-weights.js';

const settings = {
  method: word(['equal', 'proportional', 'inverse', 'by-rank', 'tilt']),
  by: text.default('float_cap').describe('The field that weights follow, or that ranks.'),
  order: rankingSettings.order,
  per: word(['security', 'company']).optional().describe("For `by-rank`. A company's weight is split by float cap."),
  shared: rankingSettings.shared,
  ties: listOf(text).optional(),
  weights: listOf(positive)
    .optional()
    .describe('For `by-rank`, from the first place on. By default the last has 1, the next 2, and so on.'),
  tilt: positive.optional().describe('For `tilt`: what each unit of `by` adds to the float-cap weight.'),
  ...groupWeightSettings,
};

type Settings = z.output<z.ZodObject<typeof settings>>;
type CurvePoints = (candidate: Candidate) => number;

async function rankPoints(run: StepRun, rules: Settings): Promise<CurvePoints> {
  const { weights, per = 'security', ties = [] } = rules;
  const points = new Map<Candidate, number>();
  for (const { places } of await rankings(run, { ...rules, per, ties })) {
    if (weights && weights.length !== places.length)
      run.escalate(`it has ${weights.length} weights for ${places.length} members.`);
    for (const { lines, rank } of places) {
      const [own, whole] = [weights?.[rank - 1] ?? places.length + 1 - rank, sum(lines, floatCapOf)];
      for (const line of lines) points.set(line, own * (floatCapOf(line) / whole));
    }
  }
  return (candidate) => points.get(candidate) ?? NaN;
}

/** What each candidate's weight is in proportion to. */
async function pointsOf(run: StepRun, rules: Settings): Promise<CurvePoints> {
  const { method, by, tilt } = rules;
  if (method === 'equal') return () => 1;
  if (method === 'by-rank') return rankPoints(run, rules);
  const valueOf = await run.numbers(by);
  if (method !== 'tilt') return method === 'inverse' ? (candidate) => 1 / valueOf(candidate) : valueOf;
  const whole = sum(run.candidates, floatCapOf);
  return (candidate) => floatCapOf(candidate) / whole + tilt! * valueOf(candidate);
}

export const weight = defineStep({
  name: 'weight',
  topic: 'construction',
  setsWeights: true,
  description: 'Sets weights that add up to 1. One whose field is missing, or not above zero, is dropped.',
  settings,
  flaw(rules) {
    const { method, weights, per, ties, tilt } = rules;
    if ((weights ?? per ?? ties) && method !== 'by-rank')
      return '"weights", "per" and "ties" go with the method by-rank';
    if ((tilt === undefined) === (method === 'tilt')) return '"tilt" goes with the method tilt';
    return flawInGroupWeights(rules);
  },
  async run(run, rules) {
    const pointsFor = await pointsOf(run, rules);
    const isWeighable = (candidate: Candidate): boolean => {
      const points = pointsFor(candidate);
      if (points > 0 && points < Infinity) return true;
      if (rules.method === 'tilt' && points <= 0) run.drop(candidate, because('tilt-not-positive'), points);
      else run.drop(candidate, because('no-positive-value', { field: rules.by }));
      return false;
    };
    const groups = [...(await run.labelled(rules.within))]
      .map(([label, group]) => ({ label, members: group.filter(isWeighable) }))
      .filter(({ members }) => members.length > 0)
      .map((group) => ({ ...group, points: sum(group.members, pointsFor) }));
    const shares = await groupWeights(run, rules, groups);
    const whole = sum(shares, (share) => share);
    const followsCap = rules.method === 'proportional' && rules.by === 'float_cap' && rules.within.length === 0;
    for (const candidate of run.candidates) candidate.isWeightFixed = !followsCap;
    const weighted = because('weighted', { method: rules.method });
    groups.forEach(({ members, points }, g) => {
      const weights = members.map((member) => (pointsFor(member) * shares[g]) / (points * whole));
      members.forEach((member, i) => run.note(member, weighted, (member.weight = weights[i])));
    });
  },
});
