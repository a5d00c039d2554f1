// Every name that the source lists must be used by a frozen ledger. If one is missing, use it in a history and run
// `npm run freeze -- NAME`. Use is read from the backups, so a history that was not frozen counts for nothing.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { catalogEditions } from '../../src/catalog/editions.js';
import { catalogEntry } from '../../src/catalog/entries.js';
import { catalogMethodologies } from '../../src/catalog/methodologies.js';
import { ERROR_KINDS } from '../../src/domain/engine/error-kind.js';
import { MEASURE_KINDS } from '../../src/domain/engine/review/measures/index.js';
import { STEP_KINDS } from '../../src/domain/engine/review/steps/index.js';
import { maintenance } from '../../src/domain/engine/settings/maintenance.js';
import { returns } from '../../src/domain/engine/settings/returns.js';
import { DECISION_KINDS } from '../../src/domain/facts/committee-decision.js';
import { ACTION_TYPES } from '../../src/domain/facts/action-types.js';
import { readFacts } from '../../src/domain/facts/fact-body.js';
import { FACT_KINDS } from '../../src/domain/facts/input-rows.js';
import { REMEDIES } from '../../src/domain/workflows/cases/case-events.js';
import { backupLines, FROZEN_LEDGERS, frozenFiles } from '../support/frozen-files.js';
import { settingsOf } from './settings.js';

const SOURCE = resolve(__dirname, '../../src');

function readBackup(path) {
  const lines = backupLines(path);
  const events = lines.filter(({ kind }) => kind === 'event');
  const blobs = new Map(lines.filter(({ kind }) => kind === 'blob').map((line) => [line.hash, line]));
  const payloads = (type) => events.filter(({ header }) => header.type === type).map((one) => JSON.parse(one.payload));
  const body = (hash) => {
    const stored = Buffer.from(blobs.get(hash).content, 'base64');
    return new Uint8Array(blobs.get(hash).gzip ? gunzipSync(stored) : stored);
  };
  return { types: events.map(({ header }) => header.type), payloads, body };
}

const LEDGERS = FROZEN_LEDGERS.map(([release, name]) => readBackup(frozenFiles(release, name).backup));

const payloads = (type) => LEDGERS.flatMap((ledger) => ledger.payloads(type));

/** The methodologies that the manifests of these events name. One that was only adopted has decided nothing. */
const methodologiesBehind = (type) =>
  LEDGERS.flatMap((ledger) => {
    const used = new Set(ledger.payloads(type).map(({ manifest }) => manifest.methodology.hash));
    return ledger
      .payloads('MethodologyAdopted')
      .flatMap(({ hash, methodology }) => (used.has(hash) ? methodology : []));
  });

const PUBLISHED = methodologiesBehind('DayPublished');
const REVIEWED = methodologiesBehind('ReviewCompleted');

const facts = (kind): any[] =>
  LEDGERS.flatMap((ledger) =>
    ledger
      .payloads('FactsRecorded')
      .filter((sheet) => sheet.kind === kind)
      .flatMap((sheet) => readFacts(ledger.body(sheet.bodies.facts), sheet)),
  ).filter(({ value }) => value !== null);

/** Each scalar of a document, as `[...path, value]`. */
const scalars = (value, path = []): any[][] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => scalars(inner, [...path, key]))
    : [[...path, value]];

/**
 * A ledger holds a methodology resolved, without the name of the entry that it extends. It is taken to extend the
 * entry from which it differs least, if it has all of that entry's steps and keeps its id, name or description.
 */
function entriesUsed() {
  const lines = (document) => new Set(scalars({ ...document, indexes: [] }).map((line) => JSON.stringify(line)));
  const editions = [...catalogMethodologies().keys()].map((name) => catalogEditions.current(name));
  const entries = [...editions, ...catalogEditions.unrecorded()].map(({ entry: name, document }) => {
    const { id, name: title, description } = catalogEntry(name);
    const entry: any = { ...document, id, name: title, description };
    return { name, entry, own: lines(entry) };
  });
  return PUBLISHED.flatMap((methodology) => {
    const given = lines(methodology);
    const hasStep = ({ id, step }) => methodology.steps?.some((other) => other.id === id && other.step === step);
    const related = entries
      .filter(({ entry }) => ['id', 'name', 'description'].some((key) => entry[key] && entry[key] === methodology[key]))
      .filter(({ entry }) => (entry.steps ?? []).every(hasStep))
      .map(({ name, own }) => ({ name, distance: own.size - 2 * [...own].filter((line) => given.has(line)).length }));
    const least = Math.min(...related.map(({ distance }) => distance));
    return related.filter(({ distance }) => distance === least).map(({ name }) => name);
  });
}

