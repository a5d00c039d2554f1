import { type Day, formatDay } from '../../base/calendar/day.js';
import type { NewEvent } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import type { ExtendedEdition } from './edition.js';
import type { Family } from './family-register.js';
import { type Methodology, methodologyHash } from './methodology.js';
import { METHODOLOGY_STREAM, type MethodologyAdopted } from './methodology-events.js';

/** Refuses a methodology that would take an index id from another family. */
export function requireFreeIds(methodology: Methodology, others: readonly Methodology[]): void {
  const ids = new Set([methodology.id, ...methodology.indexes.map(({ id }) => id)]);
  for (const other of others) {
    const taken = [other, ...other.indexes].find(({ id }) => ids.has(id));
    if (other.id !== methodology.id && taken) {
      throw new Refusal('already-exists', `The index id "${taken.id}" belongs to the family "${other.id}".`);
    }
  }
}

/** A resolved document, with the catalog edition that its file extends. */
export interface ReadMethodology {
  readonly methodology: Methodology;
  readonly extends?: ExtendedEdition;
}

export interface Adoption extends ReadMethodology {
  /** The family so far, unless this launches it. */
  readonly family?: Family;
  /** For a new version, the first day that it governs. A launch governs from the base date. */
  readonly effective?: Day;
  readonly today: Day;
  readonly proposal: string | null;
}

/** The event that puts a version in force. Whether it may be put in force is for the caller to have decided. */
export function adoptionEvent({
  methodology,
  extends: extended,
  family,
  effective,
  today,
  proposal,
}: Adoption): NewEvent<MethodologyAdopted> {
  return {
    type: 'MethodologyAdopted',
    stream: METHODOLOGY_STREAM,
    visibility: 'public',
    data: {
      family: methodology.id,
      version: (family?.lastNumber ?? 0) + 1,
      effective: family ? formatDay(effective ?? today) : methodology.base.date,
      launched: family?.latest.launched ?? formatDay(today),
      hash: methodologyHash(methodology),
      methodology,
      extends: extended ?? (family ? undefined : null),
      proposal,
    },
  };
}
