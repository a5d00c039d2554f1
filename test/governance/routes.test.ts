import { Chamber, refusalOf, rules } from './chamber.js';

const BROAD = ['advice', 'public-consultation', 'final-advice', 'approval'];
const [MATERIAL, OPERATIONAL] = [{ minimum: 200 }, { decimals: 4 }];
const PARTNER = { governance: { partner: 'An exchange' } };

describe('the route follows from the class and the diff', () => {
  test.each([
    [{ class: 'standard' }, MATERIAL, BROAD],
    [{ class: 'standard' }, OPERATIONAL, ['advice', 'approval']],
    [{ class: 'standard', governance: { advisoryCommittee: false } }, MATERIAL, ['user-consultation', 'approval']],
    [{ class: 'partner' }, MATERIAL, ['partner', ...BROAD]],
    [{ class: 'partner' }, OPERATIONAL, ['partner', 'advice', 'approval']],
    [{ class: 'screened' }, MATERIAL, BROAD],
    [{ class: 'alternatively-weighted' }, MATERIAL, ['user-consultation', 'approval']],
    [{ class: 'alternatively-weighted', ...PARTNER }, MATERIAL, ['partner', 'user-consultation', 'approval']],
    [{ class: 'alternatively-weighted' }, OPERATIONAL, ['approval']],
    [{ class: 'custom' }, MATERIAL, ['user-consultation', 'approval']],
    [{ class: 'bespoke' }, MATERIAL, ['approval']],
    [{ class: 'bespoke', governance: { administrator: 'client' } }, MATERIAL, ['client', 'approval']],
    [{ class: 'standard' }, { class: 'bespoke' }, BROAD],
    [{ class: 'bespoke' }, { class: 'standard', ...MATERIAL }, BROAD],
    [{ class: 'standard' }, { name: 'Renamed', description: 'Other words' }, ['approval']],
    [{ class: 'standard' }, { name: 'Renamed', ...MATERIAL }, BROAD],
  ])('%j changed by %j takes %j, and every stage must be passed', (settings, change, route) => {
    const chamber = new Chamber(rules(settings));
    const id = chamber.propose(rules({ ...settings, ...change }));
    expect(chamber.change(id).route).toEqual(route);

    for (const stage of route.slice(0, -1)) {
      expect(refusalOf(() => chamber.vote('board-1', id))).toBe('out-of-order');
      if (stage.endsWith('advice')) chamber.advise(id);
      else if (stage.endsWith('consultation')) chamber.consult(id);
      else chamber.step('secretary', id, 'record-opinion', { supports: true, comment: 'Agreed' });
    }
    expect(chamber.waits(id)).toEqual(['vote: board-1 board-2 board-3']);
    expect(chamber.carry(id)).toEqual(['VoteCast', 'ChangeApproved', 'MethodologyAdopted', 'NoticeIssued']);
    expect(chamber.waits(id)).toEqual([]);
  });

  test.each([
    ['float', MATERIAL, ['eligibility', 'float'], BROAD],
    [
      'descriptive',
      { reviews: [{ months: [3, 9], cutOff: { day: 3 }, afterClose: { day: 20 } }] },
      ['frequency', 'descriptive'],
      BROAD,
    ],
    ['construction', OPERATIONAL, ['construction', 'calculation'], BROAD],
    [
      'review-date',
      { reviewDates: [{ month: '2025-06', afterClose: '2025-06-27' }] },
      ['review-date'],
      ['advice', 'approval'],
    ],
    ['review-date', { reviewDates: [{ month: '2025-01' }] }, ['frequency', 'review-date'], BROAD],
  ])('the label %s on %j cannot shorten it', (topic, change, topics, route) => {
    const chamber = new Chamber(rules({ class: 'standard' }));
    expect(chamber.change(chamber.propose(rules({ class: 'standard', ...change }), { topic }))).toMatchObject({
      topics,
      route,
    });
  });
});

test('a diff names each setting, with its two values', () => {
  const chamber = new Chamber(rules());
  expect(chamber.change(chamber.propose(rules({ minimum: 200, decimals: 4 }))).diff).toEqual([
    { path: 'decimals', before: '2', after: '4' },
    { path: 'steps[size].atLeast', before: '100', after: '200' },
  ]);
});

