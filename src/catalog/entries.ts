import type { Methodology } from '../domain/engine/methodology/methodology.js';
import { parseMethodology } from '../domain/engine/methodology/parse-methodology.js';
import { catalogCalendarIds } from './calendars.js';
import { catalogMethodologies } from './methodologies.js';

/** Resolves a document against the catalog alone, as it can be without a ledger. */
export function resolveDocument(text: string, file: string, otherCalendars: Iterable<string> = []): Methodology {
  const calendars = [...catalogCalendarIds(), ...otherCalendars];
  return parseMethodology(text, { file, calendars, requireClass: false, catalog: catalogMethodologies() });
}

export function catalogEntry(name: string): Methodology | undefined {
  const text = catalogMethodologies().get(name);
  return text === undefined ? undefined : resolveDocument(text, `${name}.yaml`);
}

/** Whether some entry derives from this index. */
export function isCatalogParent(index: string): boolean {
  return [...catalogMethodologies().values()].some((text) => text.split('\n').includes(`parent: ${index}`));
}
