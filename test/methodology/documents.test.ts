import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020';
import { parse, stringify } from 'yaml';
import { catalogEntry, resolveDocument } from '../../src/catalog/entries.js';
import { catalogMethodologies } from '../../src/catalog/methodologies.js';
import { editorSchema } from '../../src/domain/engine/methodology/document-schema.js';
import { requireSoundParent } from '../../src/domain/engine/methodology/lineage.js';
import { parseMethodology } from '../../src/domain/engine/methodology/parse-methodology.js';
import { MEASURE_KINDS } from '../../src/domain/engine/review/measures/index.js';
import { STEP_KINDS } from '../../src/domain/engine/review/steps/index.js';

const HEAD = 'id: toy\nname: Toy\ncurrency: usd\ncalendar: xnys\nbase: { date: "2024-02-05", level: 1000 }\n';
const read = (text): any => resolveDocument(text, 'toy.yaml');
const page = (name) => readFileSync(resolve(__dirname, '../../docs', name), 'utf8');

test('a listed index gets every default written out', () => {
  expect(read(`${HEAD}members: listed`)).toMatchObject({
    ...{ id: 'toy', name: 'Toy', class: 'bespoke', currency: 'USD', currencies: [], calendar: 'XNYS', decimals: 2 },
    ...{
      base: { date: '2024-02-05', level: 1000 },
      members: 'listed',
      weighting: 'float-cap',
      sources: { prices: [], fx: [] },
    },
    ...{ dimensions: [], indexes: [{ id: 'toy', name: 'Toy', where: {} }] },
  });
});

test('codes that look like something else stay text', () => {
  const { steps } = read(
    `${HEAD}steps: [{ step: screen, field: security, in: [NA, NO, 0263494, 1E5, null], above: 1E5 }]`,
  );
  expect(steps[0]).toMatchObject({ in: ['NA', 'NO', '0263494', '1E5', 'null'], above: 100_000 });
});

test.each([
  ['member: listed', 'line 6: member: there is no such setting. Did you mean "members"?'],
  ['decimals: 3', 'line 1: members: write "members: listed"'],
  ['members: listed\nweighting: prise', 'line 7: weighting: "prise" is not allowed. Did you mean "price"?'],
  ['members: listed\nsteps: []', 'line 7: steps: it has no meaning where the members are listed'],
  ['steps:\n  - step: selct', 'line 7: steps[1].step: there is no step "selct". Did you mean "select"?'],
  ['steps:\n  - step: select\n    cont: 3', 'line 8: steps[1].cont: there is no such setting. Did you mean "count"?'],
  ['steps:\n  - step: select\n    share: 98', 'line 8: steps[1].share: it is a fraction from 0 to 1'],
  ['steps:\n  - step: select\n    count: three', 'line 8: steps[1].count: it must be a number, not "three"'],
  ['steps:\n  - step: select', 'line 7: steps[1]: give either "count" or "share"'],
  [
    'steps:\n  - { step: cap, limit: 1 }\n  - { step: cap, limit: 1 }',
    'line 8: steps[2]: an earlier step is called "cap" too',
  ],
  [
    'steps:\n  - { step: cap, limit: 1, reviews: anual }',
    'line 7: steps[1].reviews: there is no kind of review "anual"',
  ],
  ['members: reviewed\nweighting: steps', 'line 7: weighting: no step sets weights'],
  [
    'members: reviewed\nreviews:\n  - { months: 6, cutOff: { weekday: friday }, afterClose: { day: 1 } }',
    'line 8: reviews[1].cutOff: give one of',
  ],
  [
    'members: reviewed\nmeasures:\n  risk: { measure: volatilty }',
    'line 8: measures.risk.measure: there is no measure "volatilty". Did you mean "volatility"?',
  ],
  [
    'members: reviewed\ndimensions: size\nindexes:\n  - { id: x, name: X, where: { sise: mid } }',
    'line 9: indexes[1]: "sise" is not among the dimensions. Did you mean "size"?',
  ],
  ['members: listed\nname: Again', 'line 7: Map keys must be unique'],
  ['members: !!js/function "process.exit()"', 'line 6: Unresolved tag'],
  ['extends: globl', 'line 6: extends: there is no such catalog entry. Did you mean "global"?'],
  [
    'extends: global\nsteps:\n  - { id: captur, share: 0.9 }',
    'line 8: steps[1]: no inherited step is called "captur". Did you mean "capture"?',
  ],
  ['extends: global\nsteps:\n  - id: capture\n    share: 9', 'line 9: steps[1].share: it is a fraction'],
])('%j is refused', (settings, message) => {
  expect(() => read(HEAD + settings)).toThrow(`toy.yaml, ${message}`);
});

