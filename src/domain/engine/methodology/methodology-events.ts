import type { IsoDate } from '../../base/calendar/day.js';
import type { Hash } from '../../base/proofs/hash.js';
import type { ExtendedEdition } from './edition.js';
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
    /**
     * The catalog edition that it extends, or null for a launch that extends none. If absent, it is that of the version
     * before. The first release never recorded it.
     */
    readonly extends?: ExtendedEdition | null;
    /** The proposal that the board approved, or null for a sandbox's shortcut. */
    readonly proposal: string | null;
  };
}

/** A version that has not yet governed a published day will take effect later than was approved. */
export interface MethodologyPostponed {
  readonly type: 'MethodologyPostponed';
  readonly data: {
    readonly family: string;
    readonly version: number;
    readonly effective: IsoDate;
    readonly proposal: string;
  };
}

/** Such a version will not take effect at all. Its number is not used again. */
export interface MethodologyRescinded {
  readonly type: 'MethodologyRescinded';
  readonly data: { readonly family: string; readonly version: number; readonly proposal: string };
}

/** The first day for which a family is no longer calculated. Null takes a cessation back. */
export interface CessationSet {
  readonly type: 'CessationSet';
  readonly data: { readonly family: string; readonly effective: IsoDate | null; readonly proposal: string };
}

export type MethodologyEvent = MethodologyAdopted | MethodologyPostponed | MethodologyRescinded | CessationSet;

export const METHODOLOGY_EVENT_TYPES: readonly MethodologyEvent['type'][] = [
  'MethodologyAdopted',
  'MethodologyPostponed',
  'MethodologyRescinded',
  'CessationSet',
];
