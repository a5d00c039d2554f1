import { text } from 'node:stream/consumers';
import { auditControls, WATCHED_EVENT_TYPES } from '../../src/domain/workflows/controls/controls-report.js';
import { MON, prices, THU, TUE, WED } from '../support/small-market.js';
import { file, liveIndex, reason, TODAY } from './live-index.js';

let cast;
beforeAll(async () => (cast = await liveIndex({ A: [100, 100], B: [50, 50] }, { controls: 'strict' })));

const waiting = () => cast.as('auditor').get('approvals');

test('an import by hand waits, with its preview, and records nothing until another person confirms it', async () => {
  const { ledger, confirm, close } = cast;
  const held = await ledger.import('prices', prices({ A: [110], B: [50] }, WED));
  expect(await waiting()).toMatchObject([
    {
      id: held.approval,
      kind: 'import',
      by: 'operator',
      preview: { rows: 2, isLate: false, facts: [{ subject: 'A' }, { subject: 'B' }] },
    },
  ]);
  expect(await close()).toMatchObject({ through: TUE });
  await expect(confirm(held, 'operator')).rejects.toMatchObject({ code: 'second-person' });
  await expect(confirm(held, 'feed')).rejects.toThrow('is a registered source');
  await confirm(held, 'committee');
  await close();
  expect([await waiting(), (await ledger.levels('small'))[WED]]).toEqual([[], 1050]);
});

test('an import that would no longer record what it shows cannot be confirmed, and can be declined', async () => {
  const { ledger, feed, confirm, as } = cast;
  const held = await ledger.import('prices', prices({ A: [111] }, THU));
  await feed('prices', prices({ A: [300] }, THU));
  await expect(confirm(held)).rejects.toMatchObject({ code: 'stale' });
  await as('board-1').post(`approvals/${held.approval}/refusal`, { reason });
  expect(await waiting()).toEqual([]);
});

test('a serious flag, and too much carried weight, hold the close until two people accept them', async () => {
  const { as, confirm, close, ledger } = cast;
  const { flags } = await as('operator').get('checks', { serious: true });
  // B has no close, and is 1,000 of 4,000. The limit is a quarter, which that does not pass.
  expect(flags.map(({ check }) => check)).toEqual(['large-move']);
  await cast.feed('prices', prices({ A: [250] }, THU));
  const serious = (await as('operator').get('checks', { serious: true })).flags;
  expect(serious).toContainEqual(
    expect.objectContaining({ check: 'carried-weight', value: expect.closeTo(1000 / 3500, 6) }),
  );

  const held = await as('operator').post('checks/acceptances', { flags: serious.map(({ id }) => id), reason });
  expect(await close(THU)).toMatchObject({ status: 'held', through: WED });
  await confirm(held, 'secretary');
  await close(THU);
  expect((await ledger.levels('small'))[THU]).toBe(1750);
});

test('a retraction and a role wait too', async () => {
  const { as, feed, confirm, enrol } = cast;
  const { id } = await feed('prices', prices({ C: [7] }, THU));
  const retraction = await as('operator').post('retractions', { import: id, reason });
  await enrol('newcomer', ['operator']);
  expect((await as('newcomer').get('me')).roles).toEqual([]);
  const [, role] = await waiting();
  expect([retraction.approval, role.kind]).toEqual([expect.stringMatching(/^approval-/), 'access']);
  await confirm(retraction);
  await confirm({ approval: role.id });
  expect((await as('newcomer').get('me')).roles).toEqual(['operator']);
});

test('a new invitation puts an account back in custody, and ends a source', async () => {
  const { as, confirm } = cast;
  await confirm(await as('admin').post('accounts', { account: 'unredeemed', roles: ['operator'] }));
  await confirm(await as('admin').post('sources/unredeemed/registration', { reason }));
  await as('admin').post('accounts/unredeemed/invitations', { reason });
  expect((await as('auditor').get('accounts')).at(-1)).toMatchObject({ custodian: 'admin', source: false });
});

test("a history's figures, and the whole of a file, can be seen before they are confirmed", async () => {
  const { as } = cast;
  const history = file('h.csv', `date,level; 2024-03-01,995; ${MON},1000`);
  const { approval } = await as('operator').post('indexes/small/takeover', { calculator: 'Earlier' }, history);
  expect((await waiting())[0].preview.facts).toMatchObject([{ date: '2024-03-01', field: 'price', after: '995' }]);
  expect(await text((await as('committee').download(`imports/${approval}/files/1`)).body)).toBe(history[0].content);
  await as('operator').post(`approvals/${approval}/refusal`, { reason });
});

test('a policy that names one control leaves the others on', async () => {
  const document = [{ name: 'policy.yaml', content: 'controls: { mostCarriedWeight: 0.1 }' }];
  const { id } = await cast.as('secretary').post('policy', { effective: '2024-09-02', reason }, document);
  expect((await cast.as('auditor').get(`changes/${id}`)).diff).toMatchObject([{ before: '0.25', after: '0.1' }]);
});

test('the report and the audit report name each maker and confirmer, and the ledger verifies', async () => {
  const { as, ledger } = cast;
  const { controls, interventions, exceptions } = await as('auditor').get('controls-report', { from: TODAY });
  expect([controls.every(({ on }) => on), exceptions]).toEqual([true, []]);
  const pairs = interventions
    .filter(({ kind }) => kind !== 'access')
    .map(({ kind, maker, confirmer }) => `${kind} ${maker} ${confirmer}`);
  expect([...new Set(pairs)]).toEqual([
    'change secretary board-1, board-2',
    'import operator committee',
    'acceptance operator secretary',
    'retraction operator board-1',
  ]);
  expect((await as('auditor').get('controls-report', { to: MON })).interventions).toEqual([]);
  const { body } = await as('auditor').download('audit-report', { from: MON, to: TODAY });
  expect(await text(body)).toMatch(/retraction-1.*operator.*board-1/s);
  expect((await ledger.verify()).problems).toEqual([]);
});

test('the report reads the events alone: an import with no confirmation is a breach', async () => {
  const events = (await cast.ledger.events({ limit: 1000 }))
    .filter(({ type }) => WATCHED_EVENT_TYPES.includes(type))
    .map((event) => ({ ...event, data: event.payload }));
  const breaches = (kept) => auditControls(kept).exceptions.map(({ breach, message }) => breach && message);
  expect(breaches(events)).toEqual([]);
  expect(breaches(events.filter(({ type }) => type !== 'ApprovalConfirmed'))).toContainEqual(
    expect.stringMatching(/acted alone on prices-2, although confirmImports was on/),
  );
});
