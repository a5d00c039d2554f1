import { z } from 'zod';
import { ROUNDING, sum } from '../../../base/statistics.js';
import { identifier, labelKey, listOf, positive, text } from '../../settings/scalars.js';
import type { Candidate } from '../candidates/candidate.js';
import { because } from '../findings/reasons.js';
import type { StepRun } from '../step-run/step-run.js';

/** How the `weight` step shares the index out between groups, before it weighs their members. */
export const groupWeightSettings = {
  within: listOf(text).default([]).describe('Fields whose groups are weighed apart. By default they weigh the same.'),
  groupsBy: text.optional().describe("A field, such as a country's GDP, that the groups' weights follow."),
  groupsDriftAt: listOf(identifier)
    .optional()
    .describe('Kinds of review at which a group keeps the weight that it has drifted to.'),
  targets: z
    .record(text, positive)
    .optional()
    .describe('Set weights by label. The other groups share what is left, as the method weighs them.'),
};

type Settings = z.output<z.ZodObject<typeof groupWeightSettings>>;

interface Group {
  readonly label: string;
  readonly members: readonly Candidate[];
  readonly points: number;
}

export function flawInGroupWeights({ within, groupsBy, groupsDriftAt, targets }: Settings): string | undefined {
  if ((groupsBy ?? groupsDriftAt ?? targets) && within.length !== 1) return 'group weights need one field in "within"';
  if (groupsBy !== undefined && targets) return 'give either "groupsBy" or "targets"';
  const set = sum(Object.values(targets ?? {}), (target) => target);
  return set > 1 + ROUNDING ? 'the "targets" add up to more than 1: write 40% as 0.4' : undefined;
}

function targetWeights(run: StepRun, targets: Record<string, number>, groups: readonly Group[]): number[] {
  const labels = Object.keys(targets).sort();
  const empty = labels.find((label) => !groups.some((group) => labelKey(group.label) === labelKey(label)));
  if (empty !== undefined) run.escalate(`"${empty}" has a set weight, and no members to give it to.`);
  const byKey = new Map(labels.map((label) => [labelKey(label), targets[label]]));
  const others = groups.filter(({ label }) => !byKey.has(labelKey(label)));
  const left = 1 - sum(labels, (label) => targets[label]);
  if (left > ROUNDING && others.length === 0)
    run.escalate('the set weights add up to less than 1, and nobody is left.');
  if (left <= ROUNDING) {
    for (const member of others.flatMap(({ members }) => members)) run.drop(member, because('no-group-weight'));
  }
  const rest = sum(others, ({ points }) => points);
  return groups.map(
    ({ label, points }) => byKey.get(labelKey(label)) ?? (left > ROUNDING ? (left * points) / rest : 0),
  );
}

async function weightsByField(run: StepRun, name: string, groups: readonly Group[]): Promise<number[]> {
  const valueOf = await run.numbers(name);
  return groups.map(({ label, members: [first] }) =>
    valueOf(first) > 0 ? valueOf(first) : run.escalate(`${label} has no "${name}" above zero.`),
  );
}

/** A group that is new to the index has drifted to nothing, so it takes its usual weight. */
async function driftedWeights(run: StepRun, by: string, groups: readonly Group[], usual: number[]): Promise<number[]> {
  const [present, field] = [await run.review.presentWeights(), await run.field(by)];
  const held = new Map<string, number>();
  for (const candidate of run.review.universe) {
    const key = labelKey(candidate.incumbent?.fields[by] ?? field(candidate) ?? '');
    held.set(key, (held.get(key) ?? 0) + (present.get(candidate.security) ?? 0));
  }
  const whole = sum(usual, (weight) => weight);
  return groups.map(({ label }, i) => held.get(labelKey(label)) || usual[i] / whole);
}

/** Each group's weight, on any one scale. */
export async function groupWeights(run: StepRun, settings: Settings, groups: readonly Group[]): Promise<number[]> {
  const { within, groupsBy, groupsDriftAt, targets } = settings;
  if (groups.length === 0) return [];
  let weights = groups.map(() => 1);
  if (targets) weights = targetWeights(run, targets, groups);
  if (groupsBy !== undefined) weights = await weightsByField(run, groupsBy, groups);
  const drifts = groupsDriftAt?.includes(run.review.data.scheduled.kind);
  return drifts ? driftedWeights(run, within[0], groups, weights) : weights;
}
