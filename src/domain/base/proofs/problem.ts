import type { IsoDate } from '../calendar/day.js';

/** Something that a check found wrong, and where. */
export interface Problem {
  readonly message: string;
  readonly position?: number;
  readonly family?: string;
  readonly date?: IsoDate;
}

export function problemAt(position: number, what: string): Problem {
  return { position, message: `Event at position ${position}: ${what}` };
}
