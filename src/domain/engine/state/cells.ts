import { canonicalText } from '../../base/canonical.js';
import { entryOf, remembered } from '../../base/grouping.js';
import type { IndexDefinition } from '../settings/family-rules.js';

/** A cell's label in each dimension, such as `{ country: 'JP', size: 'mid', style: 'value' }`. */
export type Labels = Readonly<Record<string, string | undefined>>;

/** The smallest piece of a family: holdings that belong to exactly the same indexes. */
export interface FamilyCell {
  /** The cell's place in the day's sums. No result depends on it. */
  readonly slot: number;
  readonly labels: Labels;
  /** The labels as canonical text. */
  readonly key: string;
}

const keyOf = remembered<Labels, string>(canonicalText);

/** The cells that a family has used so far. A cell that has emptied adds zero, which changes no bit of any sum. */
export class Cells {
  readonly all: FamilyCell[] = [];
  private readonly byKey = new Map<string, FamilyCell>();
  private readonly wholes = new Map<FamilyCell, { cell: FamilyCell; fraction: number }[]>();

  of(labels: Labels): FamilyCell {
    const key = keyOf(labels);
    return entryOf(this.byKey, key, () => {
      const cell = { slot: this.all.length, labels, key };
      this.all.push(cell);
      return cell;
    });
  }

  /** The parts of a holding that lies wholly in one cell. All such holdings share them. */
  whole(cell: FamilyCell): readonly { cell: FamilyCell; fraction: number }[] {
    return entryOf(this.wholes, cell, () => [{ cell, fraction: 1 }]);
  }

  copy(): Cells {
    const copy = new Cells();
    for (const cell of this.all) {
      copy.all.push(cell);
      copy.byKey.set(cell.key, cell);
    }
    return copy;
  }
}

export function isInIndex(labels: Labels, { where, except }: IndexDefinition): boolean {
  for (const dimension in except) if (except[dimension]!.includes(labels[dimension] ?? '')) return false;
  for (const dimension in where) if (!where[dimension]!.includes(labels[dimension] ?? '')) return false;
  return true;
}
