import { globalSteps, Market } from './market.js';

/** A market in which X, with those above it, makes up this percentage of the whole. */
function marketWithXAt(percentile) {
  const market = new Market().stocks({ TOP: percentile - 1, X: 1 });
  const below = Math.ceil((100 - percentile) / 0.9);
  for (let i = 0; i < below; i++) market.stock(`S${i}`, { cap: (100 - percentile) / below });
  return market;
}

test.each([
  [98, true],
  [98.01, false],
])('the capture keeps a company at %d%%: %s', async (percentile, isIn) => {
  expect((await marketWithXAt(percentile).review(globalSteps('capture'))).members.includes('X')).toBe(isIn);
});

test.each([
  [96, false],
  [96.01, true],
])('a company at %d%% of the eligible universe is micro: %s', async (percentile, micro) => {
  expect((await marketWithXAt(percentile).review(globalSteps('micro', 'capture'))).field('micro').X).toBe(micro);
});

test.each([
  [undefined, 57.5, 'mega'],
  [undefined, 57.51, 'mid'],
  [undefined, 87.5, 'mid'],
  [undefined, 87.51, 'small'],
  ['mega', 60, 'mega'],
  ['mega', 60.01, 'mid'],
  ['mega', 90, 'mid'],
  ['mid', 55, 'mega'],
  ['mid', 55.01, 'mid'],
  ['mid', 90, 'mid'],
  ['mid', 90.01, 'small'],
  ['small', 56, 'mid'],
  ['small', 85, 'mid'],
  ['small', 85.01, 'small'],
])('one that was %s, at %d%%, is %s', async (size, percentile, expected) => {
  const review = await marketWithXAt(percentile).review(globalSteps('size'), { previous: size && { X: { size } } });
  expect(review.field('size').X).toBe(expected);
});

test.each([
  [undefined, 75, false],
  [undefined, 75.01, true],
  [undefined, 95, true],
  [undefined, 95.01, false],
  [true, 72.5, false],
  [true, 72.51, true],
  [true, 97.5, true],
  [true, 97.51, false],
  [false, 77.5, false],
  [false, 77.51, true],
  [false, 92.5, true],
  [false, 92.51, false],
])('one whose SMID membership was %s, at %d%%, has %s', async (smid, percentile, expected) => {
  const previous = smid === undefined ? undefined : { X: { smid } };
  expect((await marketWithXAt(percentile).review(globalSteps('smid'), { previous })).field('smid').X).toBe(expected);
});

test('the US is taken apart: 3,000 companies, of which 200 are mega and 1,000 large', async () => {
  const market = new Market().stocks({ JP1: 50, JP2: 48, JP3: 2 });
  for (let rank = 1; rank <= 3001; rank++) market.stock(`US${rank}`, { country: 'US', cap: 10_000 - rank });
  const sizes = (await market.review(globalSteps('capture-us', 'capture', 'size-us', 'size'))).field('size');
  expect([200, 201, 1000, 1001, 3000, 3001].map((rank) => sizes[`US${rank}`])).toEqual([
    'mega',
    'mid',
    'mid',
    'small',
    'small',
    undefined,
  ]);
  expect([sizes.JP1, sizes.JP2, sizes.JP3]).toEqual(['mega', 'small', undefined]);
});

test("a company's classes rank together, a second listing adds nothing, and a tie goes by key", async () => {
  const market = new Market().stocks({
    A1: { cap: 39, company: 'a' },
    A2: { cap: 1, company: 'a' },
    B: 30,
    C: 30,
    C2: { cap: 30, listing_of: 'C' },
  });
  const sizes = (await market.review(globalSteps('listings', 'size'))).field('size');
  expect(sizes).toEqual({ A1: 'mega', A2: 'mega', B: 'mid', C: 'small', C2: 'small' });
});
