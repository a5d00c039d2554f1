import { addMonths, formatDay, parseDay } from '../../src/domain/base/calendar/day.js';
import { Random } from '../../src/modules/demo/market/random.js';
import { Chamber, refusalOf, rules } from './chamber.js';

const BOARD = ['board-1', 'board-2', 'board-3', 'board-4', 'board-5'];
const ACTORS = [...BOARD, ...BOARD, 'secretary', 'advisor', 'committee', 'operator'];
const DOCUMENTS = ['bespoke', 'bespoke', 'bespoke', 'standard'].flatMap((indexClass) =>
  [100, 200, 300].map((minimum) => rules({ class: indexClass, minimum })),
);

function act(chamber: Chamber, random: Random) {
  const by = random.pick(ACTORS);
  const ids = [...chamber.changes.byId.values()]
    .filter(
      ({ status, effective }) => status === 'open' || (status === 'approved' && parseDay(effective) > chamber.today),
    )
    .map(({ id }) => id)
    .slice(-2);
  const id = ids.length > 0 ? random.pick(ids) : undefined;
  const effective = formatDay(chamber.today + random.below(400) - 5);
  const some = () => BOARD.filter(() => random.chance(0.6));
  const urgent = random.chance(0.2) ? 'Urgent' : undefined;
  const propose = () =>
    chamber.propose(random.pick(DOCUMENTS), { by, effective, urgent, after: random.chance(0.2) ? id : undefined });
  const meeting = {
    date: formatDay(chamber.today),
    attendance: BOARD.slice(0, 4),
    recusals: [],
    for: some(),
    against: [],
    minutes: 'Minutes',
  };
  const choices: [number, () => unknown][] = [
    [0.5, propose],
    [22, () => chamber.vote(by, id, random.chance(0.9))],
    [0.5, () => chamber.amend(id, { by, effective, to: random.chance(0.5) ? random.pick(DOCUMENTS) : undefined })],
    [3, () => chamber.step(random.chance(0.7) ? 'advisor' : by, id, 'advise', { supports: true, comment: 'Sound' })],
    [2, () => chamber.draft(id)],
    [3, () => chamber.summarise(id)],
    [0.5, () => chamber.step(by, id, 'declare-conflict', { reason: 'An interest' })],
    [2, () => chamber.step('secretary', id, 'record-resolution', { resolution: meeting })],
    [3, () => chamber.step(by, id, 'confirm-resolution')],
    [
      1,
      () =>
        chamber.step(by, id, 'move', {
          reversal: { kind: random.pick(['rescission', 'postponement']), effective, reason: 'Why' },
        }),
    ],
    [4, () => (chamber.published = (chamber.today += random.below(20)) - 1)],
  ];
  const action = id ? random.pick(choices.flatMap(([weight, each]) => Array(2 * weight).fill(each))) : propose;
  refusalOf(action);
}

/** Judges a version from the raw events alone, by the words of the policy and with none of the product's code. */
function audit(events, adoption, { board, published, replaced }) {
  const own = events.filter(
    ({ data, position }) => data.change === adoption.data.proposal && position < adoption.position,
  );
  const ofType = (...types) => own.filter(({ type }) => types.includes(type));
  const revision = ofType('ChangeProposed', 'ChangeAmended').at(-1);
  const { subject, effective, urgent } = revision.data.proposal;
  expect(adoption.data.methodology).toEqual(subject.methodology);
  expect(revision.data.proposal.basis).toBe(replaced.hash);

  const barred = [...ofType('ChangeProposed', 'ChangeAmended', 'ConflictDeclared').map(({ actor }) => actor)];
  const eligible = board.filter((member) => !barred.includes(member));
  const since = Math.max(revision.position, ...ofType('ConsultationOpened').map(({ position }) => position));
  const recent = own.filter(({ position }) => position > since);
  const supporters =
    recent.at(-2).type === 'ResolutionConfirmed'
      ? recent.findLast(({ type }) => type === 'ResolutionRecorded').data.for
      : eligible.filter(
          (member) => recent.findLast(({ type, actor }) => type === 'VoteCast' && actor === member)?.data.inFavour,
        );
  const count = eligible.filter((member) => supporters.includes(member)).length;
  expect(count).toBeGreaterThan(Math.max(1, eligible.length / 2));

  expect(parseDay(effective)).toBeGreaterThan(published);
  if (!urgent)
    expect(parseDay(effective)).toBeGreaterThanOrEqual(addMonths(parseDay(adoption.recordedAt.slice(0, 10)), 1));
  if (![replaced.methodology.class, subject.methodology.class].includes('standard')) return 'direct';
  const [opened, summary, advice] = ['ConsultationOpened', 'ConsultationSummarised', 'OpinionRecorded'].map((type) =>
    ofType(type).at(-1),
  );
  expect(parseDay(summary.recordedAt.slice(0, 10)) - parseDay(opened.recordedAt.slice(0, 10))).toBeGreaterThan(28);
  expect([advice.actor, advice.position > summary.position, advice.data.hash]).toEqual([
    'advisor',
    true,
    adoption.data.hash,
  ]);
  return 'consulted';
}

test('random actors and commands never put a version in force without a valid approval', () => {
  const seen = new Set();
  for (let seed = 1; seed <= 24; seed++) {
    const random = new Random(`governance-${seed}`);
    const chamber = new Chamber(DOCUMENTS[seed % 2 ? 0 : 9]);
    const board = BOARD.slice(0, 4 + (seed % 2));
    board.slice(3).forEach((member) => chamber.seat(member));
    for (let turn = 0; turn < 300; turn++) {
      const [from, published, before] = [chamber.events.length, chamber.published, chamber.family()];
      act(chamber, random);
      for (const event of chamber.events.slice(from)) {
        seen.add(
          event.type === 'MethodologyAdopted'
            ? audit(chamber.events, event, { board, published, replaced: before.latest })
            : event.type,
        );
      }
      if (chamber.family().on(published).version !== before.on(published).version)
        throw new Error(`Seed ${seed} changed a published day`);
    }
  }
  const reached = [
    'direct',
    'consulted',
    'ResolutionConfirmed',
    'ChangeRejected',
    'MethodologyRescinded',
    'MethodologyPostponed',
  ];
  expect(reached.filter((each) => !seen.has(each))).toEqual([]);
});
