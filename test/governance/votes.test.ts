import { parseDay } from '../../src/domain/base/calendar/day.js';
import { FIRST_POLICY, parsePolicy } from '../../src/domain/workflows/governance/changes/policy.js';
import { checkApprovals } from '../../src/domain/workflows/governance/check-approvals.js';
import { Chamber, LATER, refusalOf, rules } from './chamber.js';

const DRAFT = rules({ minimum: 200 });
let chamber: Chamber;
beforeEach(() => (chamber = new Chamber(rules())));

test.each([
  [3, 2],
  [4, 3],
  [5, 3],
  [6, 4],
])('a board of %d approves with its vote number %d', (size, needed) => {
  for (let n = 4; n <= size; n++) chamber.seat(`board-${n}`);
  const id = chamber.propose(DRAFT);
  for (let n = 1; n < needed; n++) expect(chamber.vote(`board-${n}`, id)).toEqual(['VoteCast']);
  expect(chamber.vote(`board-${needed}`, id)).toContain('ChangeApproved');
  expect(chamber.family().on(parseDay(LATER) - 1).version).toBe(1);
  expect(chamber.family().on(parseDay(LATER))).toMatchObject({ version: 2, proposal: id });
});

test('the proposer and the conflicted have no vote, and one member alone approves nothing', () => {
  const id = chamber.propose(DRAFT, { by: 'board-1' });
  chamber.vote('board-2', id);
  chamber.step('board-2', id, 'declare-conflict', { reason: 'Holds the fund' });
  expect(['board-1', 'board-2', 'committee'].map((member) => refusalOf(() => chamber.vote(member, id)))).toEqual([
    'not-independent',
    'not-independent',
    'forbidden',
  ]);
  expect(chamber.vote('board-3', id)).toEqual(['VoteCast']);
  expect(chamber.waits(id)).toEqual(['quorum: admin']);
});

test('a member counts once, and not after leaving', () => {
  chamber.seat('board-4');
  const id = chamber.propose(DRAFT);
  chamber.vote('board-1', id);
  expect(refusalOf(() => chamber.vote('board-1', id))).toBe('already-exists');
  chamber.append('admin', [{ type: 'SeatEnded', data: { body: 'board', account: 'board-1', until: '2024-02-29' } }]);
  expect(chamber.vote('board-2', id)).toEqual(['VoteCast']);
});

test('an amendment resets the votes, and bars whoever made it', () => {
  const id = chamber.propose(DRAFT);
  const { hash } = chamber.change(id);
  chamber.vote('board-1', id);
  chamber.amend(id, { to: rules({ minimum: 300 }), by: 'board-3' });
  expect(refusalOf(() => chamber.vote('board-2', id, true, { hash }))).toBe('stale');
  expect(chamber.vote('board-2', id)).toEqual(['VoteCast']);
  expect(chamber.waits(id)).toEqual(['vote: board-1']);
});

test('a rejection and a withdrawal keep their reasons, and end the change', () => {
  const [rejected, withdrawn] = [chamber.propose(DRAFT), chamber.propose(DRAFT)];
  chamber.vote('board-1', rejected, false, { reason: 'Too costly.' });
  chamber.vote('board-2', rejected, false);
  expect(refusalOf(() => chamber.step('board-1', withdrawn, 'withdraw', { reason: 'No' }))).toBe('forbidden');
  chamber.step('secretary', withdrawn, 'withdraw', { reason: 'Not needed' });
  expect(chamber.change(rejected)).toMatchObject({
    status: 'rejected',
    endedBecause: expect.stringContaining('Too costly.'),
  });
  expect(chamber.change(withdrawn)).toMatchObject({ status: 'withdrawn', endedBecause: 'Not needed' });
  for (const id of [rejected, withdrawn]) {
    expect([refusalOf(() => chamber.vote('board-3', id)), refusalOf(() => chamber.amend(id, {}))]).toEqual([
      'out-of-order',
      'out-of-order',
    ]);
  }
});

