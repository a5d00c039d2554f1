import { resolveDocument } from '../../src/catalog/entries.js';
import { catalogNotice } from '../../src/clients/cli/output/catalog-notice.js';
import { correctCatalog } from '../support/corrected-catalog.js';
import { CORRECTIONS, equalWeightLedger, EVEN } from '../support/equal-weight-ledger.js';
import { openFrozen } from '../support/frozen-ledger.js';
import { expectClose } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

jest.mock('../../src/catalog/methodologies.js', () =>
  jest.requireActual('../support/corrected-catalog.js').mockedCatalog(),
);

const SOUND = { ok: true, problems: [] };
const terms = { effective: '2025-02-03', reason: 'The entry was corrected' };
const pathOf = (index) => `indexes/${index}/catalog-update`;
const file = (content) => [{ name: 'index.yaml', content }];

beforeEach(() => correctCatalog());

describe('in a governed ledger', () => {
  async function open() {
    const { ledger, as } = await equalWeightLedger();
    const secretary = as('secretary') as any;
    const approve = async (id) => {
      for (const member of ['board-1', 'board-2']) await as(member).post(`changes/${id}/votes`, { vote: 'for' });
    };
    return { ledger, as, secretary, approve, shown: () => secretary.get(pathOf('even')) };
  }

  test('a correction is shown, proposed with its impact, and approved, and the overrides stay', async () => {
    const { ledger, as, secretary, approve, shown } = await open();
    expect(await shown()).toMatchObject({ entry: 'equal-weight', inferred: false, corrected: false });
    await expect(secretary.post(pathOf('even'), terms)).rejects.toThrow('has no correction');

    correctCatalog(...CORRECTIONS);
    const update = await shown();
    const diff = [{ path: 'steps[weights].within', after: '[]' }];
    const conflicts = [{ path: 'steps[capacity].notional', was: '5000000000', own: '1000', catalog: '4000000000' }];
    expect(update).toMatchObject({ corrected: true, diff, conflicts, proposed: [] });
    const expected = resolveDocument(EVEN, 'even.yaml');
    expect(catalogNotice(update)).toContain(
      '#   steps[capacity].notional: 1000 (the entry: 5000000000 -> 4000000000)\n',
    );
    expect(
      resolveDocument(catalogNotice(update) + JSON.stringify({ ...expected, catalogUpdate: update }), 'shown'),
    ).toEqual(expected);
    await expect(as('operator').post(pathOf('even'), terms)).rejects.toMatchObject({ status: 403 });

    const { id } = await secretary.post(pathOf('even'), terms);
    const change = await secretary.get(`changes/${id}`);
    expect(change).toMatchObject({ topic: 'construction', diff });
    // The mine is a half of the index by sector, and a third with no sectors.
    expectClose(change.impact.levels[1].current, 1030);
    expectClose(change.impact.levels[1].draft, 1020);
    expect(await shown()).toMatchObject({ corrected: true, proposed: [id] });

    // The console's editor amends the resolved document, which names no entry.
    await secretary.post(`changes/${id}/amendments`, { because: 'Read again' }, file(JSON.stringify(expected)));
    const before = await ledger.position();
    await approve(id);
    expect(await secretary.get('methodologies/even')).toEqual(expected);
    expect(await shown()).toMatchObject({ version: 2, corrected: false, edition: update.latestEdition });
    expect(await secretary.get(pathOf('even'), { knownAt: before })).toMatchObject({ version: 1, corrected: true });
    expect(await as('auditor').post('verifications')).toMatchObject(SOUND);
  });

  test('a change that was approved since the launch stays', async () => {
    const { secretary, approve } = await open();
    const document = { ...(await secretary.get('methodologies/even')), decimals: 4 };
    const earlier = { topic: 'calculation', effective: '2024-12-02', reason: 'More decimals' };
    await approve((await secretary.post('changes', earlier, file(JSON.stringify(document)))).id);
    correctCatalog(...CORRECTIONS);
    const { id } = await secretary.post(pathOf('even'), terms);
    expect(await secretary.get(`changes/${id}/document`)).toEqual({
      ...resolveDocument(EVEN, 'even.yaml'),
      decimals: 4,
    });
  });
});

