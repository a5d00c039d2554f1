import { z } from 'zod';
import { type Occasion, OCCASIONS } from '../../settings/family-rules.js';
import { identifier, listOf, text, word } from '../../settings/scalars.js';
import { type Condition, conditionSchema } from './condition.js';
import type { StepRun } from './step-run.js';

/** The settings that every step has. */
const shared = {
  id: identifier.optional().describe('Names the step in outcomes and for `extends`. By default, its kind.'),
  note: text.optional().describe('The rule in words, for readers.'),
  reviews: listOf(identifier).optional().describe('The kinds of review that have this step. By default, all.'),
  alsoFor: listOf(word(OCCASIONS))
    .optional()
    .describe(
      'The step also judges a company as it is spun off (`spin-off`), a member as it acquires or spins off a company ' +
        "(`restructuring`), or a spin-off's parent and child at the next review of additions (`re-ranking`).",
    ),
  where: conditionSchema.optional().describe('The step sees only the securities that meet this.'),
  exempt: conditionSchema.optional().describe('The step counts the securities that meet this, and never drops them.'),
  track: text
    .optional()
    .describe('A field that is true until a step of this track would drop the security, and then false.'),
};

/** A step of a resolved document. Its other settings are those of its kind. */
export interface Step {
  readonly step: string;
  readonly id: string;
  readonly reviews?: readonly string[];
  readonly alsoFor?: readonly Occasion[];
  readonly where?: Condition;
  readonly exempt?: Condition;
  readonly track?: string;
}

interface Definition<Shape extends z.ZodRawShape, Settings = z.output<z.ZodObject<Shape>>> {
  readonly name: string;
  /** What a change to such a step is about, which decides who must be heard. */
  readonly topic: 'eligibility' | 'construction';
  readonly setsWeights?: true;
  readonly description: string;
  readonly settings: Shape;
  /** What is wrong with settings that are each of the right type, if anything. */
  readonly flaw?: (settings: Settings) => string | undefined;
  /** The fields that it gives to later steps. */
  readonly gives?: (settings: Settings) => readonly string[];
  readonly run: (run: StepRun, settings: Settings) => Promise<void> | void;
}

export interface StepKind extends Pick<
  Definition<z.ZodRawShape, never>,
  'name' | 'topic' | 'setsWeights' | 'gives' | 'run'
> {
  readonly schema: z.ZodObject;
}

/** A kind of step: a pure function of the candidates and its settings, which gives a reason for each that it drops. */
export function defineStep<Shape extends z.ZodRawShape>(definition: Definition<Shape>): StepKind {
  const { name, description, settings, flaw, ...rest } = definition;
  const schema = z
    .strictObject({ step: z.literal(name), ...shared, ...settings })
    .superRefine(
      (step, context) => {
        const message = flaw?.(step as never);
        if (message) context.addIssue({ code: 'custom', message });
      },
      { when: ({ issues }) => issues.length === 0 },
    )
    .describe(description);
  return { name, schema, ...rest };
}
