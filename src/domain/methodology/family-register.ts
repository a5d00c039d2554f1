import type { IndexDefinition } from '../calculation/family-rules.js';
import { type Day, parseDay } from '../calendar/day.js';
import type { Recorded } from '../events/event.js';
import { entryOf } from '../grouping.js';
import { Refusal } from '../refusal.js';
import type { MethodologyAdopted, MethodologyEvent } from './methodology-events.js';

export type Version = MethodologyAdopted['data'] & { readonly position: number };

/** A family's methodology versions, as known at some position. */
export class Family {
  /** `versions` are oldest first, and never none. */
  constructor(readonly versions: readonly Version[]) {}

  get id(): string {
    return this.versions[0].family;
  }

  get latest(): Version {
    return this.versions[this.versions.length - 1];
  }

  /** The version in force on a day. Before the base date, that is the first. */
  on(day: Day): Version {
    return this.versions.findLast(({ effective }) => parseDay(effective) <= day) ?? this.versions[0];
  }
}

export interface IndexOfFamily {
  readonly family: Family;
  readonly index: IndexDefinition;
}

/** Every family that was ever launched, with all of its versions. */
export class FamilyRegister {
  private readonly versions = new Map<string, Version[]>();

  record({ data, position }: Recorded<MethodologyEvent>): void {
    entryOf(this.versions, data.family, () => []).push({ ...data, position });
  }

  /** In order of launch, so that a parent comes before those derived from it. */
  families(position: number): Family[] {
    return [...this.versions.keys()].flatMap((id) => this.family(id, position) ?? []);
  }

  family(id: string, position: number): Family | undefined {
    const known = this.versions.get(id)?.filter((version) => version.position <= position) ?? [];
    return known.length > 0 ? new Family(known) : undefined;
  }

  /** A version by its number, whether or not it is still in force. */
  version(family: string, number: number): Version | undefined {
    return this.versions.get(family)?.find(({ version }) => version === number);
  }

  findIndex(id: string, position: number): IndexOfFamily | undefined {
    for (const family of this.families(position)) {
      for (const { methodology } of family.versions.toReversed()) {
        const index = methodology.indexes.find((candidate) => candidate.id === id);
        if (index) return { family, index };
      }
    }
    return undefined;
  }

  index(id: string, position: number): IndexOfFamily {
    const found = this.findIndex(id, position);
    if (found) return found;
    const ids = this.families(position).map((family) => family.id);
    const hint = ids.length > 0 ? `The families are: ${ids.join(', ')}.` : 'None has been launched.';
    throw new Refusal('not-found', `There is no index "${id}" as of position ${position}. ${hint}`);
  }
}
