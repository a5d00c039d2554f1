import { z } from 'zod';
import type { Candidate } from '../candidates/candidate.js';
import type { ReviewData } from '../data/review-data.js';

/** A figure for each candidate, NaN where it cannot be worked out. */
export type Measured = (candidate: Candidate) => number;

export interface MeasureKind<Settings = never> {
  readonly name: string;
  readonly schema: z.ZodObject;
  readonly derive: (data: ReviewData, settings: Settings) => Measured | Promise<Measured>;
}

/** A kind of figure that is derived from the ledger. A document names one, and gives its settings. */
export function defineMeasure<Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  settings: Shape,
  derive: MeasureKind<z.output<z.ZodObject<Shape>>>['derive'],
  flaw?: (settings: z.output<z.ZodObject<Shape>>) => string | undefined,
): MeasureKind {
  const schema = z.strictObject({ measure: z.literal(name), ...settings }).superRefine((given, context) => {
    const message = flaw?.(given as never);
    if (message) context.addIssue({ code: 'custom', message });
  });
  return { name, schema: schema.describe(description), derive };
}
