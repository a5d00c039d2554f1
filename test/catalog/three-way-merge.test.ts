import { threeWayMerge } from '../../src/domain/workflows/governance/catalog/three-way-merge.js';

/** `a b=2` is the steps a and b, the second with a limit of 2. */
const list = (text) => text.split(' ').map((item) => ({ id: item[0], limit: Number(item.slice(2) || 1) }));

test.each([
  // was, own, now, merged, conflicts
  ['steps', 'a b', 'a=5 b', 'a b=2', 'a=5 b=2', []],
  ['steps', 'a b', 'a=5 b', 'a=2 b=2', 'a=5 b=2', ['steps[a].limit']],
  ['steps', 'a b', 'a=2 b', 'a=2 b', 'a=2 b', []],
  ['steps', 'a b', 'a x b y', 'm a n b o', 'm a n x b o y', []],
  ['steps', 'a b c', 'a c', 'a b n c', 'a n c', []],
  ['steps', 'a b', 'a', 'a b=2', 'a', ['steps[b]']],
  ['steps', 'a b c', 'a b=5 c', 'a', 'a b=5', ['steps[b]']],
  ['steps', 'a', 'a x=5', 'a x=2', 'a x=5', ['steps[x]']],
  ['steps', 'a b c', 'a x b c y', 'c a b', 'c a x b y', []],
  ['steps', 'a b c', 'b a c', 'a c b', 'b a c', ['steps (order)']],
  ['indexes', 'a b', 'a b x', 'a b=2 n', 'a b=2 n x', []],
  ['indexes', 'a b c', 'a b', 'a b=2 c=2 n', 'a b=2', ['indexes[n]']],
])('%s: from %p, overridden as %p and corrected to %p, gives %p', (key, was, own, now, merged, conflicts) => {
  const result = threeWayMerge({ [key]: list(was) }, { [key]: list(own) }, { [key]: list(now) });
  expect(result.merged).toEqual({ [key]: list(merged) });
  expect(result.conflicts.map(({ path }) => path)).toEqual(conflicts);
});

test('a step of another kind, or a setting of another form, is kept whole', () => {
  const document = (step, cutOff) => ({ steps: [{ id: 'a', ...step }], reviews: [{ kind: 'review', cutOff }] });
  const own = document({ step: 'select', count: 3 }, { day: 15 });
  const { merged, conflicts } = threeWayMerge<any>(
    document({ step: 'screen' }, { weekday: 'friday', nth: 3 }),
    own,
    document({ step: 'screen', missing: 'keep' }, { weekday: 'friday', nth: 3, month: -1 }),
  );
  expect(merged).toEqual(own);
  expect(conflicts.map(({ path }) => path)).toEqual(['steps[a]', 'reviews[review].cutOff']);
});
