import { z } from 'zod';
import { ROUNDING, sum } from '../../../base/statistics.js';
import { fraction, listOf, positive, text, whole, word } from '../../settings/scalars.js';
import { type Candidate, floatCapOf } from '../candidates/candidate.js';
import type { Field } from '../candidates/field.js';
import { because } from '../findings/reasons.js';
import type { StepRun } from '../step-run/step-run.js';
import { defineStep } from '../step-run/step.js';
import { narrowest, peerGroupsBy, peerMeans } from './peer-groups.js';
import { breakpointsOf, probability, withoutSlivers } from './probability-curve.js';

const variable = z.strictObject({
  field: text,
  standIn: text.optional().describe('A field that is read, with a warning, for those that lack the first.'),
  weight: positive.describe('Relative to the other variables.'),
  favours: word(['high', 'low']).default('high').describe('The side to which a large value points.'),
  negative: word(['valid', 'missing', 'zero']).default('valid').describe('`zero` gives a negative value a score of 0.'),
  missing: fraction.optional().describe("The score for no value. By default, the mean of the security's peers."),
  analysts: text.optional().describe('The field that counts the analysts behind a forecast.'),
});

const settings = {
  as: text.describe('The dimension that is split.'),
  high: text.describe('The label for the side with high scores.'),
  low: text,
  within: listOf(text).default([]).describe('Fields whose groups are the base indexes, each scored apart.'),
  variables: z.array(variable).min(1),
  peers: listOf(text).default([]).describe('Fields that name peer groups, narrowest first.'),
  fewestPeers: whole(1, 1000).default(5),
  fullCoverage: whole(1, 100).default(3).describe("With fewer analysts, the peers' score makes up the difference."),
  steepness: positive.default(5),
  wholeAbove: fraction.default(0.95).describe('A side that has more than this takes the whole security.'),
  banding: fraction.optional().describe('A score that moves no further than this, in the same base index, stands.'),
  bandingOf: word(['members', 'candidates'])
    .optional()
    .describe('With `candidates`, the scores of those that a later step drops are kept for banding too.'),
  shareAs: text.optional().describe('A field that takes the share of the high side.'),
  additions: word(['peers', 'high', 'low'])
    .default('peers')
    .describe('How those added between full reviews are split.'),
};

type Settings = z.output<z.ZodObject<typeof settings>>;
type PeerGroups = (candidate: Candidate) => readonly string[];

async function valuesOf(
  run: StepRun,
  members: readonly Candidate[],
  field: string,
  standIn?: string,
): Promise<number[]> {
  const own = members.map(await run.numbers(field, { optional: true }));
  if (standIn === undefined) return own;
  const other = members.map(await run.numbers(standIn, { optional: true }));
  const replaced = members.filter((_, i) => Number.isNaN(own[i]) && !Number.isNaN(other[i]));
  if (replaced.length > 0) {
    run.warn({
      code: 'stand-in-read',
      values: { field, standIn, first: replaced[0].security, others: replaced.length - 1 },
    });
  }
  return own.map((value, i) => (Number.isNaN(value) ? other[i] : value));
}

/** One variable's score for each member of a base index, from 0 to 1. */
async function scoresOf(
  run: StepRun,
  members: readonly Candidate[],
  { field, standIn, favours, negative, missing, analysts }: z.output<typeof variable>,
  { steepness, fewestPeers, fullCoverage }: Settings,
  groupsOf: PeerGroups,
): Promise<number[]> {
  const raw = await valuesOf(run, members, field, standIn);
  const values = raw.map((value) => (value < 0 && negative !== 'valid' ? NaN : favours === 'high' ? value : -value));
  const points = members.map((member, i) => ({ value: values[i], weight: floatCapOf(member) }));
  const breakpoints = breakpointsOf(points.filter(({ value }) => !Number.isNaN(value)));
  const own = values.map((value) => (Number.isNaN(value) ? NaN : probability(value, breakpoints, steepness)));
  const means = missing === undefined ? peerMeans(members, own, groupsOf, fewestPeers) : undefined;
  const coverageOf = analysts === undefined ? () => NaN : await run.numbers(analysts, { optional: true });
  return members.map((member, i) => {
    if (raw[i] < 0 && negative === 'zero') return 0;
    const coverage = coverageOf(member);
    const trust = Number.isNaN(own[i]) ? 0 : coverage < fullCoverage ? coverage / fullCoverage : 1;
    if (trust === 1) return own[i];
    const standIn = missing ?? narrowest(groupsOf(member), (group) => means!.get(group));
    return trust === 0 ? standIn : trust * own[i] + (1 - trust) * standIn;
  });
}

