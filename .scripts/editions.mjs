// Keeps today's edition of each catalog entry that has changed, so that a later release can say what it corrected.
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { catalogEditions } from '../dist/src/catalog/editions.js';
import { catalogMethodologies } from '../dist/src/catalog/methodologies.js';

const FOLDER = new URL('../src/catalog/editions/later/', import.meta.url);

const editions = [...catalogMethodologies().keys()].map((entry) => catalogEditions.current(entry));
const missing = editions.filter((edition) => !catalogEditions.kept(edition));
for (const { entry, edition, document } of missing) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL(`${entry}.${edition}.json.gz`, FOLDER), gzipSync(JSON.stringify(document), { level: 9 }));
  console.log(`Kept edition ${edition} of ${entry}.`);
}
if (missing.length === 0) console.log('Every edition is kept already.');
