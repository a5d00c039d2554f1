import fc from 'fast-check';
import { bytesOf, packColumns, unpackColumns } from '../../src/domain/base/columns/column-pack.js';
import { packDecimals, unpackDecimals } from '../../src/domain/base/columns/decimal-column.js';
import { packGaps, unpackGaps } from '../../src/domain/base/columns/gap-column.js';

const options = { seed: 2, numRuns: 300 };

test('any number comes back from a decimal column with the same bits', () => {
  const typed = fc.tuple(fc.nat(2 ** 31), fc.nat(9)).map(([digits, places]) => Number(`${digits}e-${places}`));
  const anyNumber = fc.oneof(typed, fc.double()).filter((value) => !Object.is(value, -0));
  fc.assert(
    fc.property(fc.array(anyNumber), (values) => {
      const [words, escapes] = unpackColumns(packColumns(packDecimals(values)));
      expect([...unpackDecimals(words, escapes)]).toEqual(values);
    }),
    options,
  );
});

test('an ordinary close takes four bytes', () => {
  const [words, escapes] = packDecimals([89.45, 26027.862, 0.0001, 495.700012, 2_450_000]);
  expect([words.byteLength, escapes.length]).toEqual([20, 0]);
});

test('whole numbers come back from a gap column', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -(2 ** 29), max: 2 ** 29 })), (values) => {
      expect([...unpackGaps(packGaps(values), values.length)]).toEqual(values);
    }),
    options,
  );
});

test('columns come back from a body that lies anywhere in memory', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array()), fc.nat(7), (columns, shift) => {
      const moved = new Uint8Array([...new Uint8Array(shift), ...packColumns(columns)]).subarray(shift);
      expect(unpackColumns(moved).map((column) => [...bytesOf(column)])).toEqual(columns.map((column) => [...column]));
    }),
    options,
  );
});