/** Each member's share of the high side. The score and base index stay with it, for the next review's banding. */
async function sharesOf(
  run: StepRun,
  base: string,
  members: readonly Candidate[],
  rules: Settings,
  groupsOf: PeerGroups,
): Promise<number[]> {
  const { as, variables, banding, bandingOf } = rules;
  const whole = sum(variables, ({ weight }) => weight);
  const composites = members.map(() => 0);
  for (const one of variables) {
    const scores = await scoresOf(run, members, one, rules, groupsOf);
    scores.forEach((score, i) => (composites[i] += score * one.weight));
  }
  const [scoreField, baseField] = [`${as}_score`, `${as}_base`];
  const points = members.map((member, i) => {
    const [fresh, before] = [composites[i] / whole, member.incumbent?.fields];
    const figure = `${base} score of ${member.security}`.trim();
    const last = before?.[baseField] === base ? Number(before[scoreField]) : run.recall(figure);
    const stands = banding !== undefined && Math.abs(fresh - last) <= banding + ROUNDING;
    if (stands) run.note(member, because('score-stands', { dimension: as }), Math.abs(fresh - last), banding);
    member.fields[scoreField] = stands ? last : fresh;
    member.fields[baseField] = base;
    if (bandingOf === 'candidates') run.record(figure, stands ? last : fresh);
    return { value: stands ? last : fresh, weight: floatCapOf(member) };
  });
  const breakpoints = breakpointsOf(points);
  for (const name of ['lower', 'middle', 'upper'] as const) run.record(`${base} ${name}`.trim(), breakpoints[name]);
  const reason = because('split-by-score', { dimension: as });
  return points.map(({ value }, i) => {
    run.note(members[i], reason, value, breakpoints.middle);
    return withoutSlivers(probability(value, breakpoints, rules.steepness), rules.wholeAbove);
  });
}

export const split = defineStep({
  name: 'split',
  topic: 'construction',
  description:
    'Shares each security between two labels, such as value and growth. Each variable becomes a score by a curve ' +
    "through the base index's quartiles, and their weighted mean goes through the same curve.",
  settings,
  flaw: ({ high, low, wholeAbove }) =>
    high === low ? '"high" and "low" must differ' : wholeAbove < 0.5 ? '"wholeAbove" must be at least 0.5' : undefined,
  gives: ({ as, shareAs }) => [`${as}_score`, `${as}_base`, ...(shareAs === undefined ? [] : [shareAs])],
  async run(run, rules) {
    const { as, high, low, additions, shareAs } = rules;
    const levels: [string, Field][] = [];
    for (const name of rules.peers) levels.push([name, await run.optionalField(name)]);
    const groupsOf = peerGroupsBy(levels);
    for (const [base, members] of await run.groups(rules.within)) {
      const nameOf = (group: string): string => `${base} ${group} ${high}`.trim();
      let shares: number[];
      if (run.review.lastFullReview) {
        const inherited = (member: Candidate): number =>
          narrowest(groupsOf(member), (group) => run.recall(nameOf(group)));
        shares = members.map((member) => (additions === 'peers' ? inherited(member) : Number(additions === 'high')));
        const reason = because(additions === 'peers' ? 'split-as-peers' : 'split-fixed', { side: high });
        members.forEach((member, i) => run.note(member, reason, shares[i]));
      } else {
        shares = await sharesOf(run, base, members, rules, groupsOf);
        const means = additions === 'peers' ? peerMeans(members, shares, groupsOf, 1) : [];
        for (const [group, mean] of means) run.record(nameOf(group), mean);
      }
      members.forEach((member, i) => {
        member.splits[as] = { [high]: shares[i], [low]: 1 - shares[i] };
        if (shareAs !== undefined) member.fields[shareAs] = shares[i];
      });
    }
  },
});
