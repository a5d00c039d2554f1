import type { Instant } from '../../base/calendar/instant.js';
import type { FactVersion } from '../../facts/fact.js';
import type { FactRegister } from '../../facts/fact-register.js';

/** Where a fact came from: its event, the import or retraction, who made that, and the file and row if there was one. */
export interface Provenance {
  readonly position: number;
  readonly origin: string;
  readonly actor: string;
  readonly recordedAt: Instant;
  readonly file?: string;
  readonly row?: number;
}

export function provenanceOf(facts: FactRegister, fact: FactVersion): Provenance {
  const { position, origin } = fact;
  const { actor, recordedAt } = (facts.imports.get(origin) ?? facts.retractions.get(origin))!;
  return { position, origin, actor, recordedAt, ...facts.placeOf(fact) };
}