describe('in a sandbox', () => {
  async function launched(content) {
    const { api } = await TestLedger.sandbox();
    await api.post('launches', {}, file(content));
    return api as any;
  }

  test("a copy of an entry's rules extends nothing", async () => {
    const api = await launched(JSON.stringify(resolveDocument(EVEN, 'even.yaml')));
    correctCatalog(...CORRECTIONS);
    expect(await api.get(pathOf('even'))).toMatchObject({ entry: null, corrected: false });
    await expect(api.post(pathOf('even'), terms)).rejects.toThrow('extends no catalog entry');
  });

  test.each([
    ['overrides all of it', [CORRECTIONS[1]], 'overrides every corrected setting'],
    [
      'cannot go with an override',
      [['equal-weight', 'breach: warn', 'breach: warn, reviews: [reweighting]']],
      'does not fit the overrides of even: steps[5].reviews: there is no kind of review "reweighting"',
    ],
  ])('a correction is refused where the index %s', async (_, edits, cause) => {
    const api = await launched(EVEN.replace('class:', 'reviews: [], class:'));
    correctCatalog(...edits);
    expect(await api.get(pathOf('even'))).toMatchObject({ corrected: true, obstacle: expect.stringContaining(cause) });
    await expect(api.post(pathOf('even'), terms)).rejects.toThrow(cause);
  });

  test('an edition that was never kept is reported', async () => {
    correctCatalog(...CORRECTIONS);
    const api = await launched(EVEN);
    correctCatalog();
    expect((await api.get(pathOf('even'))).obstacle).toContain('lacks edition');
  });

  test("a family's generated indexes follow the entry's, under its own id", async () => {
    const content = '{ extends: gdp-weighted, id: mine, name: Mine, parent: null }';
    const api = await launched(content);
    correctCatalog([
      'gdp-weighted',
      '    developed-ex-us: { use: global }\n',
      '    developed-ex-us: { use: global }\n    nordic: { name: Nordic, where: { country: [SE, NO] } }\n',
    ]);
    const { diff, conflicts } = await api.get(pathOf('mine'));
    expect(conflicts).toEqual([]);
    expect(diff).toContainEqual(
      expect.objectContaining({ path: 'indexes[mine-nordic]', after: expect.stringContaining('Mine Nordic') }),
    );
  });
});

test('a correction reaches indexes that fba429f launched, through entries that extend or borrow from it', async () => {
  const ledger = await openFrozen('fba429f', 'catalog-global');
  const api = ledger.driver.api.with({ now: ledger.frozen.now }) as any;
  const paths = async (index) => (await api.get(pathOf(index))).diff.map(({ path }) => path);
  correctCatalog(['global', 'per: company, atLeast: 1000000 }', 'per: company, atLeast: 2000000 }'], CORRECTIONS[0]);
  expect(await paths('global')).toContain('steps[minimum-size].atLeast');
  expect(await paths('frontier')).toContain('steps[minimum-size].atLeast');
  expect(await paths('global-equal-weight')).toContain('steps[weights].within');
  expect(await api.get(pathOf('global-us-large'))).toMatchObject({ family: 'global', entry: 'global', inferred: true });

  const { id } = await api.post(pathOf('frontier'), terms);
  const { steps } = await api.get(`changes/${id}/document`);
  expect(steps.filter((step) => ['minimum-size', 'cap'].includes(step.id))).toMatchObject([
    { atLeast: 2000000 },
    { limit: 0.3 },
  ]);
  expect(await ledger.driver.verify(ledger.frozen.checkpoint)).toMatchObject(SOUND);
});
