import { sum } from '../../../base/statistics.js';
import {
  type Constraint,
  type GroupLimits,
  type MonitoredConstraint,
  percentOf,
  type WeightGroup,
  type WeightRange,
} from '../../state/constraints.js';
import type { Candidate } from '../candidates/candidate.js';
import type { Condition } from '../step-run/condition.js';
import { KEY_FIELDS, StepRun } from '../step-run/step-run.js';
import type { WeightLimit } from '../step-run/weight-limits.js';
import { type ConstraintSettings, type LimitSettings, namesOfLimits } from './constraint-settings.js';

const securitiesOf = (lines: readonly Candidate[]): string[] => lines.map(({ security }) => security);

/** The tightest of a limit's floors, and of its ceilings. */
function rangeOf(
  { atLeast = 0, atMost = 1, parent = {} }: LimitSettings,
  inParent: number,
  hasMembers: boolean,
): WeightRange {
  const { within = 1, above = 1, below = 1, atLeastTimes = 0, atMostTimes } = parent;
  return {
    atLeast: Math.max(hasMembers ? atLeast : 0, inParent - Math.min(within, below), inParent * atLeastTimes),
    atMost: Math.min(
      atMost,
      inParent + Math.min(within, above),
      atMostTimes === undefined ? 1 : inParent * atMostTimes,
    ),
  };
}

/** Reads a step's settings as constraints on the candidates that are in. */
export class StatedConstraints {
  /** `seen` are the members that the step's own `where` lets it see. */
  constructor(
    private readonly run: StepRun,
    private readonly seen: ReadonlySet<Candidate>,
    private readonly where?: Condition,
  ) {}

  async all(settings: ConstraintSettings): Promise<Constraint[]> {
    const { turnover } = settings;
    const present = await this.run.review.presentWeights();
    const stated: Constraint[] = await this.ofWeights(settings);
    if (turnover && present.size > 0)
      stated.push({ kind: 'turnover', step: this.run.id, name: 'turnover', atMost: turnover.atMost, present });
    return stated;
  }

  /** A security or company that is alone in its group need not be listed, and so one that joins later is watched too. */
  async monitored({ monitor, limits, concentration }: ConstraintSettings): Promise<MonitoredConstraint[]> {
    const names = namesOfLimits(limits);
    const absolute = limits
      .map((limit, i) => ({ ...limit, id: names[i], parent: undefined }))
      .filter(({ atLeast, atMost }) => (atLeast ?? atMost) !== undefined);
    const watched: Pick<ConstraintSettings, 'limits' | 'concentration'> = monitor ?? {
      limits: absolute,
      concentration,
    };
    const isByKey = ({ per, where }: Pick<LimitSettings, 'per' | 'where'>): boolean =>
      KEY_FIELDS.includes(per!) && !where && !this.where;
    const isShared = ({ securities }: WeightGroup): boolean => securities.length > 1;
    return (await this.ofWeights(watched)).map((constraint, i) => {
      if (constraint.kind === 'concentration') {
        const groups = constraint.groups.filter(isShared);
        return isByKey(watched.concentration!) ? { ...constraint, groups, countsOthers: true } : constraint;
      }
      const [groups, others] = [constraint.groups.filter(isShared), rangeOf(watched.limits[i], 0, true)];
      return isByKey(watched.limits[i]) ? { ...constraint, groups, others } : constraint;
    });
  }

  private async ofWeights({
    limits,
    concentration,
  }: Pick<ConstraintSettings, 'limits' | 'concentration'>): Promise<MonitoredConstraint[]> {
    const { run } = this;
    const names = namesOfLimits(limits);
    const stated: MonitoredConstraint[] = [];
    for (const [i, limit] of limits.entries())
      stated.push({ kind: 'groups', step: run.id, name: names[i], groups: await this.groupsOf(limit, names[i]) });
    if (!concentration) return stated;
    const { per, above, sumAtMost } = concentration;
    const groups = [...(await run.groups([per], [...this.seen]))].map(([label, lines]) => ({
      label,
      securities: securitiesOf(lines),
    }));
    return [...stated, { kind: 'concentration', step: run.id, name: 'concentration', above, sumAtMost, groups }];
  }

  /** Against the parent, a group that only the parent holds counts too, unless the groups are securities or companies. */
  private async groupsOf(limit: LimitSettings, name: string): Promise<GroupLimits['groups']> {
    const { run, seen } = this;
    const { per, parent } = limit;
    const inParent = parent ? await run.review.parentWeights() : new Map<string, number>();
    const weightOf = ({ security }: Candidate): number => inParent.get(security) ?? 0;
    const [isSeen, isCovered] = [await run.matcher(this.where ?? {}), await run.matcher(limit.where ?? {})];
    const lines = run.review.universe.filter(
      (one) => (seen.has(one) || (weightOf(one) > 0 && isSeen(one))) && isCovered(one),
    );
    const groups = per === undefined ? new Map([[name, lines]]) : await run.groups([per], lines);

    let leftOut = 0;
    for (const [label, group] of per === undefined ? [] : groups) {
      // Those of the parent that have no label are no group that the index could be asked to match.
      if (group.some((one) => seen.has(one)) || (label !== '' && parent?.emptyGroups !== 'leave-out')) continue;
      const weight = sum(group, weightOf);
      leftOut += weight;
      groups.delete(label);
      if (!KEY_FIELDS.includes(per!)) run.warn({ code: 'group-left-out', values: { field: per!, label, weight } });
    }
    return [...groups].flatMap(([label, group]) => {
      const securities = securitiesOf(group.filter((one) => seen.has(one)));
      if (securities.length === 0 && KEY_FIELDS.includes(per!)) return [];
      const weight = sum(group, weightOf) / (1 - leftOut);
      return { label, securities, ...rangeOf(limit, weight, securities.length > 0 || per === undefined) };
    });
  }
}

/** An earlier `cap` step's limit. */
export function asConstraint({ step, per, limit, groups }: WeightLimit): GroupLimits {
  const capped = groups.map(([label, lines]) => ({ label, securities: securitiesOf(lines), atMost: limit }));
  return { kind: 'groups', step, name: per, groups: capped };
}

/** A constraint's name, with the figures that help to see why it cannot hold among these members. */
export function describeConstraint(constraint: Constraint, members: ReadonlyMap<string, number>): string {
  const name = `"${constraint.name}"`;
  if (constraint.kind === 'concentration')
    return `${name} (those over ${percentOf(constraint.above)} at most ${percentOf(constraint.sumAtMost)} together)`;
  if (constraint.kind === 'turnover') {
    const forced = 2 * sum([...constraint.present], ([security, weight]) => (members.has(security) ? 0 : weight));
    return `${name} (at most ${percentOf(constraint.atMost)}, of which replacing the leavers takes ${percentOf(forced)})`;
  }
  const { groups } = constraint;
  const empty = groups.find(({ securities, atLeast = 0 }) => securities.length === 0 && atLeast > 0);
  if (empty) return `${name} ("${empty.label}" needs ${percentOf(empty.atLeast!)}, and has no members)`;
  const [floors, ceilings] = [sum(groups, ({ atLeast = 0 }) => atLeast), sum(groups, ({ atMost = 1 }) => atMost)];
  const sums = [
    ...(floors > 0 ? [`floors add up to ${percentOf(floors)}`] : []),
    ...(ceilings < groups.length ? [`ceilings add up to ${percentOf(ceilings)}`] : []),
  ];
  return `${name} (${groups.length} ${groups.length === 1 ? 'group' : 'groups'}, whose ${sums.join(' and ')})`;
}
