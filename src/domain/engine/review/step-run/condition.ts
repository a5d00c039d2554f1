import { z } from 'zod';
import type { Cell } from '../../../facts/input-rows.js';
import { labelKey, listOf, numeric, text } from '../../settings/scalars.js';
import { asNumber, remembering } from '../candidates/field.js';

/** What a value may be asked to satisfy. It must satisfy all that are given. */
export const comparisons = {
  in: listOf(text).optional(),
  notIn: listOf(text).optional(),
  above: numeric().optional(),
  atLeast: numeric().optional(),
  below: numeric().optional(),
  atMost: numeric().optional(),
};

export type Test = z.output<z.ZodObject<typeof comparisons>>;

export function asksSomething(test: Test): boolean {
  return Object.keys(comparisons).some((name) => test[name as keyof Test] !== undefined);
}

export const NOTHING_ASKED = `give one of ${Object.keys(comparisons).join(', ')}`;

/** A test, or as a shorthand the value or values that pass it. */
export const testSchema = z
  .preprocess(
    (value) => (typeof value === 'string' || Array.isArray(value) ? { in: value } : value),
    z.strictObject(comparisons).refine(asksSomething, NOTHING_ASKED),
  )
  .meta({ type: ['object', 'array', 'string', 'boolean', 'number'] });

/** Tests by field, all of which must pass. */
export const conditionSchema = z.record(text, testSchema);
export type Condition = z.output<typeof conditionSchema>;

/** How a value stands against a test. */
export interface ConditionResult {
  readonly passes: boolean;
  readonly code: 'eligible' | 'not-eligible' | 'excluded' | (typeof BOUNDS)[number][2 | 3];
  readonly threshold?: Cell;
}

const BOUNDS = [
  ['above', (value: number, bound: number) => value > bound, 'above-threshold', 'not-above-threshold'],
  ['atLeast', (value: number, bound: number) => value >= bound, 'reaches-minimum', 'under-minimum'],
  ['below', (value: number, bound: number) => value < bound, 'below-limit', 'not-below-limit'],
  ['atMost', (value: number, bound: number) => value <= bound, 'within-maximum', 'over-maximum'],
] as const;

/** A longer list is not repeated beside each security. */
const LABELS_SHOWN = 5;

export function compileTest(test: Test, field: string): (value: Cell, security: string) => ConditionResult {
  const checks: ((value: Cell, security: string) => ConditionResult)[] = [];
  for (const [labels, wanted] of [[test.in, true] as const, [test.notIn, false] as const]) {
    if (!labels) continue;
    const keys = new Set(labels.map(labelKey));
    const threshold = labels.length <= LABELS_SHOWN ? labels.join(', ') : undefined;
    const yes: ConditionResult = { passes: true, code: 'eligible', threshold };
    const no: ConditionResult = { passes: false, code: wanted ? 'not-eligible' : 'excluded', threshold };
    checks.push(remembering((value) => (keys.has(labelKey(value)) === wanted ? yes : no)));
  }
  for (const [name, holds, met, missed] of BOUNDS) {
    const threshold = test[name];
    if (threshold === undefined) continue;
    const [yes, no] = [
      { passes: true, code: met, threshold },
      { passes: false, code: missed, threshold },
    ];
    checks.push((value, security) => (holds(asNumber(value, field, security), threshold) ? yes : no));
  }
  return (value, security) => {
    let verdict!: ConditionResult;
    for (const check of checks) if (!(verdict = check(value, security)).passes) break;
    return verdict;
  };
}