test('a governed ledger requires a class', () => {
  expect(() =>
    parseMethodology(`${HEAD}members: listed`, { file: 'toy.yaml', calendars: ['XNYS'], requireClass: true }),
  ).toThrow('class: a governed ledger requires it');
});

test('an extending document changes, removes and inserts steps by id', () => {
  const { steps, indexes, currency } = read(`extends: global\nid: mine\nname: Mine\nsteps:
  - { id: capture, share: null, count: 500 }
  - { id: smid, remove: true }
  - { id: green, step: screen, field: carbon, below: 5, before: liquidity }`);
  const ids = steps.map(({ id }) => id);
  expect(steps[ids.indexOf('capture')]).toMatchObject({ step: 'select', per: 'company', count: 500 });
  expect([ids.includes('smid'), ids[ids.indexOf('liquidity') - 1], currency]).toEqual([false, 'green', 'USD']);
  expect(indexes).toContainEqual({
    id: 'mine-ex-us-mid',
    name: 'Mine ex-US Midcap',
    where: { size: ['mid'] },
    except: { country: ['US'] },
  });
});

test('a cycle of entries, or of parents, is refused', () => {
  const catalog = new Map([
    ['a', 'extends: b'],
    ['b', 'extends: a'],
  ]);
  expect(() =>
    parseMethodology('extends: a', { file: 'toy.yaml', calendars: [], requireClass: false, catalog }),
  ).toThrow('a extends b extends a is a cycle');
  const derived = (id, parent) => read(`${HEAD.replace('toy', id)}parent: ${parent}`);
  expect(() =>
    requireSoundParent(derived('a', 'b'), [read(`${HEAD.replace('toy', 'a')}members: listed`), derived('b', 'a')]),
  ).toThrow('a derives from b derives from a');
  expect(() => requireSoundParent(derived('a', 'a'), [])).toThrow('cycle');
  expect(() => requireSoundParent(derived('a', 'globl'), [catalogEntry('global')])).toThrow(
    'has not been launched. Did you mean "global"?',
  );
});

const validate = new Ajv2020({ strict: false }).compile(editorSchema());

describe.each([...catalogMethodologies()])('the catalog entry %s', (name, text) => {
  test('resolves to plain JSON that is itself a document', () => {
    const resolved = catalogEntry(name);
    expect(JSON.parse(JSON.stringify(resolved))).toEqual(resolved);
    expect(read(stringify(resolved, { aliasDuplicateObjects: false }))).toEqual(resolved);
  });

  test('meets the schema for editors', () => {
    validate(parse(text));
    expect(validate.errors).toBeNull();
    expect(validate({ ...parse(HEAD), steps: [{ step: 'select', cont: 3 }] })).toBe(false);
  });
});

test("the guide's whole documents are valid", () => {
  const documents = [...page('methodologies.md').matchAll(/```yaml\n((?:id|extends):.*?)```/gs)].map(
    ([, text]) => read(text).id,
  );
  expect(documents).toEqual(expect.arrayContaining(['top-three', 'world-95', 'japan-equal']));
});

test('the reference names every step and measure, and each of their settings', () => {
  const sections = page('steps.md').split(/^### /m);
  const shared = [
    'step',
    'measure',
    'id',
    'note',
    'reviews',
    'alsoFor',
    'where',
    'exempt',
    'track',
    'shared',
    'by',
    'order',
    'per',
    'within',
    'ties',
  ];
  const missing = [...STEP_KINDS, ...MEASURE_KINDS].flatMap(({ name, schema }) => {
    const section = sections.find((text) => text.startsWith(`${name}\n`)) ?? '';
    return Object.keys(schema.shape)
      .filter((setting) => !shared.includes(setting) && !section.includes(`\`${setting}\``))
      .map((setting) => `${name}.${setting}`);
  });
  expect(missing).toEqual([]);
});
