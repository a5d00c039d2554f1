import { type Day, type IsoDate, parseDay } from '../../base/calendar/day.js';
import type { Recorded } from '../../base/events/event.js';
import { entryOf } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import type { IndexDefinition } from '../settings/family-rules.js';
import type { MethodologyAdopted, MethodologyEvent } from './methodology-events.js';

export type Version = MethodologyAdopted['data'] & { readonly position: number };

/** A family's methodology versions, as known at some position. */
export class Family {
  private starts?: readonly Day[];

  /** `versions` are oldest first, and never none. */
  constructor(
    readonly versions: readonly Version[],
    /** The highest version number that was ever used. */
    readonly lastNumber = versions[versions.length - 1].version,
    /** The first day for which it is no longer calculated. */
    readonly ceases?: IsoDate,
  ) {}

  get id(): string {
    return this.versions[0].family;
  }

  get latest(): Version {
    return this.versions[this.versions.length - 1];
  }

  /** The version in force on a day. Before the base date, that is the first. */
  on(day: Day): Version {
    this.starts ??= this.versions.map(({ effective }) => parseDay(effective));
    const at = this.starts.findLastIndex((start) => start <= day);
    return this.versions[Math.max(0, at)];
  }
}

export function isForEntitled({ methodology }: Version): boolean {
  return methodology.distribution === 'entitled';
}

function evolve(family: Family | undefined, { type, data, position }: Recorded<MethodologyEvent>): Family {
  if (type === 'MethodologyAdopted')
    return new Family([...(family?.versions ?? []), { ...data, position }], data.version, family?.ceases);
  const { versions, lastNumber, ceases } = family!;
  if (type === 'CessationSet') return new Family(versions, lastNumber, data.effective ?? undefined);
  const left = versions.flatMap((each) => {
    if (each.version !== data.version) return each;
    return type === 'MethodologyPostponed' ? { ...each, effective: data.effective } : [];
  });
  return new Family(left, lastNumber, ceases);
}

export interface IndexOfFamily {
  readonly family: Family;
  readonly index: IndexDefinition;
}

/** Every family that was ever launched, with all of its versions. */
export class FamilyRegister {
  private readonly states = new Map<string, { readonly position: number; readonly family: Family }[]>();

  record(event: Recorded<MethodologyEvent>): void {
    const states = entryOf(this.states, event.data.family, () => []);
    states.push({ position: event.position, family: evolve(states.at(-1)?.family, event) });
  }

  /** In order of launch, so that a parent comes before those derived from it. */
  families(position: number): Family[] {
    return [...this.states.keys()].flatMap((id) => this.family(id, position) ?? []);
  }

  family(id: string, position: number): Family | undefined {
    return this.states.get(id)?.findLast((state) => state.position <= position)?.family;
  }

  /** A version by its number, whether or not it is still in force. */
  version(family: string, number: number): Version | undefined {
    return this.states
      .get(family)
      ?.flatMap((state) => state.family.versions)
      .findLast(({ version }) => version === number);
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
    // A subscriber may read this, so it names no family that is restricted.
    const open = this.families(position).filter(
      (family) => !this.family(family.id, Infinity)!.versions.some(isForEntitled),
    );
    const ids = open.map((family) => family.id);
    const hint = ids.length > 0 ? `The families are: ${ids.join(', ')}.` : 'The command "indexes" lists them.';
    throw new Refusal('not-found', `There is no index "${id}" as of position ${position}. ${hint}`);
  }
}
