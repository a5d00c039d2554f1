import type { Day } from '../../base/calendar/day.js';
import type { NewEvent } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import { adoptionEvent, type ReadMethodology, requireFreeIds } from './adoption.js';
import type { Family } from './family-register.js';
import { parentsFirst, requireSoundParent } from './lineage.js';
import { methodologyHash } from './methodology.js';
import type { MethodologyAdopted } from './methodology-events.js';

/** A sandbox's shortcut: puts methodologies in force with no approval. Launching the same one again does nothing. */
export function decideLaunch(
  families: readonly Family[],
  documents: readonly ReadMethodology[],
  today: Day,
): NewEvent<MethodologyAdopted>[] {
  const existing = families.flatMap(({ versions }) => versions.map(({ methodology }) => methodology));
  const events: NewEvent<MethodologyAdopted>[] = [];
  for (const methodology of parentsFirst(documents.map((document) => document.methodology))) {
    const namesakes = existing.filter(({ id }) => id === methodology.id);
    if (namesakes.some((other) => methodologyHash(other) === methodologyHash(methodology))) continue;
    if (namesakes.length > 0) {
      const remedy = 'Give this one another id, or use change propose.';
      throw new Refusal('already-exists', `"${methodology.id}" has been launched with other rules. ${remedy}`);
    }
    requireFreeIds(methodology, existing);
    requireSoundParent(methodology, existing);
    existing.push(methodology);
    const document = documents.find((one) => one.methodology === methodology)!;
    events.push(adoptionEvent({ ...document, today, proposal: null }));
  }
  return events;
}
