import { departures } from './answers.js';

const finding = { step: 'select', reason: 'misses the cut', value: 12, threshold: 10 };
const exception = { step: 'screen', until: '2024-06-28', reason: 'a' };

test.each([
  ['a field is added', { level: 1 }, { level: 1, engine: 2 }],
  ['a finding is reworded', finding, { ...finding, reason: 'It ranks too low.' }],
  ['a warning is reworded', { warnings: ['a'] }, { warnings: ['b'] }],
])('an answer stands if %s', (_, frozen, today) => {
  expect(departures(frozen, today)).toEqual([]);
});

test.each([
  ['a number moves by one bit', { level: 1 }, { level: 1 + Number.EPSILON }, 'level was 1'],
  ['a field goes', { a: { b: null } }, { a: {} }, 'a.b was null'],
  ['a list grows', { members: ['A'] }, { members: ['A', 'B'] }, 'members had 1 items'],
  ['a threshold moves', finding, { ...finding, threshold: 11 }, 'threshold was 10'],
  ['a sentence goes', finding, { ...finding, reason: undefined }, 'reason was'],
  ['a warning goes', { warnings: ['a'] }, { warnings: [] }, 'warnings had 1 items'],
  ["a user's reason changes", { remedy: 'restate', reason: 'a' }, { remedy: 'restate', reason: 'b' }, 'reason was'],
  ["an exception's reason changes", exception, { ...exception, reason: 'b' }, 'reason was'],
  ["a user's judgement changes", { what: 'a', why: 'c' }, { what: 'b', why: 'c' }, 'what was'],
])('an answer departs if %s', (_, frozen, today, departure) => {
  expect(departures(frozen, today)).toEqual([expect.stringContaining(departure)]);
});
