import { ROUNDING, sum } from '../../../base/statistics.js';
import { fraction, listOf, text } from '../../settings/scalars.js';
import { type Candidate, floatCapOf } from '../candidates/candidate.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

/**
 * Fixes those over a limit at it, spreads the excess over the others in proportion, and repeats.
 * The result adds up to 1. It is undefined where too few have any weight for that to be possible.
 */
export function capped(weights: readonly number[], limit: number): number[] | undefined {
  if (weights.filter((weight) => weight > 0).length * limit < 1 - ROUNDING) return undefined;
  const fixed = new Set<number>();
  for (;;) {
    const free = sum([...weights.entries()], ([i, weight]) => (fixed.has(i) ? 0 : weight));
    const scale = free > 0 ? (1 - fixed.size * limit) / free : 0;
    const over = [...weights.keys()].filter((i) => !fixed.has(i) && weights[i] * scale > limit);
    if (over.length === 0) return weights.map((weight, i) => (fixed.has(i) ? limit : weight * scale));
    for (const i of over) fixed.add(i);
  }
}

export const cap = defineStep({
  name: 'cap',
  topic: 'construction',
  setsWeights: true,
  description:
    'Holds each security, or each group, to a greatest weight. With no earlier weights it starts from float cap.',
  settings: {
    limit: fraction,
    per: text.default('security').describe('The field whose groups are capped, such as company or country.'),
    within: listOf(text).optional().describe('Fields whose groups keep their weight, and spread an excess inside.'),
  },
  async run(run, { limit, per, within }) {
    const weightOf = (candidate: Candidate): number => candidate.weight ?? floatCapOf(candidate);
    const whole = sum(run.candidates, weightOf);
    // Where `where` leaves others out, those that it sees keep their joint weight.
    const joint = run.candidates.at(0)?.weight === undefined ? 1 : whole;
    const parts = [...(await run.groups(within ?? []))].map(([label, lines]) => ({
      label,
      lines,
      share: sum(lines, weightOf) / whole,
    }));
    for (const { label, lines, share } of parts) {
      const groups = [...(await run.groups([per], lines)).values()];
      const before = groups.map((members) => sum(members, weightOf));
      const count = before.filter((weight) => weight > 0).length;
      const after =
        capped(before, limit / share) ??
        run.escalate(
          `a cap of ${limit} per ${per} is impossible with only ${count} that have any weight${label && ` in ${label}`}.`,
        );
      groups.forEach((members, i) => {
        for (const member of members) {
          member.weight = before[i] > 0 ? (weightOf(member) / before[i]) * after[i] * share * joint : 0;
          if (after[i] === limit / share) run.note(member, because('capped', { per }), before[i] / whole, limit);
        }
      });
    }
  },
});
