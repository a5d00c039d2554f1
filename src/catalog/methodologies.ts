import { readdirSync, readFileSync } from 'node:fs';
import type { Catalog } from '../domain/methodology/inheritance.js';

const FOLDER = new URL('./methodologies/', import.meta.url);

/** The documents that ship with the product, by name. A ledger holds them only as resolved into its own versions. */
export function catalogMethodologies(): Catalog {
  const files = readdirSync(FOLDER).sort();
  return new Map(files.map((file) => [file.replace(/\.yaml$/, ''), readFileSync(new URL(file, FOLDER), 'utf8')]));
}
