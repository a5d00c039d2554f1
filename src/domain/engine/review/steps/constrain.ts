import { ROUNDING, sum } from '../../../base/statistics.js';
import { type Constraint, twoWayTurnover, WEIGHT_TOLERANCE, type WeightGroup } from '../../state/constraints.js';
import { floatCapOf } from '../candidates/candidate.js';
import { constraintSettings, flawInConstraints } from '../constraints/constraint-settings.js';
import { meetConstraints, relaxed, type Slack } from '../constraints/meet-constraints.js';
import { asConstraint, describeConstraint, StatedConstraints } from '../constraints/stated-constraints.js';
import { because, type Reason } from '../findings/reasons.js';
import { normalised, type Weights } from '../outcomes/weights.js';
import { StepRun } from '../step-run/step-run.js';
import { defineStep, type Step } from '../step-run/step.js';

/** Tells each member of the limits at which its groups are held. */
function noteLimitsReached(run: StepRun, constraints: readonly Constraint[], start: Weights, weights: Weights): void {
  const members = new Map(run.review.universe.map((candidate) => [candidate.security, candidate]));
  const weightIn = (among: Weights, { securities }: WeightGroup): number =>
    sum(securities, (one) => among.get(one) ?? 0);
  const note = (group: WeightGroup, reason: Reason, limit: number): void => {
    if (Math.abs(weightIn(weights, group) - limit) > WEIGHT_TOLERANCE) return;
    const before = weightIn(start, group);
    for (const security of group.securities) run.note(members.get(security)!, reason, before, limit);
  };
  for (const constraint of constraints) {
    const { name } = constraint;
    if (constraint.kind === 'turnover') {
      run.record('turnover', twoWayTurnover(constraint.present, weights));
    } else if (constraint.kind === 'concentration') {
      const { groups, above, sumAtMost } = constraint;
      for (const group of groups) note(group, because('held-small'), above);
      const large = groups.filter((group) => weightIn(weights, group) > above + WEIGHT_TOLERANCE);
      note(
        { label: name, securities: large.flatMap(({ securities }) => securities) },
        because('held-with-large'),
        sumAtMost,
      );
    } else {
      for (const group of constraint.groups) {
        const { atLeast = 0, atMost = 1 } = group;
        if (atLeast === atMost) note(group, because('held-at-limit', { limit: name, side: 'target' }), atMost);
        if (atLeast > 0 && atLeast < atMost)
          note(group, because('held-at-limit', { limit: name, side: 'floor' }), atLeast);
        if (atMost < 1 && atLeast < atMost)
          note(group, because('held-at-limit', { limit: name, side: 'ceiling' }), atMost);
      }
    }
  }
}

function describeConflict(run: StepRun, conflict: readonly Constraint[], start: Weights, slack: Slack): string {
  const limits = conflict.map(
    (one) => describeConstraint(one, start) + (one.step === run.id ? '' : ` of the step "${one.step}"`),
  );
  const fails =
    limits.length === 1
      ? `the limit ${limits[0]} cannot hold`
      : `the limits ${limits.join(' and ')} cannot hold together`;
  return `${fails} among ${start.size} members${slack.size > 0 ? ', however far "relax" goes' : ''}.`;
}

export const constrain = defineStep({
  name: 'constrain',
  topic: 'construction',
  setsWeights: true,
  description:
    'Meets several limits at once, as near as it can to the weights so far. With no earlier weights it starts from float cap.',
  settings: constraintSettings,
  flaw: flawInConstraints,
  async run(run, settings) {
    const { review } = run;
    const index = review.universe.filter(({ isOut }) => !isOut);
    if (index.length === 0) return;
    const unweighted = index.filter(({ weight }) => weight === undefined);
    if (unweighted.length > 0 && unweighted.length < index.length)
      run.escalate(`its limits are shares of the index, and no earlier step gives ${unweighted[0].security} a weight.`);
    const start = normalised(index.map((one) => [one.security, one.weight ?? floatCapOf(one)]));

    const stated = new StatedConstraints(run, new Set(run.candidates), (settings as Pick<Step, 'where'>).where);
    const [earlier, own] = [[...review.limits.map(asConstraint), ...review.constraints], await stated.all(settings)];
    const { weights: found, slack, conflict } = meetConstraints(start, { earlier, own }, settings.relax ?? []);
    const weights = found ?? run.escalate(describeConflict(run, conflict, start, slack));
    for (const [limit, by] of slack) {
      run.record(`${limit} relaxed by`, by);
      run.warn({ code: 'limit-relaxed', values: { limit, by: by === Infinity ? null : by } });
    }

    const met = relaxed(own, slack);
    const [starting, constrained] = [because('starting-weight'), because('constrained')];
    for (const candidate of index) run.note(candidate, starting, start.get(candidate.security));
    noteLimitsReached(run, met, start, new Map(index.map(({ security }, i) => [security, weights[i]])));
    index.forEach((candidate, i) => {
      Object.assign(candidate, { weight: weights[i], isWeightFixed: true });
      if (weights[i] > ROUNDING) run.note(candidate, constrained, weights[i]);
      else run.drop(candidate, because('no-weight-left'));
    });
    review.constraints.push(...met);
    review.monitored.push(...relaxed(await stated.monitored(settings), settings.monitor ? new Map() : slack));
  },
});
