import { parseDay } from '../../../base/calendar/day.js';
import { entryOf, remembered } from '../../../base/grouping.js';
import type { Labels } from '../../state/cells.js';
import type { Placement, Rebalance } from '../../state/rebalance.js';
import { partsOf } from './membership.js';
import type { Outcome } from './outcome.js';

/** Parts the id of an outcome from the date of one of its early moves. No id has this character. */
const EARLY = '@';

/** The outcome to which a rebalance that a manifest names belongs. */
export function outcomeIdOf(rebalanceId: string): string {
  return rebalanceId.split(EARLY)[0];
}

/** An outcome as the daily calculation applies it: each early move, then the rest. */
export const rebalancesOf = remembered((outcome: Outcome): Rebalance[] => {
  const { id, targetsWeights, passedOver, dimensions, purifiedBy, foreseen, floats, outsiders, monitored } = outcome;
  const cutOff = parseDay(outcome.dates.cutOff);
  const isFull = outcome.scope === 'full';
  const shared = new Map<string, Labels>();
  const members = outcome.members.map((member): Placement => {
    const { security, weight, factor, float, indexShares, close } = member;
    const parts = partsOf(member, dimensions).map(({ labels, fraction }) => ({
      labels: entryOf(shared, JSON.stringify(labels), () => labels),
      fraction,
    }));
    return targetsWeights ? { security, weight, float, parts } : { security, factor, indexShares, close, float, parts };
  });
  const impurity =
    purifiedBy === undefined
      ? undefined
      : outcome.members.map(({ security, fields }) => [security, Number(fields[purifiedBy])] as const);
  const early = outcome.early.map(({ afterClose, securities }): Rebalance => {
    const moved = new Set(securities);
    return {
      id: `${id}${EARLY}${afterClose}`,
      day: parseDay(afterClose) + 1,
      cutOff,
      isFull,
      isEarly: true,
      foreseen,
      replaces: false,
      impurity,
      members: members.filter(({ security }) => moved.has(security)),
      leavers: passedOver.filter((security) => moved.has(security)),
    };
  });
  const day = parseDay(outcome.effective);
  const fixing = targetsWeights && outcome.dates.fixing !== undefined ? parseDay(outcome.dates.fixing) : undefined;
  const rest = { id, day, cutOff, fixing, isFull, replaces: targetsWeights, members, leavers: passedOver, impurity };
  return [...early, { ...rest, foreseen, floats, outsiders, monitored }];
});
