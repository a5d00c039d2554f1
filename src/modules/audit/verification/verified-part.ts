import type { ProjectedPublication } from '../../../models/publications.projection.js';

/** A share of a verification that several workers make of the ledger as it stood at one position. */
export interface VerifiedPart {
  readonly position: number;
  /** The one family to replay. With null, all that belongs to no family is checked, and nothing is replayed. */
  readonly family: string | null;
}

interface Projected {
  through: number;
  rows: ProjectedPublication[];
}

/** The projection of levels as it was at an earlier position. Rows beyond its own end stay, to be found at fault. */
export function projectedAt(position: number, { through, rows }: Projected): Projected {
  const isLater = (at: number | null): boolean => at !== null && at > position && at <= through;
  return {
    through: Math.min(through, position),
    rows: rows
      .filter((row) => !isLater(row.position))
      .map((row) => (isLater(row.supersededAt) ? { ...row, supersededAt: null } : row)),
  };
}
