import { nodeHash, type Subtree, subtreesOf } from './merkle-tree.js';

const HASH_BYTES = 32;

/** One hash of a proof: the leaves after `start` and through `end`, and the side on which they join the path. */
interface Sibling {
  readonly start: number;
  readonly end: number;
  readonly onLeft: boolean;
}

/**
 * Walks from the root towards leaf number `last` until `arrived`, and returns the siblings passed, lowest first.
 * Making and checking a proof both follow this one walk.
 */
function pathTo(last: number, size: number, arrived: (start: number, end: number) => boolean): Sibling[] {
  const siblings: Sibling[] = [];
  let [start, end] = [0, size];
  while (!arrived(start, end)) {
    let half = 1;
    while (half * 2 < end - start) half *= 2;
    const split = start + half;
    siblings.unshift(last <= split ? { start: split, end, onLeft: false } : { start, end: split, onLeft: true });
    if (last <= split) end = split;
    else start = split;
  }
  return siblings;
}

function inclusionPath(index: number, size: number): Sibling[] {
  return pathTo(index + 1, size, (start, end) => end - start === 1);
}

/** The path to the old tree's last complete subtree. That subtree starts at `seedStart`. */
function consistencyPath(oldSize: number, size: number): { siblings: Sibling[]; seedStart: number } {
  const siblings = pathTo(oldSize, size, (_, end) => end === oldSize);
  return { siblings, seedStart: siblings.find(({ onLeft }) => onLeft)?.end ?? 0 };
}

/** For each hash of the proof that leaf `index` (from 0) is in the tree, the subtrees whose `rootOf` it is. */
export function inclusionProofPlan(index: number, size: number): Subtree[][] {
  return inclusionPath(index, size).map(({ start, end }) => subtreesOf(start, end));
}

/** The same for the proof that the tree of `oldSize` leaves is a prefix of the tree of `size`. */
export function consistencyProofPlan(oldSize: number, size: number): Subtree[][] {
  const { siblings, seedStart } = consistencyPath(oldSize, size);
  const plan = siblings.map(({ start, end }) => subtreesOf(start, end));
  return seedStart === 0 ? plan : [subtreesOf(seedStart, oldSize), ...plan];
}

export interface TreeHead {
  readonly size: number;
  readonly root: Buffer;
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

export function provesInclusion(proof: readonly Buffer[], leaf: Buffer, index: number, tree: TreeHead): boolean {
  if (!isCount(index) || !isCount(tree.size) || index >= tree.size) return false;
  const siblings = inclusionPath(index, tree.size);
  if (proof.length !== siblings.length || [leaf, ...proof].some(({ length }) => length !== HASH_BYTES)) return false;
  const root = siblings.reduce((hash, { onLeft }, i) => {
    return onLeft ? nodeHash(proof[i], hash) : nodeHash(hash, proof[i]);
  }, leaf);
  return root.equals(tree.root);
}

export function provesConsistency(proof: readonly Buffer[], older: TreeHead, newer: TreeHead): boolean {
  if (!isCount(older.size) || !isCount(newer.size) || older.size === 0 || older.size > newer.size) return false;
  const { siblings, seedStart } = consistencyPath(older.size, newer.size);
  const [seed, ...rest] = seedStart === 0 ? [older.root, ...proof] : proof;
  if (!seed || rest.length !== siblings.length || proof.some(({ length }) => length !== HASH_BYTES)) return false;
  let [oldRoot, newRoot] = [seed, seed];
  siblings.forEach(({ onLeft }, i) => {
    if (onLeft) oldRoot = nodeHash(rest[i], oldRoot);
    newRoot = onLeft ? nodeHash(rest[i], newRoot) : nodeHash(newRoot, rest[i]);
  });
  return oldRoot.equals(older.root) && newRoot.equals(newer.root);
}
