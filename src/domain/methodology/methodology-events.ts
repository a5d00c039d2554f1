import type { IsoDate } from '../calendar/day.js';
import type { Hash } from '../proofs/hash.js';
import type { Methodology } from './methodology.js';

/** One stream for all families, so that two launches cannot both take an index id. */
export const METHODOLOGY_STREAM = 'methodologies';

/** A version of a family's methodology is in force from a date. Version 1 launches the family. */
export interface MethodologyAdopted {
  readonly type: 'MethodologyAdopted';
  readonly data: {
    readonly family: string;
    readonly version: number;
    /** The first day whose close it governs. */
    readonly effective: IsoDate;
    /** The day on which the family went live. Earlier days are back-tested. */
    readonly launched: IsoDate;
    readonly hash: Hash;
    readonly methodology: Methodology;
    /** The proposal that the board approved, or null for a sandbox's shortcut. */
    readonly proposal: string | null;
  };
}

export type MethodologyEvent = MethodologyAdopted;

export const METHODOLOGY_EVENT_TYPES: readonly MethodologyEvent['type'][] = ['MethodologyAdopted'];
