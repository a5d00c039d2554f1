import type { IsoDate } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import { suggestion } from '../../base/suggestion.js';
import { underlyingIndexes } from '../settings/strategy.js';
import type { Family } from './family-register.js';
import type { Methodology } from './methodology.js';

/** The indexes that a methodology rests on: its parent, or its strategy's underlyings. */
export function indexesBeneath({ parent, strategy }: Methodology): string[] {
  return parent === undefined ? underlyingIndexes(strategy) : [parent];
}

function familyOf(index: string, methodologies: readonly Methodology[]): Methodology | undefined {
  return methodologies.findLast(({ indexes }) => indexes.some(({ id }) => id === index));
}

/** Orders methodologies so that each follows its parent, and otherwise keeps their order. Refuses a cycle. */
export function parentsFirst(methodologies: readonly Methodology[]): Methodology[] {
  const ordered = new Set<Methodology>();
  const place = (methodology: Methodology, descendants: readonly Methodology[]): void => {
    if (descendants.includes(methodology)) {
      const cycle = [...descendants.slice(descendants.indexOf(methodology)), methodology].map(({ id }) => id);
      throw new Refusal(
        'bad-methodology',
        `${methodology.strategy ? 'Underlyings' : 'Parents'} may not form a cycle: ${cycle.join(' derives from ')}.`,
      );
    }
    for (const index of indexesBeneath(methodology)) {
      const parent = familyOf(index, methodologies);
      if (parent) place(parent, [...descendants, methodology]);
    }
    ordered.add(methodology);
  };
  for (const methodology of methodologies) place(methodology, []);
  return [...ordered];
}

/** Why a family's index cannot be a methodology's parent or underlying, if it cannot. */
function unfitness({ id, currency, strategy }: Methodology, source: Methodology): string | undefined {
  if (!strategy) return source.strategy && 'is a strategy, and has no members';
  if (source.currency !== currency) return `is in ${source.currency}, and ${id} is in ${currency}`;
  if (source.strategy?.kind === 'dividend-points') return 'counts dividend points, which have no return';
  const hasNoPoints = strategy.kind === 'dividend-points' && (source.strategy ?? source.returns?.hedging);
  return hasNoPoints ? 'is a strategy or is hedged, so its dividends are not in its own points' : undefined;
}

/** Refuses a methodology whose parent or underlying is missing, is unfit, starts later than it, or derives from it. */
export function requireSoundParent(methodology: Methodology, others: readonly Methodology[]): void {
  const { id, base, strategy } = methodology;
  const role = strategy ? 'underlying' : 'parent';
  const latest = [...new Map([...others, methodology].map((version) => [version.id, version])).values()];
  for (const index of indexesBeneath(methodology)) {
    parentsFirst(latest);
    const parent = familyOf(index, latest);
    if (!parent) {
      const hint = suggestion(
        index,
        latest.filter((other) => other.id !== id).flatMap(({ indexes }) => indexes.map((other) => other.id)),
      );
      throw new Refusal('bad-methodology', `The ${role} of ${id}, "${index}", has not been launched. ${hint}`.trim());
    }
    const unfit = unfitness(methodology, parent);
    if (unfit) throw new Refusal('bad-methodology', `The ${role} of ${id}, "${index}", ${unfit}.`);
    if (parent.base.date > base.date && !others.some((other) => other.id === id)) {
      throw new Refusal(
        'bad-methodology',
        `${id} cannot start on ${base.date}: its ${role} starts on ${parent.base.date}.`,
      );
    }
  }
}

/** The live families that derive from one, directly or not, through links that `passes` lets by. Parents come first. */
export function derivedFamilies(
  families: readonly Family[],
  root: string,
  passes: (child: Methodology) => boolean,
): Family[] {
  const indexes = families.find(({ id }) => id === root)?.latest.methodology.indexes ?? [];
  const reached = families
    .filter(({ ceases, latest: { methodology } }) => {
      const beneath = indexesBeneath(methodology);
      return !ceases && indexes.some(({ id }) => beneath.includes(id)) && passes(methodology);
    })
    .flatMap((child) => [child, ...derivedFamilies(families, child.id, passes)]);
  // A blend can be reached through each of its parts, and comes after the last.
  return reached.filter((family, i) => reached.lastIndexOf(family) === i);
}

/** The first date on which an index that a methodology rests on ceases, if any does. */
export function ceasingBeneath(families: readonly Family[], methodology: Methodology): IsoDate | undefined {
  const beneath = indexesBeneath(methodology);
  const sources = families.filter(({ latest }) => latest.methodology.indexes.some(({ id }) => beneath.includes(id)));
  return sources
    .flatMap(({ ceases }) => ceases ?? [])
    .sort()
    .at(0);
}
