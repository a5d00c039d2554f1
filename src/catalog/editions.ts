import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { entryOf } from '../domain/base/grouping.js';
import { type Edition, editionOf, STAND_IN } from '../domain/engine/methodology/edition.js';
import type { Catalog } from '../domain/engine/methodology/inheritance.js';
import type { Methodology } from '../domain/engine/methodology/methodology.js';
import type { Editions } from '../domain/workflows/governance/catalog/catalog-update.js';
import { resolveDocument } from './entries.js';
import { catalogMethodologies } from './methodologies.js';

/** Each holds files named ENTRY.EDITION.json.gz. `npm run editions` adds to the second, and none is ever removed. */
const FIRST_RELEASE = new URL('./editions/fba429f/', import.meta.url);
const LATER = new URL('./editions/later/', import.meta.url);

const resolved = new WeakMap<Catalog, Map<string, Edition>>();
const loaded = new Map<string, Edition>();

function filesIn(folder: URL): string[] {
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((file) => file.endsWith('.json.gz'))
        .sort()
    : [];
}

function load(folder: URL, file: string): Edition {
  return entryOf(loaded, file, () => {
    const document = JSON.parse(gunzipSync(readFileSync(new URL(file, folder))).toString()) as Methodology;
    const [entry, edition] = file.split('.');
    return { entry, edition, document };
  });
}

export const catalogEditions: Editions = {
  current(entry) {
    const catalog = catalogMethodologies();
    if (!catalog.has(entry)) return undefined;
    if (!resolved.has(catalog)) resolved.set(catalog, new Map());
    return entryOf(resolved.get(catalog)!, entry, () => {
      const document = resolveDocument(JSON.stringify({ extends: entry, ...STAND_IN }), `${entry}.yaml`);
      // Through JSON, as a ledger holds it.
      return editionOf(entry, JSON.parse(JSON.stringify(document)) as Methodology);
    });
  },

  kept({ entry, edition }) {
    const file = `${entry}.${edition}.json.gz`;
    const folder = [FIRST_RELEASE, LATER].find((one) => filesIn(one).includes(file));
    return folder && load(folder, file);
  },

  unrecorded: () => filesIn(FIRST_RELEASE).map((file) => load(FIRST_RELEASE, file)),
};