test('a competing version makes the other stale, unless that is its next stage', () => {
  const first = chamber.propose(DRAFT);
  const rival = chamber.propose(rules({ minimum: 50 }), { effective: '2024-11-01' });
  const second = chamber.propose(rules({ minimum: 300 }), { after: first, effective: '2024-10-01' });
  expect(chamber.change(second).diff).toEqual([{ path: 'steps[size].atLeast', before: '200', after: '300' }]);
  expect(refusalOf(() => chamber.vote('board-1', second))).toBe('out-of-order');

  chamber.carry(first);
  expect(refusalOf(() => chamber.vote('board-1', rival))).toBe('stale');
  expect(chamber.carry(second)).toContain('ChangeApproved');
  chamber.amend(rival, {});
  expect(chamber.change(rival).diff).toEqual([{ path: 'steps[size].atLeast', before: '300', after: '50' }]);
  expect(chamber.carry(rival)).toContain('ChangeApproved');
});

test.each([
  ['2024-04-01', undefined, 'none'],
  ['2024-03-31', undefined, 'short-notice'],
  ['2024-03-01', 'The exchange has shut', 'none'],
])('the deciding vote on 1 March for %s, with urgency %s, meets %s', (effective, urgent, refusal) => {
  const id = chamber.propose(DRAFT, { effective, urgent });
  chamber.vote('board-1', id);
  expect(refusalOf(() => chamber.vote('board-2', id))).toBe(refusal);
});

test('even an urgent change never takes effect on a day published since it was proposed', () => {
  const id = chamber.propose(DRAFT, { effective: '2024-03-01', urgent: 'Now' });
  chamber.published += 1;
  expect(refusalOf(() => chamber.carry(id))).toBe('published-day');
});

test.each([
  ['the same document', rules(), {}, 'bad-request'],
  ['another currency', rules({ currency: 'EUR' }), {}, 'level-would-jump'],
  ['another base', rules({ base: { date: '2023-01-02', level: 100 } }), {}, 'level-would-jump'],
  ['a published day', DRAFT, { effective: '2024-02-29' }, 'published-day'],
  ['five years of grandfathering', DRAFT, { grandfatherUntil: '2029-09-02' }, 'none'],
  ['a day more', DRAFT, { grandfatherUntil: '2029-09-03' }, 'bad-methodology'],
  [
    'grandfathering from a step that stays',
    rules({ grandfathering: [{ step: 'size', from: LATER, until: '2025-09-02' }] }),
    {},
    'bad-methodology',
  ],
  [
    "a client's standard index",
    rules({ class: 'standard', governance: { administrator: 'client' } }),
    {},
    'bad-methodology',
  ],
  [
    'a review moved across its date',
    rules({ reviewDates: [{ month: '2024-06', afterClose: '2024-06-28' }] }),
    { effective: '2024-06-25' },
    'out-of-order',
  ],
  ['the cessation of nothing', { kind: 'cessation', family: 'none' }, {}, 'not-found'],
])('a proposal of %s', (_, what, terms, refusal) =>
  expect(refusalOf(() => chamber.propose(what, terms))).toBe(refusal),
);

describe("a meeting's resolution", () => {
  const ALL = ['board-1', 'board-2', 'board-3'];
  const meeting = (fields) => ({
    resolution: {
      date: '2024-03-01',
      attendance: ALL,
      recusals: [],
      for: ALL,
      against: [],
      minutes: 'Agreed',
      ...fields,
    },
  });

  test('counts once the chair confirms it', () => {
    const id = chamber.propose(DRAFT);
    expect(
      chamber.step('secretary', id, 'record-resolution', meeting({ for: ALL.slice(0, 2), recusals: ['board-3'] })),
    ).toEqual(['ResolutionRecorded']);
    expect(chamber.waits(id)).toEqual(['confirmation: board-1']);
    expect(refusalOf(() => chamber.step('board-2', id, 'confirm-resolution'))).toBe('second-person');
    expect(chamber.step('board-1', id, 'confirm-resolution')).toContain('MethodologyAdopted');
    expect(chamber.change(id).approval.tally).toMatchObject({ eligible: ALL.slice(0, 2), needed: 2 });
  });

  test('is not confirmed by a chair who proposed the change', () => {
    const id = chamber.propose(DRAFT, { by: 'board-1' });
    expect(refusalOf(() => chamber.step('secretary', id, 'record-resolution', meeting({})))).toBe('not-independent');
    chamber.step('secretary', id, 'record-resolution', meeting({ for: ALL.slice(1) }));
    expect(chamber.waits(id)).toEqual(['confirmation: board-2 board-3']);
  });

  test.each([
    [{ attendance: ['board-1'], for: ['board-1'] }, 'no-quorum'],
    [{ attendance: ['board-1'] }, 'bad-request'],
    [{ for: ['board-1', 'board-1'] }, 'bad-request'],
    [{ attendance: [...ALL, 'advisor'] }, 'forbidden'],
    [{ date: '2024-02-29' }, 'out-of-order'],
    [{ date: '2024-03-02' }, 'out-of-order'],
  ])('with %j is refused: %s', (fields, refusal) => {
    const id = chamber.propose(DRAFT);
    expect(refusalOf(() => chamber.step('secretary', id, 'record-resolution', meeting(fields)))).toBe(refusal);
  });
});

