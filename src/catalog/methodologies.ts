import { readdirSync, readFileSync } from 'node:fs';
import type { Catalog } from '../domain/engine/methodology/inheritance.js';

const FOLDER = new URL('./methodologies/', import.meta.url);

let catalog: Catalog | undefined;

/** The documents that ship with the product, by name. A ledger holds them only as resolved into its own versions. */
export function catalogMethodologies(): Catalog {
  const read = (file: string): [string, string] => [
    file.replace(/\.yaml$/, ''),
    readFileSync(new URL(file, FOLDER), 'utf8'),
  ];
  return (catalog ??= new Map(readdirSync(FOLDER).sort().map(read)));
}
