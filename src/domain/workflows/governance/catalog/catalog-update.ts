import { type Edition, editionFor, type ExtendedEdition } from '../../../engine/methodology/edition.js';
import type { Family } from '../../../engine/methodology/family-register.js';
import type { Methodology } from '../../../engine/methodology/methodology.js';
import { differences, type SettingDifference } from '../changes/difference.js';
import { inferEdition } from './infer-edition.js';
import { type Conflict, threeWayMerge } from './three-way-merge.js';

/** The editions that a release ships. */
export interface Editions {
  /** The entry as it is today. */
  current(entry: string): Edition | undefined;
  kept(edition: ExtendedEdition): Edition | undefined;
  /** The editions of the first release, whose events name no entry. */
  unrecorded(): readonly Edition[];
}

/** What today's edition of its entry would change in a family's latest version. */
export interface CatalogUpdate {
  readonly from: ExtendedEdition;
  readonly to: ExtendedEdition;
  /** The latest version with the correction applied. It is absent if the old edition is not kept. */
  readonly document?: Methodology;
  readonly diff: readonly SettingDifference[];
  readonly conflicts: readonly Conflict[];
}

/** The edition that a family's latest version extends. A version that names none extends what the one before did. */
export function extendedBy({ versions }: Family, editions: Editions): ExtendedEdition | undefined {
  const recorded = versions.findLast((version) => version.extends !== undefined);
  if (recorded) return recorded.extends ?? undefined;
  for (const { methodology } of versions.toReversed()) {
    const found = inferEdition(methodology, editions.unrecorded());
    if (found) return { entry: found.entry, edition: found.edition, inferred: true };
  }
  return undefined;
}

/** Nothing, unless the entry has changed in a way that the family lacks. */
export function catalogUpdate(own: Methodology, from: ExtendedEdition, editions: Editions): CatalogUpdate | undefined {
  const now = editions.current(from.entry);
  if (!now || now.edition === from.edition) return undefined;
  const [was, to] = [editions.kept(from), { ...from, edition: now.edition }];
  if (!was) return { from, to, diff: [], conflicts: [] };
  const { merged, conflicts } = threeWayMerge(editionFor(was, own), own, editionFor(now, own));
  const diff = differences(own, merged);
  return diff.length + conflicts.length > 0 ? { from, to, document: merged, diff, conflicts } : undefined;
}
