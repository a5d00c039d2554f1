import { groupBy, remembered } from '../../base/grouping.js';
import { invariant } from '../../base/invariant.js';
import { compareText } from '../../base/ordering.js';
import { Numbering } from '../../facts/numbering.js';
import type { FamilyRules } from '../settings/family-rules.js';
import type { FamilyCell } from './cells.js';

/** What is summed for each cell and index. `local` amounts are at the previous day's rates. */
export const OPENING = 0;
export const VALUE = 1;
export const LOCAL_VALUE = 2;
export const CASH = 3;
export const NET_CASH = 4;
export const LOCAL_CASH = 5;
export const LOCAL_NET_CASH = 6;
export const LANES = 7;

invariant(LANES === 7, 'RollUp.run adds every lane');

interface CellBranch {
  readonly label: string;
  readonly children: readonly CellBranch[];
  readonly cells: readonly FamilyCell[];
  /** The node that sums this branch, for each selection over the remaining dimensions. */
  readonly nodes: Map<number, number>;
}

const EMPTY = -1;

function branchOf(label: string, cells: readonly FamilyCell[], dimensions: readonly string[]): CellBranch {
  const [dimension, ...rest] = dimensions;
  if (dimensions.length === 0) {
    return { label, children: [], cells: cells.toSorted((a, b) => compareText(a.key, b.key)), nodes: new Map() };
  }
  const children = [...groupBy(cells, ({ labels }) => labels[dimension] ?? '')]
    .sort(([a], [b]) => compareText(a, b))
    .map(([childLabel, group]) => branchOf(childLabel, group, rest));
  return { label, children, cells: [], nodes: new Map() };
}

/** Each index's labels by dimension, with a number for what it selects from each dimension inward. */
const selectionsOf = remembered(({ dimensions, indexes }: RollUp['rules']) => {
  const selections = new Numbering();
  return indexes.map(({ where, except }) => {
    const wanted = dimensions.map((dimension) => where[dimension]);
    const unwanted = dimensions.map((dimension) => except?.[dimension]);
    const selectionAt = wanted.map((_, depth) =>
      selections.slotOf(JSON.stringify([wanted.slice(depth), unwanted.slice(depth)])),
    );
    return { wanted, unwanted, selectionAt };
  });
});

/**
 * Adds cells up into indexes. Cells form a tree by dimension, with labels in text order, and an index is the sum of
 * the branches that it selects, from the innermost dimension outward. So its bits do not depend on which other
 * indexes exist, and a partial sum that many indexes need, such as one country's, is made once.
 */
export class RollUp {
  readonly cellCount: number;
  /** The sums of the cells, then of the nodes built on them, `LANES` numbers each. */
  readonly sums: Float64Array;
  /** Where each index's sums start. */
  readonly offsets: Int32Array;
  private readonly inputs: Int32Array;
  private readonly ends: Int32Array;

  constructor(
    cells: readonly FamilyCell[],
    readonly rules: Pick<FamilyRules, 'dimensions' | 'indexes'>,
  ) {
    const inputs: number[] = [];
    const ends: number[] = [];
    const addNode = (parts: readonly number[]): number => {
      for (const part of parts) inputs.push(part * LANES);
      return cells.length + ends.push(inputs.length) - 1;
    };
    const sumOf = (parts: readonly number[]): number => (parts.length > 1 ? addNode(parts) : (parts[0] ?? EMPTY));

    const root = branchOf('', cells, rules.dimensions);
    const zero = addNode([]);
    const nodes = selectionsOf(rules).map(({ wanted, unwanted, selectionAt }) => {
      const nodeOf = (branch: CellBranch, depth: number): number => {
        let node = branch.nodes.get(selectionAt[depth] ?? EMPTY);
        if (node !== undefined) return node;
        const parts = branch.cells.map(({ slot }) => slot);
        for (const child of branch.children) {
          const isWanted = (wanted[depth]?.includes(child.label) ?? true) && !unwanted[depth]?.includes(child.label);
          const part = isWanted ? nodeOf(child, depth + 1) : EMPTY;
          if (part !== EMPTY) parts.push(part);
        }
        branch.nodes.set(selectionAt[depth] ?? EMPTY, (node = sumOf(parts)));
        return node;
      };
      return nodeOf(root, 0);
    });

    this.cellCount = cells.length;
    this.offsets = Int32Array.from(nodes, (node) => (node === EMPTY ? zero : node) * LANES);
    this.inputs = Int32Array.from(inputs);
    this.ends = Int32Array.from(ends);
    this.sums = new Float64Array((cells.length + ends.length) * LANES);
  }

  /** The same plan, with sums of its own. */
  copy(): RollUp {
    return Object.assign(Object.create(RollUp.prototype) as RollUp, this, { sums: new Float64Array(this.sums.length) });
  }

  clear(): void {
    this.sums.fill(0, 0, this.cellCount * LANES);
  }

  /** Works out every node from the cells' sums. The lanes are written out, as a loop over them is half as fast. */
  run(): void {
    const { sums, inputs, ends } = this;
    for (let node = 0, i = 0, to = this.cellCount * LANES; node < ends.length; node++, to += 7) {
      // prettier-ignore
      let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0;
      for (const end = ends[node]; i < end; i++) {
        const from = inputs[i];
        a += sums[from];
        b += sums[from + 1];
        c += sums[from + 2];
        d += sums[from + 3];
        e += sums[from + 4];
        f += sums[from + 5];
        g += sums[from + 6];
      }
      sums[to] = a;
      sums[to + 1] = b;
      sums[to + 2] = c;
      sums[to + 3] = d;
      sums[to + 4] = e;
      sums[to + 5] = f;
      sums[to + 6] = g;
    }
  }
}
