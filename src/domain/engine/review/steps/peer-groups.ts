import { entryOf } from '../../../base/grouping.js';
import type { Candidate } from '../candidates/candidate.js';
import type { Field } from '../candidates/field.js';

/** Names a candidate's peer groups, narrowest first. The last is the whole base index. */
export function peerGroupsBy(levels: readonly (readonly [string, Field])[]): (candidate: Candidate) => string[] {
  const known = new Map<Candidate, string[]>();
  return (candidate) =>
    entryOf(known, candidate, () => [
      ...levels.flatMap(([name, field]) => (field(candidate) === undefined ? [] : `${name} ${field(candidate)}`)),
      'all',
    ]);
}

/** The mean score of each peer group that has enough scored members. The whole base index needs only one. */
export function peerMeans(
  members: readonly Candidate[],
  scores: readonly number[],
  groupsOf: (candidate: Candidate) => readonly string[],
  fewest: number,
): Map<string, number> {
  const totals = new Map<string, { sum: number; count: number }>();
  members.forEach((member, i) => {
    for (const group of Number.isNaN(scores[i]) ? [] : groupsOf(member)) {
      const total = entryOf(totals, group, () => ({ sum: 0, count: 0 }));
      total.sum += scores[i];
      total.count++;
    }
  });
  const large = [...totals].filter(([group, { count }]) => count >= fewest || group === 'all');
  return new Map(large.map(([group, { sum, count }]) => [group, sum / count]));
}

/** The figure of the narrowest group that has one. With none, nothing tilts a security either way. */
export function narrowest(groups: readonly string[], figureOf: (group: string) => number | undefined): number {
  for (const group of groups) {
    const figure = figureOf(group);
    if (figure !== undefined && !Number.isNaN(figure)) return figure;
  }
  return 0.5;
}
