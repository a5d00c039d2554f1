import { Refusal } from '../../base/refusal.js';
import { suggestion } from '../../base/suggestion.js';
import type { Family } from './family-register.js';
import type { Methodology } from './methodology.js';

function familyOf(index: string, methodologies: readonly Methodology[]): Methodology | undefined {
  return methodologies.findLast(({ indexes }) => indexes.some(({ id }) => id === index));
}

/** Orders methodologies so that each follows its parent, and otherwise keeps their order. Refuses a cycle. */
export function parentsFirst(methodologies: readonly Methodology[]): Methodology[] {
  const ordered = new Set<Methodology>();
  const place = (methodology: Methodology, descendants: readonly Methodology[]): void => {
    if (descendants.includes(methodology)) {
      const cycle = [...descendants.slice(descendants.indexOf(methodology)), methodology].map(({ id }) => id);
      throw new Refusal('bad-methodology', `Parents may not form a cycle: ${cycle.join(' derives from ')}.`);
    }
    const parent = methodology.parent === undefined ? undefined : familyOf(methodology.parent, methodologies);
    if (parent) place(parent, [...descendants, methodology]);
    ordered.add(methodology);
  };
  for (const methodology of methodologies) place(methodology, []);
  return [...ordered];
}

/** Refuses a methodology whose parent is missing, starts later than it, or derives from it. */
export function requireSoundParent(methodology: Methodology, others: readonly Methodology[]): void {
  const { id, parent: index, base } = methodology;
  if (index === undefined) return;
  const latest = [...new Map([...others, methodology].map((version) => [version.id, version])).values()];
  parentsFirst(latest);
  const parent = familyOf(index, latest);
  if (!parent) {
    const hint = suggestion(
      index,
      latest.filter((other) => other.id !== id).flatMap(({ indexes }) => indexes.map((other) => other.id)),
    );
    throw new Refusal('bad-methodology', `The parent of ${id}, "${index}", has not been launched. ${hint}`.trim());
  }
  if (parent.base.date > base.date && !others.some((other) => other.id === id)) {
    throw new Refusal(
      'bad-methodology',
      `${id} cannot start on ${base.date}: its parent starts on ${parent.base.date}.`,
    );
  }
}

/** The live families that derive from one, directly or not, through links that `passes` lets by. Parents come first. */
export function derivedFamilies(
  families: readonly Family[],
  root: string,
  passes: (child: Methodology) => boolean,
): Family[] {
  const indexes = families.find(({ id }) => id === root)?.latest.methodology.indexes ?? [];
  return families
    .filter(
      ({ ceases, latest: { methodology } }) =>
        !ceases && indexes.some(({ id }) => id === methodology.parent) && passes(methodology),
    )
    .flatMap((child) => [child, ...derivedFamilies(families, child.id, passes)]);
}
