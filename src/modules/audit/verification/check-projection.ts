import { formatDay } from '../../../domain/base/calendar/day.js';
import { canonicalText } from '../../../domain/base/canonical.js';
import type { Problem } from '../../../domain/base/proofs/problem.js';
import { problemWith } from '../../../domain/record/check-publications.js';
import type { Publication } from '../../../domain/record/publication-register.js';
import type { ProjectedPublication } from '../../../models/publications.projection.js';

const REMEDY = 'Run rebuild to make it again';

/** Compares the projection of published levels with the events that it was made from. */
export function checkProjection(
  publications: readonly Publication[],
  { through, rows }: { through: number; rows: readonly ProjectedPublication[] },
): Problem[] {
  const projected = publications.filter(({ position }) => position <= through);
  const supersededAt = new Map<Publication, number>();
  const tips = new Map<string, Publication>();
  for (const publication of projected) {
    for (let old = tips.get(publication.family); old && old !== publication.follows; old = old.follows) {
      supersededAt.set(old, publication.position);
    }
    tips.set(publication.family, publication);
  }

  const unmatched = new Map(rows.map((row) => [row.position, row]));
  const problems: Problem[] = [];
  for (const publication of projected) {
    const { position, family, day, backTested, manifest, bodies } = publication;
    const expected: ProjectedPublication = {
      position,
      family,
      day,
      version: manifest.methodology.version,
      backTested,
      supersededAt: supersededAt.get(publication) ?? null,
      rates: JSON.stringify(publication.rates),
      figures: bodies.figures,
    };
    if (canonicalText(unmatched.get(position)) !== canonicalText(expected)) {
      problems.push(problemWith(publication, `its levels in the projection are missing or altered. ${REMEDY}`));
    }
    unmatched.delete(position);
  }
  for (const { family, day } of unmatched.values()) {
    const date = formatDay(day);
    problems.push({
      family,
      date,
      message: `${family} on ${date}: the projection has levels that no event has. ${REMEDY}`,
    });
  }
  return problems;
}
