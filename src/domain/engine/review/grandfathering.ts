import { z } from 'zod';
import { formatDay } from '../../base/calendar/day.js';
import { date, identifier } from '../settings/scalars.js';
import type { Candidate } from './candidates/candidate.js';
import type { Outcome } from './outcomes/outcome.js';
import type { ScheduledReview } from './schedule/review-schedule.js';

export const grandfatherClause = z.strictObject({
  step: identifier.describe('The id of the step whose criterion changed.'),
  from: date.describe('The day on which the change took effect. Only those who were members then are spared.'),
  until: date.describe('The last day on which a review that spares them can take effect.'),
});

export type GrandfatherClause = z.output<typeof grandfatherClause>;

/** Finds the members whom a step may not drop: those who have been in the index since before its criterion changed. */
export function grandfathered(
  clauses: readonly GrandfatherClause[],
  step: string,
  scheduled: ScheduledReview,
  earlier: readonly Outcome[],
): (candidate: Candidate) => boolean {
  const newcomers = clauses
    .filter((clause) => clause.step === step && formatDay(scheduled.effective) <= clause.until)
    .map(({ from }) => new Set(earlier.filter(({ effective }) => effective >= from).flatMap(({ adds }) => adds)));
  return ({ incumbent, security }) => incumbent !== undefined && newcomers.some((since) => !since.has(security));
}