/** Every methodology defines the standard measures, so one counts only if the rules, or a measure they use, name it. */
function measuresUsed({ measures, ...rules }) {
  const named = new Set(scalars(rules).flat());
  for (const name of named) for (const word of scalars(measures[name]).flat()) named.add(word);
  return Object.keys(measures).flatMap((name) => (named.has(name) ? measures[name].measure : []));
}

/** The kinds of fact that came late and would have changed what a family published or chose. */
const lateKinds = () =>
  LEDGERS.flatMap((ledger) => {
    const origins = [...ledger.payloads('ImportRecorded'), ...ledger.payloads('RetractionRecorded')];
    const late = ledger.payloads('LateFactsFound').filter(({ families }) => families.length > 0);
    return origins.filter(({ id }) => late.some(({ origin }) => origin === id)).map(({ kind }) => kind);
  });

const declaredEventTypes = () =>
  (readdirSync(SOURCE, { recursive: true }) as string[])
    .filter((path) => /^(?!console).*\.ts$/.test(path))
    .flatMap((path) => [
      ...readFileSync(join(SOURCE, path), 'utf8').matchAll(/(?:\btype: |Event(?:Of)?<\s*)'([A-Z][a-z]\w+)'/g),
    ])
    .map(([, type]) => type);

const namesOf = (kinds) => kinds.map(({ name }) => name);
const without = (names, others) => [...new Set(names)].filter((name) => !others.includes(name));
const [MAINTENANCE, RETURNS] = [maintenance, returns].map(settingsOf);
const FROZEN_TYPES = LEDGERS.flatMap(({ types }) => types);

test.each<[string, readonly string[], () => string[]]>([
  ['catalog entry', [...catalogMethodologies().keys()], entriesUsed],
  ['kind of step', namesOf(STEP_KINDS), () => REVIEWED.flatMap(({ steps }) => steps.map(({ step }) => step))],
  ['measure', namesOf(MEASURE_KINDS), () => REVIEWED.flatMap(measuresUsed)],
  ['type of action', ACTION_TYPES, () => facts('actions').map(({ value }) => value.type)],
  ['maintenance setting', MAINTENANCE.names, () => PUBLISHED.flatMap(MAINTENANCE.usedIn)],
  ['return setting', RETURNS.names, () => PUBLISHED.flatMap(RETURNS.usedIn)],
  ['decision', DECISION_KINDS, () => facts('decisions').map(({ field }) => field)],
  ['kind of late fact', FACT_KINDS, lateKinds],
  ['kind of error', ERROR_KINDS, () => payloads('CaseOpened').map(({ kind }) => kind)],
  ['remedy', REMEDIES, () => payloads('CaseDecided').map(({ remedy }) => remedy)],
  ['type of event', declaredEventTypes(), () => FROZEN_TYPES],
])('every %s is in a frozen ledger', (_, names, used) => {
  expect(names.length).toBeGreaterThan(0);
  expect({ missing: without(names, used()) }).toEqual({ missing: [] });
});

test('the search of the source finds every type of event that is frozen', () => {
  expect(without(FROZEN_TYPES, declaredEventTypes())).toEqual([]);
});

test('a setting counts only where it departs from its default', () => {
  const rules = (given) => ({ maintenance: maintenance.maintenance.parse(given) });
  const departures = (names) => names.filter((name) => !name.includes('='));
  expect(departures(MAINTENANCE.usedIn(rules({ noticeDays: 0 })))).toEqual([]);
  expect(departures(MAINTENANCE.usedIn(rules({ halts: { delistedDays: 5 } })))).toEqual([
    'maintenance.halts.delistedDays',
  ]);
  expect(MAINTENANCE.names).toContain('maintenance.updates.timing=quarterly');
  expect(RETURNS.usedIn({ returns: returns.returns.parse({ hedging: { ratios: { EUR: 0 } } }) })).toEqual([
    'returns.hedging.ratios',
  ]);
});
