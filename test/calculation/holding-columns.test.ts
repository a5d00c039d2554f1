import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { Cells } from '../../src/domain/engine/state/cells.js';
import { Holdings } from '../../src/domain/engine/state/holdings.js';

const cells = new Cells();
const partsOf = (count) =>
  Array.from({ length: count }, (_, i) => ({ cell: cells.of({ style: `s${count}${i}` }), fraction: 1 / count }));

/** The columns, written out plainly from a map of slots to holdings. */
function expectedColumns(model) {
  const members = [...model.values()].sort((a, b) => (a.security < b.security ? -1 : 1));
  const parts = members.flatMap((member) => member.parts);
  return {
    slots: members.map(({ slot }) => slot),
    factors: members.map(({ factor }) => factor),
    partEnds: members.map((_, i) => members.slice(0, i + 1).flatMap((member) => member.parts).length),
    partSlots: members.flatMap((member) => member.parts.map(() => member.slot)),
    partFactors: members.flatMap((member) => member.parts.map(() => member.factor)),
    cells: parts.map(({ cell }) => cell.slot),
    fractions: parts.map(({ fraction }) => fraction),
  };
}

function asLists({ columns: { slots, factors, partEnds, cells, fractions, owners } }) {
  const all = { slots, factors, partEnds, cells, fractions, partSlots: owners.slots, partFactors: owners.factors };
  return Object.fromEntries(Object.entries(all).map(([name, list]) => [name, [...list]]));
}

test('columns that are changed in place list the members, and leave an earlier copy alone', () => {
  const edit = fc.record({ slot: fc.nat(299), parts: fc.nat(3), factor: fc.nat(9) });
  const days = fc.array(fc.array(edit, { maxLength: 20 }), { minLength: 25, maxLength: 30 });
  const property = fc.property(days, (edits) => {
    const [holdings, model] = [new Holdings(), new Map()];
    for (const day of edits) {
      const [copy, before] = [holdings.copy(), expectedColumns(model)];
      for (const { slot, parts, factor } of day) {
        const holding = { security: `S${slot}`, slot, factor, parts: partsOf(parts) };
        if (parts === 0) holdings.remove(slot);
        else holdings.set(holding);
        if (parts === 0) model.delete(slot);
        else model.set(slot, holding);
      }
      expect(asLists(holdings)).toEqual(expectedColumns(model));
      expect(asLists(copy)).toEqual(before);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 10 });
});

test('a member in no cell owns no part, even where parts and members are as many', () => {
  const members = [0, 2, 1].map((parts, slot) => ({ security: `S${slot}`, slot, factor: 1, parts: partsOf(parts) }));
  expect([...Holdings.of(members).columns.copy().owners.slots]).toEqual([1, 1, 2]);
});

/** As docs/formats.md defines it. */
function expectedHash(model) {
  const sha = (content) => createHash('sha256').update(content).digest();
  const pages = Array<string>(256).fill('');
  for (const { security, parts } of [...model.values()].sort((a, b) => (a.security < b.security ? -1 : 1))) {
    const fnv = [...Buffer.from(security)].reduce((hash, code) => (hash ^ BigInt(code)) * 16777619n, 2166136261n);
    const inCells = parts.map(({ cell, fraction }) => ` ${JSON.stringify(cell.labels)} ${fraction}`);
    pages[Number(fnv % 256n)] += `"${security}"${inCells.join('')}\n`;
  }
  return sha(Buffer.concat(pages.filter(Boolean).map(sha)));
}

test.each([0, 300, 3000])('the membership hash follows changes to %d members, and leaves a copy alone', (size) => {
  const holdingOf = (slot, parts) => ({ security: `S${slot}`, slot, factor: 1, parts: partsOf(parts) });
  const days = fc.array(fc.array(fc.tuple(fc.nat(size + 20), fc.nat(2)), { maxLength: 8 }), { minLength: 8 });
  const property = fc.property(days, (edits) => {
    const model = new Map(Array.from({ length: size }, (_, slot) => [slot, holdingOf(slot, 1)]));
    const holdings = Holdings.of([...model.values()]);
    for (const day of edits) {
      const [copy, before] = [holdings.copy(), expectedHash(model)];
      for (const [slot, parts] of day) {
        if (parts === 0) holdings.remove(slot);
        else holdings.set(holdingOf(slot, parts));
        if (parts === 0) model.delete(slot);
        else model.set(slot, holdingOf(slot, parts));
      }
      expect([holdings.membershipHash, copy.membershipHash]).toEqual([expectedHash(model), before]);
    }
  });
  fc.assert(property, { seed: 12, numRuns: 3 });
});
