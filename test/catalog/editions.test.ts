import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { catalogEditions } from '../../src/catalog/editions.js';
import { resolveDocument } from '../../src/catalog/entries.js';
import { catalogMethodologies } from '../../src/catalog/methodologies.js';
import { editionFor, editionOf } from '../../src/domain/engine/methodology/edition.js';
import { FamilyRegister } from '../../src/domain/engine/methodology/family-register.js';
import { catalogUpdate, extendedBy } from '../../src/domain/workflows/governance/catalog/catalog-update.js';
import { inferEdition } from '../../src/domain/workflows/governance/catalog/infer-edition.js';
import { backupLines, FROZEN_LEDGERS, frozenFiles } from '../support/frozen-files.js';

const ENTRIES = [...catalogMethodologies().keys()];
const FIRST = catalogEditions.unrecorded();

function familiesIn(release, name) {
  const register = new FamilyRegister();
  for (const { kind, header, payload } of backupLines(frozenFiles(release, name).backup)) {
    if (kind === 'event' && header.type === 'MethodologyAdopted')
      register.record({ ...header, data: JSON.parse(payload) });
  }
  return register.families(Infinity);
}

test("today's edition of every entry is kept; after changing an entry, run `npm run editions`", () => {
  expect(ENTRIES.filter((entry) => !catalogEditions.kept(catalogEditions.current(entry)))).toEqual([]);
});

test('every kept edition is named by its content, and those of fba429f are all there', () => {
  const files = readdirSync(resolve(__dirname, '../../src/catalog/editions'), { recursive: true, withFileTypes: true });
  for (const { name } of files.filter((file) => file.isFile())) {
    const [entry, edition] = name.split('.');
    expect(editionOf(entry, catalogEditions.kept({ entry, edition }).document)).toMatchObject({ entry, edition });
  }
  // Of the list that a build of fba429f gave.
  const listed = FIRST.map(({ entry, edition }) => `${entry}.${edition}.json.gz\n`).join('');
  expect(createHash('sha256').update(listed).digest('hex')).toBe(
    'f33b9eb63107dbcbdfd75b5774efe85ccb55d70a330e5ecd39f735d36338764b',
  );
});

test.each(ENTRIES)('the edition of %s gives what `extends` does, under any id', (entry) => {
  const own = resolveDocument(
    `{ extends: ${entry}, id: mine, name: Mine, base: { date: 2024-01-02, level: 5 } }`,
    'mine',
  );
  expect(editionFor(catalogEditions.current(entry), own)).toEqual(own);
});

describe.each(FROZEN_LEDGERS)('in the frozen ledger %s/%s', (release, name) => {
  const families = familiesIn(release, name);

  test('each family extends a kept edition or none, and has no notice while that edition is current', () => {
    expect(families).not.toEqual([]);
    for (const family of families) {
      const extended = extendedBy(family, catalogEditions);
      // The histories of fba429f leave a family that extends an entry with the entry's id, and give no other such an id.
      if (release === 'fba429f') {
        const isAligned = name === 'catalog-alignment' && family.id === 'geis'; // By an approved change.
        const entry = isAligned ? 'geis-aligned' : FIRST.find((edition) => edition.entry === family.id)?.entry;
        expect([family.id, extended?.entry]).toEqual([family.id, entry]);
      }
      if (!extended) continue;
      const kept = catalogEditions.kept(extended);
      expect(kept).toBeDefined();
      const unchanged = { ...catalogEditions, current: () => ({ ...kept, edition: 'the same rules' }) };
      expect(catalogUpdate(family.latest.methodology, extended, unchanged)).toBeUndefined();
    }
  });
});

describe('inference', () => {
  const { document: global } = FIRST.find(({ entry }) => entry === 'global') as any;
  const mine = { id: 'mine', name: 'Mine', currency: 'EUR', base: { date: '2024-01-02', level: 1 } } as any;

  test.each(FIRST.map((edition) => [edition.entry, edition] as const))(
    'finds the rules of %s under another id',
    (_, edition) => {
      const own = editionFor(edition, mine);
      expect(editionFor(inferEdition(own, FIRST), own)).toEqual(own);
    },
  );

  test("does not take a document that borrows half of an entry's steps for one that extends it", () => {
    expect(inferEdition({ ...global, steps: global.steps.filter((_, i) => i % 2) }, FIRST)).toBeUndefined();
  });

  test('does not go by the names of steps alone', () => {
    const steps = global.steps.map(({ id, step }) => ({ id, step }));
    expect(inferEdition({ ...global, steps }, FIRST)).toBeUndefined();
  });
});
