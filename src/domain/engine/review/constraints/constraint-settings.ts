import { z } from 'zod';
import { fraction, identifier, numeric, positive, text, whole, word } from '../../settings/scalars.js';
import { conditionSchema } from '../step-run/condition.js';

const scope = {
  id: identifier.optional().describe('Names it in `relax`, findings and flags. By default, its `per`.'),
  per: text.optional().describe('The field whose groups are each limited: security, company, sector or any other.'),
  where: conditionSchema.optional().describe('It covers only those that meet this. With no `per`, they are one group.'),
  atLeast: fraction.optional().describe('The least share of the index for each group that has members.'),
  atMost: fraction.optional().describe('The greatest share of the index for each group.'),
};

const againstParent = z
  .strictObject({
    within: fraction.optional().describe("How far from the parent's weight a group may be, either way. 0 is neutral."),
    above: fraction.optional().describe("How far above the parent's weight a group may be."),
    below: fraction.optional().describe("How far below the parent's weight a group may be."),
    atLeastTimes: positive.optional().describe("The least multiple of the parent's weight."),
    atMostTimes: positive.optional().describe("The greatest multiple of the parent's weight."),
    emptyGroups: word(['count', 'leave-out'])
      .optional()
      .describe(
        "With `leave-out`, the parent's weight in a group that has no members is spread over its other groups.",
      ),
  })
  .refine(
    (given) => Object.keys(given).some((key) => key !== 'emptyGroups'),
    'give one of within, above, below, atLeastTimes, atMostTimes',
  );

const limit = z.strictObject({
  ...scope,
  parent: againstParent
    .optional()
    .describe("Limits relative to the group's weight in the parent index at the cut-off."),
});

const concentration = z.strictObject({
  per: text.default('company').describe('The field whose groups are counted.'),
  above: fraction.refine((above) => above > 0, 'it must be above zero').describe('A group over this weight is large.'),
  sumAtMost: fraction.describe('The most that the large groups may weigh together.'),
});

const relaxation = z.strictObject({
  limit: identifier.describe("A limit's name, or `concentration` or `turnover`."),
  by: fraction
    .optional()
    .describe('What each step adds to a ceiling and takes off a floor. Without it, the limit is given up.'),
  times: whole(1, 100).optional().describe('How many such steps may be taken. By default, one.'),
});

export const constraintSettings = {
  limits: z.array(limit).default([]).describe('Floors and ceilings, all of which hold at once.'),
  concentration: concentration
    .optional()
    .describe('A limit on the large groups together, such as 5% and 40% for UCITS.'),
  turnover: z
    .strictObject({ atMost: numeric(z.number().min(0).max(2)).describe('Weight bought plus weight sold: up to 2.') })
    .optional()
    .describe("A limit on a review's two-way turnover at the cut-off's closes. The first review has none."),
  relax: z.array(relaxation).optional().describe('The order in which limits give way if they cannot all hold.'),
  monitor: z
    .strictObject({
      limits: z.array(z.strictObject(scope)).default([]).describe('The floors and ceilings that are watched.'),
      concentration: concentration.optional().describe('The concentration rule that is watched.'),
    })
    .optional()
    .describe(
      "What is flagged between reviews. By default, the step's own `atLeast`, `atMost` and concentration rule.",
    ),
};

export type ConstraintSettings = z.output<z.ZodObject<typeof constraintSettings>>;
export type LimitSettings = z.output<typeof limit>;

/** Each limit's `id`, or its `per`. The second without an id that has the same `per` ends in `-2`, and so on. */
export function namesOfLimits(limits: readonly LimitSettings[]): string[] {
  const plain = limits.map(({ id, per = 'group' }) => id ?? per);
  return plain.map((name, i) => {
    const repeats = plain.slice(0, i).filter((other) => other === name).length;
    return repeats === 0 || limits[i].id !== undefined ? name : `${name}-${repeats + 1}`;
  });
}

function flawInLimit({ per, where, atLeast, atMost, parent }: LimitSettings): string | undefined {
  if ((per ?? where) === undefined) return 'a limit needs a "per" or a "where"';
  if ((atLeast ?? atMost ?? parent) === undefined) return 'a limit needs "atLeast", "atMost" or "parent"';
  return (atLeast ?? 0) > (atMost ?? 1) ? 'a limit\'s "atLeast" is above its "atMost"' : undefined;
}

export function flawInConstraints({
  limits,
  concentration: rule,
  turnover,
  relax = [],
  monitor,
}: ConstraintSettings): string | undefined {
  const names = [...namesOfLimits(limits), ...(rule ? ['concentration'] : []), ...(turnover ? ['turnover'] : [])];
  if (names.length === 0) return 'give "limits", "concentration" or "turnover"';
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated !== undefined) return `two limits are called "${repeated}": give each its own "id"`;
  const unknown = relax.find((one) => !names.includes(one.limit));
  if (unknown) return `"relax" names "${unknown.limit}", and the limits are ${names.join(', ')}`;
  if (relax.some(({ by, times }) => by === undefined && times !== undefined))
    return 'in "relax", "times" goes with "by"';
  return [...limits, ...(monitor?.limits ?? [])].map(flawInLimit).find((flaw) => flaw !== undefined);
}
