import { z } from 'zod';
import { suggestion } from '../../base/suggestion.js';
import { reviewSettings } from '../review/data/review-rules.js';
import { grandfatherClause } from '../review/grandfathering.js';
import { measureSchema, STANDARD_MEASURES } from '../review/measures/index.js';
import type { Step } from '../review/step-run/step.js';
import { stepSchema, WEIGHING_STEPS } from '../review/steps/index.js';
import { text } from '../settings/scalars.js';
import type { Mistake } from '../settings/source-document.js';

/** How reviews choose the members. */
export const selection = {
  ...reviewSettings,
  measures: z
    .record(text, measureSchema)
    .default({})
    .describe('Figures derived from the ledger, by the names steps use.'),
  steps: z.array(stepSchema).default([]),
  grandfathering: z.array(grandfatherClause).optional().describe('Spares existing members from steps that changed.'),
};

type WrittenSelection = z.output<z.ZodObject<typeof selection>>;

export type Selection = Omit<WrittenSelection, 'universe'> & {
  readonly universe: WrittenSelection['universe'] & { readonly currency: string };
};

export function resolveSelection(written: WrittenSelection, indexCurrency: string): Selection {
  const standard = selection.measures.parse(STANDARD_MEASURES);
  const universe = { ...written.universe, currency: written.universe.currency ?? indexCurrency };
  return { ...written, universe, measures: { ...standard, ...written.measures } };
}

export function setsWeights({ steps }: Pick<WrittenSelection, 'steps'>): boolean {
  return steps.some(({ step }) => WEIGHING_STEPS.includes(step));
}

const NO_ADDITIONS = 'additions cannot join an index whose weights are set by steps';

export function selectionMistakes(
  { reviews, fastEntry, cappingReview, reviewDates, steps }: WrittenSelection,
  weighting: string,
): Mistake[] {
  const mistakes: Mistake[] = [];
  const kinds = reviews.length > 0 ? [...new Set(reviews.map(({ kind }) => kind))] : ['review'];
  if (fastEntry && weighting === 'steps') mistakes.push({ path: ['fastEntry'], cause: NO_ADDITIONS });
  if (fastEntry) kinds.push(fastEntry.kind);
  if (cappingReview) {
    const { kind } = cappingReview;
    const mistake = (cause: string): unknown => mistakes.push({ path: ['cappingReview'], cause });
    if (kinds.includes(kind)) mistake(`another review is of the kind "${kind}": give this one its own "kind"`);
    if (!steps.some(({ step, reviews: at }) => step === 'constrain' && (at?.includes(kind) ?? true)))
      mistake('it needs a "constrain" step that runs in it');
    kinds.push(kind);
  }
  const checkKind = (kind: string, ...path: PropertyKey[]): void => {
    if (!kinds.includes(kind))
      mistakes.push({ path, cause: `there is no kind of review "${kind}". ${suggestion(kind, kinds)}` });
  };
  steps.forEach((step, i) => {
    const { id } = step;
    for (const setting of ['reviews', 'multiplierAt', 'groupsDriftAt']) {
      const named = (step as Partial<Record<string, unknown>> & Step)[setting] as string[] | undefined;
      for (const kind of named ?? []) checkKind(kind, 'steps', i, setting);
    }
    if (steps.findIndex((other) => other.id === id) < i) {
      mistakes.push({ path: ['steps', i], cause: `an earlier step is called "${id}" too: give each its own "id"` });
    }
  });
  const isRegular = (month: string, kind?: string): boolean =>
    reviews.some((rule) => (kind ?? rule.kind) === rule.kind && rule.months.includes(Number(month.slice(5))));
  reviewDates.forEach(({ kind, month, cancelled, foldedInto: host }, i) => {
    const mistake = (cause: string): unknown => mistakes.push({ path: ['reviewDates', i], cause });
    const inHostMonth = reviewDates.filter((other) => other.month === host);
    if (cancelled && host !== undefined) mistake('give "cancelled" or "foldedInto", not both');
    if ((cancelled === true || host !== undefined) && !isRegular(month, kind)) mistake(`no ${kind} falls in ${month}`);
    if (host !== undefined && host <= month) mistake('a review is folded into a later one');
    else if (
      host !== undefined &&
      (inHostMonth.some((other) => other.cancelled) || (!isRegular(host) && inHostMonth.length === 0))
    ) {
      mistake(`no review is held in ${host}`);
    }
    checkKind(kind, 'reviewDates', i, 'kind');
    if (reviewDates.findIndex((other) => other.kind === kind && other.month === month) < i) {
      mistakes.push({ path: ['reviewDates', i], cause: `the ${kind} of ${month} is listed twice` });
    }
  });
  reviews.forEach(({ kind, scope, months }, i) => {
    const path = ['reviews', i];
    if (
      reviews.slice(0, i).some((other) => other.kind === kind && other.months.some((month) => months.includes(month)))
    ) {
      mistakes.push({ path, cause: `an earlier ${kind} falls in the same month: give each its own "kind"` });
    }
    if (scope !== 'additions') return;
    if (weighting === 'steps') mistakes.push({ path, cause: NO_ADDITIONS });
    if (reviews.every((other) => other.scope === 'additions'))
      mistakes.push({ path, cause: 'additions need a full review to follow' });
  });
  if (setsWeights({ steps }) !== (weighting === 'steps')) {
    const cause =
      weighting === 'steps'
        ? `no step sets weights: add one of ${WEIGHING_STEPS.join(', ')}`
        : 'a step sets weights, so it must be "steps"';
    mistakes.push({ path: ['weighting'], cause });
  }
  return mistakes;
}
