import { UNIVERSE } from '../candidates/universe.js';
import { because } from '../findings/reasons.js';
import type { ReviewInProgress } from '../step-run/step-run.js';

/** Sets up a capping review: the present members, at their present weights, with what the last review found of them. */
export async function startFromHoldings(review: ReviewInProgress): Promise<void> {
  const present = await review.presentWeights();
  Object.assign(review.figures, review.lastFigures);
  for (const candidate of review.universe.filter(({ isOut }) => !isOut)) {
    const { incumbent, security } = candidate;
    if (!incumbent) {
      candidate.decisions.push({ step: UNIVERSE, reason: because('not-held') });
      candidate.isOut = true;
      continue;
    }
    for (const [name, value] of Object.entries(incumbent.fields))
      if (value !== undefined) candidate.fields[name] = value;
    Object.assign(candidate.splits, incumbent.splits);
    candidate.country = String(incumbent.fields.country ?? candidate.country);
    candidate.weight = present.get(security) ?? 0;
    candidate.isWeightFixed = true;
  }
}
