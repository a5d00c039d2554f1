import { invariant } from '../invariant.js';
import { sha256 } from './hash.js';

const LEAF = Uint8Array.of(0);
const NODE = Uint8Array.of(1);

export function leafHash(content: string | Uint8Array): Buffer {
  return sha256(LEAF, content);
}

export function nodeHash(left: Uint8Array, right: Uint8Array): Buffer {
  return sha256(NODE, left, right);
}

/** The complete subtree of `2 ** height` leaves whose last leaf is number `last`, counted from 1. */
export interface Subtree {
  readonly last: number;
  readonly height: number;
}

/** The complete subtrees, largest first, that cover the leaves after `start` and through `end`. */
export function subtreesOf(start: number, end: number): Subtree[] {
  const subtrees: Subtree[] = [];
  for (let covered = start; covered < end;) {
    let height = 0;
    while (2 ** (height + 1) <= end - covered) height++;
    covered += 2 ** height;
    subtrees.push({ last: covered, height });
  }
  return subtrees;
}

/** The RFC 6962 hash of the leaves that these subtrees cover. */
export function rootOf(subtreeHashes: readonly Buffer[]): Buffer {
  return subtreeHashes.length === 0 ? sha256() : subtreeHashes.reduceRight((right, left) => nodeHash(left, right));
}

/** An RFC 6962 tree that can grow. It keeps only its right edge, so its size is the logarithm of the ledger's. */
export class MerkleTree {
  private readonly edge: Buffer[];

  /** `edge` holds the hashes of `subtreesOf(0, size)`. */
  constructor(
    public size = 0,
    edge: readonly Buffer[] = [],
  ) {
    invariant(edge.length === subtreesOf(0, size).length, 'a tree has one edge hash for each complete subtree');
    this.edge = [...edge];
  }

  get root(): Buffer {
    return rootOf(this.edge);
  }

  copy(): MerkleTree {
    return new MerkleTree(this.size, this.edge);
  }

  /** Adds a leaf. Returns the hashes of the subtrees that it completes, by height, starting with its own. */
  append(leaf: Buffer): Buffer[] {
    const completed = [leaf];
    let top = leaf;
    for (let count = ++this.size; count % 2 === 0; count /= 2) {
      top = nodeHash(this.edge.pop()!, top);
      completed.push(top);
    }
    this.edge.push(top);
    return completed;
  }
}