test('a launch and a renaming have no waiting period', () => {
  const chamber = new Chamber(rules({ class: 'standard' }));
  for (const document of [rules({ id: 'other', class: 'standard' }), rules({ class: 'standard', name: 'Renamed' })]) {
    expect(chamber.carry(chamber.propose(document, { effective: '2024-03-01' }))).toContain('MethodologyAdopted');
  }
  expect(chamber.family('other').latest).toMatchObject({ version: 1, effective: '2023-01-02', launched: '2024-03-01' });
});

test('the action committee approves where the document says so, but not a change of approver', () => {
  const governance = { approver: 'action-committee' };
  const chamber = new Chamber(rules({ governance }));
  const id = chamber.propose(rules({ governance, minimum: 200 }));
  expect(refusalOf(() => chamber.vote('board-1', id))).toBe('forbidden');
  expect(chamber.vote('committee', id)).toContain('ChangeApproved');
  expect(chamber.change(chamber.propose(rules(), { effective: '2024-10-01' })).approver).toBe('board');
});

test("a client's index does not change against the client's word", () => {
  const governance = { administrator: 'client' };
  const chamber = new Chamber(rules({ governance }));
  const id = chamber.propose(rules({ governance, minimum: 200 }));
  chamber.step('secretary', id, 'record-opinion', { supports: false, comment: 'No' });
  expect(chamber.waits(id)).toEqual(['opinion: secretary']);
});

describe('a consultation', () => {
  const standard = (settings = {}) => rules({ class: 'standard', ...settings });
  let chamber, id;
  beforeEach(() => {
    chamber = new Chamber(standard());
    id = chamber.propose(standard(MATERIAL));
  });

  test('follows advice, needs the board, runs 28 days, and goes back to the advisers', () => {
    expect(refusalOf(() => chamber.draft(id))).toBe('out-of-order');
    chamber.advise(id);
    expect(chamber.waits(id)).toEqual(['questions: secretary']);
    expect(refusalOf(() => chamber.draft(id, { days: 27 }))).toBe('short-notice');
    chamber.draft(id);
    expect(chamber.carry(id)).toEqual(['VoteCast', 'ConsultationOpened', 'NoticeIssued']);
    expect(chamber.change(id).consultation).toMatchObject({ opens: '2024-03-01', closes: '2024-03-29' });

    chamber.today += 28;
    chamber.respond(id);
    expect(refusalOf(() => chamber.summarise(id))).toBe('out-of-order');
    expect(refusalOf(() => chamber.amend(id, { to: standard({ minimum: 300 }) }))).toBe('out-of-order');
    chamber.today += 1;
    expect(refusalOf(() => chamber.respond(id))).toBe('consultation-closed');
    expect(refusalOf(() => chamber.summarise(id, 'As QUIET-fund said', [{ respondent: 'Quiet Fund' }]))).toBe('forbidden');
    chamber.summarise(id, 'It was a quiet month for funds', [{ respondent: 'Quiet Fund' }]);
    expect(chamber.waits(id)).toEqual(['advice: advisor']);
  });

  test('is shorter with a reason, and its questions go back if the board refuses them', () => {
    chamber.advise(id);
    chamber.draft(id, { days: 10, shorterBecause: 'A new law' });
    chamber.vote('board-1', id, false);
    expect(chamber.vote('board-2', id, false)).toEqual(['VoteCast', 'MotionLost']);
    expect(chamber.waits(id)).toEqual(['questions: secretary']);
  });

  test('covers a new figure for what it asked about, and no other setting of substance', () => {
    chamber.advise(id);
    chamber.consult(id);
    chamber.advise(id);
    chamber.amend(id, { to: standard({ minimum: 150 }) });
    expect(chamber.change(id)).toMatchObject({
      consultation: { summary: 'All agreed' },
      opinions: [{ stage: 'advice' }],
    });
    chamber.amend(id, { to: standard({ minimum: 150, weighting: 'price' }) });
    expect(chamber.change(id)).toMatchObject({ consultation: undefined, opinions: [] });
  });
});