describe('an approved change', () => {
  const move = (id, kind, effective = undefined) =>
    chamber.step('secretary', id, 'move', { reversal: { kind, effective, reason: 'Users are not ready' } });

  test('is postponed or rescinded only by another vote, and its number is not used again', () => {
    const id = chamber.propose(DRAFT);
    chamber.carry(id);
    move(id, 'postponement', '2024-12-02');
    expect(chamber.family().latest.effective).toBe(LATER);
    expect(chamber.carry(id)).toEqual(['VoteCast', 'ChangePostponed', 'MethodologyPostponed', 'NoticeIssued']);
    expect(chamber.family().latest.effective).toBe('2024-12-02');

    move(id, 'rescission');
    chamber.carry(id);
    expect([chamber.change(id).status, chamber.family().latest.version]).toEqual(['rescinded', 1]);
    chamber.carry(chamber.propose(DRAFT));
    expect(chamber.family().latest.version).toBe(3);
  });

  test('stands once a later version or a published day rests on it', () => {
    const [first, second] = [
      chamber.propose(DRAFT),
      chamber.propose(rules({ minimum: 300 }), { after: 'change-1', effective: '2024-10-01' }),
    ];
    [first, second].forEach((id) => chamber.carry(id));
    expect(refusalOf(() => move(first, 'rescission'))).toBe('out-of-order');
    expect(refusalOf(() => move(first, 'postponement', '2024-10-01'))).toBe('out-of-order');
    move(second, 'rescission');
    chamber.published = parseDay('2024-10-01');
    expect(refusalOf(() => chamber.carry(second))).toBe('published-day');
  });
});

test('a parent ceases only after what derives from it, and then takes no change', () => {
  chamber = new Chamber(rules(), rules({ id: 'child', parent: 'toy' }));
  expect(refusalOf(() => chamber.propose({ kind: 'cessation', family: 'toy' }))).toBe('out-of-order');
  for (const family of ['child', 'toy']) chamber.carry(chamber.propose({ kind: 'cessation', family }));
  expect([chamber.family().ceases, refusalOf(() => chamber.propose(DRAFT))]).toEqual([LATER, 'out-of-order']);
});

test('a new policy governs from its date, and cannot let one member decide', () => {
  chamber.carry(
    chamber.propose({ kind: 'policy', policy: { ...FIRST_POLICY, fewestBoardVotes: 3 } }, { effective: '2024-03-04' }),
  );
  const id = chamber.propose(DRAFT);
  chamber.today += 3;
  expect(chamber.carry(id)).toEqual(['VoteCast']);
  expect(chamber.vote('board-3', id)).toContain('ChangeApproved');
  expect(() => parsePolicy('fewestBoardVotes: 1', 'policy.yaml')).toThrow(/policy.yaml, line 1/);
});

test('verification finds a version whose approval is missing, miscounted or for another document', () => {
  chamber.carry(chamber.propose(DRAFT));
  const events = chamber.events.filter(({ type }) => !/^(Policy|Notice)/.test(type));
  const problems = (list, mode: any = 'sandbox') =>
    checkApprovals(
      mode,
      list.map((event) => ({ batchEnd: 0, ...event })),
    )
      .map(({ message }) => message)
      .join();
  const adopted = events.at(-1);
  expect(problems(events)).toBe('');
  expect(problems(events, 'governed')).toContain('with no approval');
  expect(problems(events.filter(({ type }) => type !== 'ChangeApproved'))).toContain('is not what change-1 decided');
  expect(problems(events.filter(({ actor }) => actor !== 'board-1'))).toContain('board-1 did not');
  expect(problems([...events.slice(0, -1), { ...adopted, data: { ...adopted.data, hash: 'other' } }])).toContain(
    'is not what',
  );
});
