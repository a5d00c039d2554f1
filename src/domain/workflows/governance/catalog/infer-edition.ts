import { canonicalText } from '../../../base/canonical.js';
import { type Edition, editionFor } from '../../../engine/methodology/edition.js';
import { isReviewed, type Methodology, type ReviewedMethodology } from '../../../engine/methodology/methodology.js';
import { differences } from '../changes/difference.js';

type Pair = readonly [theirs: unknown, ours: unknown];

const isUnchanged = ([theirs, ours]: Pair): boolean => canonicalText(theirs) === canonicalText(ours);

/** A document that only borrows some parts of an entry does not extend it. */
function resembles(own: ReviewedMethodology, entry: ReviewedMethodology): boolean {
  const settings = (['reviews', 'maintenance'] as const).map((key): Pair => [entry[key], own[key]]);
  if (entry.steps.length === 0) {
    return own.parent === entry.parent && [...settings, [entry.returns, own.returns] as const].every(isUnchanged);
  }
  const steps = entry.steps.map((step): Pair => [
    step,
    own.steps.find(({ id, step: kind }) => id === step.id && kind === step.step),
  ]);
  const [shared, parts] = [steps.filter(([, ours]) => ours).length, [...steps, ...settings]];
  return (
    shared >= (3 / 4) * entry.steps.length &&
    shared >= own.steps.length / 2 &&
    steps.some(isUnchanged) &&
    parts.filter(isUnchanged).length >= parts.length / 2
  );
}

function least<T>(items: readonly T[], cost: (item: T) => number): T[] {
  const costs = items.map(cost);
  return items.filter((_, i) => costs[i] === Math.min(...costs));
}

/**
 * The edition that a document evidently extends: of those that it resembles, the one whose settings it overrides least.
 * Among equals the family's id decides, then its indexes, then its base. If different rules still tie, there is none.
 */
export function inferEdition(own: Methodology, editions: readonly Edition[]): Edition | undefined {
  if (!isReviewed(own)) return undefined;
  let nearest = editions
    .filter(({ document }) => isReviewed(document) && resembles(own, document))
    .map((edition) => ({ edition, rules: editionFor(edition, own) }));
  nearest = least(nearest, ({ rules }) => differences({ ...rules, indexes: [] }, { ...own, indexes: [] }).length);
  nearest = least(nearest, ({ edition }) => Number(edition.entry !== own.id));
  nearest = least(nearest, ({ rules }) => differences(rules.indexes, own.indexes).length);
  nearest = least(nearest, ({ edition }) => Number(edition.document.base.date !== own.base.date));
  return new Set(nearest.map(({ rules }) => canonicalText(rules))).size === 1 ? nearest[0].edition : undefined;
}
