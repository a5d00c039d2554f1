import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { canonicalText } from '../../src/domain/base/canonical.js';
import {
  consistencyProofPlan,
  inclusionProofPlan,
  provesConsistency,
  provesInclusion,
} from '../../src/domain/base/proofs/merkle-proofs.js';
import { leafHash, MerkleTree, rootOf } from '../../src/domain/base/proofs/merkle-tree.js';
import { describeWithSharedData, sharedData } from '../support/shared.js';

const bytes = (base64) => Buffer.from(base64 ?? '', 'base64');

function casesIn(kind) {
  const folder = sharedData('vectors', 'rfc6962', kind);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.json'));
  return names.map((name) => ({ name, ...JSON.parse(readFileSync(join(folder, name), 'utf8')) }));
}

function treeOf(leaves) {
  const tree = new MerkleTree();
  const roots = [tree.root];
  const stored = leaves.map((leaf) => {
    const completed = tree.append(leafHash(leaf));
    roots.push(tree.root);
    return completed;
  });
  const prove = (plan) => plan.map((subtrees) => rootOf(subtrees.map(({ last, height }) => stored[last - 1][height])));
  return { roots, prove };
}

describeWithSharedData('published test vectors', () => {
  const referenceTree = () => {
    const reference = JSON.parse(readFileSync(sharedData('vectors/rfc6962/roots.json'), 'utf8'));
    return { ...treeOf(reference.leafInputsHex.map((hex) => Buffer.from(hex, 'hex'))), reference };
  };

  test('RFC 6962 roots', () => {
    const { roots, reference } = referenceTree();
    expect(roots.map((root) => root.toString('hex'))).toEqual(reference.rootHexByTreeSize);
  });

  test('RFC 6962 inclusion proofs are accepted and rejected as the vectors say', () => {
    const cases = casesIn('inclusion');
    const wrong = cases.filter(({ proof, leafHash, leafIdx, treeSize, root, wantErr }) => {
      const tree = { size: treeSize, root: bytes(root) };
      return provesInclusion((proof ?? []).map(bytes), bytes(leafHash), leafIdx, tree) === wantErr;
    });
    expect([cases.length, wrong.map(({ name }) => name)]).toEqual([98, []]);
  });

  test('RFC 6962 consistency proofs are accepted and rejected as the vectors say', () => {
    const cases = casesIn('consistency');
    const wrong = cases.filter(({ proof, size1, size2, root1, root2, wantErr }) => {
      const [older, newer] = [
        { size: size1, root: bytes(root1) },
        { size: size2, root: bytes(root2) },
      ];
      return provesConsistency((proof ?? []).map(bytes), older, newer) === wantErr;
    });
    expect([cases.length, wrong.map(({ name }) => name)]).toEqual([98, []]);
  });

  test('the proofs that we make are the published ones', () => {
    const { prove } = referenceTree();
    const isHappy = ({ name }) => /^\d.happy-path/.test(name);
    for (const { leafIdx, treeSize, proof } of casesIn('inclusion').filter(isHappy)) {
      expect(prove(inclusionProofPlan(leafIdx, treeSize))).toEqual((proof ?? []).map(bytes));
    }
    for (const { size1, size2, proof } of casesIn('consistency').filter(isHappy)) {
      expect(prove(consistencyProofPlan(size1, size2))).toEqual((proof ?? []).map(bytes));
    }
    expect.assertions(10);
  });

  test.each(['arrays', 'french', 'structures', 'unicode', 'values', 'weird'])('RFC 8785: %s', (name) => {
    const read = (side) => readFileSync(sharedData('vectors/rfc8785', side, `${name}.json`), 'utf8');
    expect(canonicalText(JSON.parse(read('input')))).toBe(read('output'));
  });
});

test('every leaf and every prefix of a tree of up to 40 leaves can be proved', () => {
  const leaves = Array.from({ length: 40 }, (_, i) => `leaf ${i}`);
  const { roots, prove } = treeOf(leaves);
  for (let size = 1; size <= leaves.length; size++) {
    const tree = { size, root: roots[size] };
    for (let i = 0; i < size; i++) {
      expect(provesInclusion(prove(inclusionProofPlan(i, size)), leafHash(leaves[i]), i, tree)).toBe(true);
      expect(
        provesConsistency(prove(consistencyProofPlan(i + 1, size)), { size: i + 1, root: roots[i + 1] }, tree),
      ).toBe(true);
    }
  }
});
