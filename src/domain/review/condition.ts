import { z } from 'zod';
import type { Cell } from '../market/input-rows.js';
import { listOf, numeric, text } from '../methodology/scalars.js';
import { asNumber, labelKey, remembering } from './field.js';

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

/** How a value stands against a test, in words that follow the field's name. */
export interface Verdict {
  readonly passes: boolean;
  readonly wording: string;
  readonly threshold?: Cell;
}

const BOUNDS = [
  ['above', (value: number, bound: number) => value > bound, 'is above the threshold', 'is not above the threshold'],
  ['atLeast', (value: number, bound: number) => value >= bound, 'reaches the minimum', 'is under the minimum'],
  ['below', (value: number, bound: number) => value < bound, 'is below the limit', 'is not below the limit'],
  ['atMost', (value: number, bound: number) => value <= bound, 'is within the maximum', 'is over the maximum'],
] as const;

/** A longer list is not repeated beside each security. */
const LABELS_SHOWN = 5;

export function compileTest(test: Test, field: string): (value: Cell, security: string) => Verdict {
  const checks: ((value: Cell, security: string) => Verdict)[] = [];
  for (const [labels, wanted] of [[test.in, true] as const, [test.notIn, false] as const]) {
    if (!labels) continue;
    const keys = new Set(labels.map(labelKey));
    const threshold = labels.length <= LABELS_SHOWN ? labels.join(', ') : undefined;
    const yes = { passes: true, wording: 'is eligible', threshold };
    const no = { passes: false, wording: wanted ? 'is not eligible' : 'is excluded', threshold };
    checks.push(remembering((value) => (keys.has(labelKey(value)) === wanted ? yes : no)));
  }
  for (const [name, holds, met, missed] of BOUNDS) {
    const threshold = test[name];
    if (threshold === undefined) continue;
    const [yes, no] = [
      { passes: true, wording: met, threshold },
      { passes: false, wording: missed, threshold },
    ];
    checks.push((value, security) => (holds(asNumber(value, field, security), threshold) ? yes : no));
  }
  return (value, security) => {
    let verdict!: Verdict;
    for (const check of checks) if (!(verdict = check(value, security)).passes) break;
    return verdict;
  };
}
