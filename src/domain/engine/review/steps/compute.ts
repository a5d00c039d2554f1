import { z } from 'zod';
import { groupBy } from '../../../base/grouping.js';
import { sum } from '../../../base/statistics.js';
import { listOf, numeric, text, word } from '../../settings/scalars.js';
import { type Candidate, shareClasses } from '../candidates/candidate.js';
import { because } from '../findings/reasons.js';
import { type Condition, conditionSchema } from '../step-run/condition.js';
import { StepRun } from '../step-run/step-run.js';
import { defineStep } from '../step-run/step.js';

const OPERATIONS = {
  sum: (values: readonly number[]): number => sum(values, (value) => value),
  max: (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b)),
  product: (values: readonly number[]): number => values.reduce((a, b) => a * b),
};

const NAMES = Object.keys(OPERATIONS) as (keyof typeof OPERATIONS)[];
const operands = listOf(text)
  .refine(({ length }) => length > 0, 'it must list a field')
  .optional();

/** By company, a line for each share class that is in, and for each other class that meets a condition. */
async function classesOf(run: StepRun, others?: Condition): Promise<Map<string, readonly Candidate[]>> {
  const companies = new Set(run.candidates.map(({ company }) => company));
  const meets = others && (await run.matcher(others));
  // A class is read from its home line, since a second listing or a receipt may count only some of its shares.
  const lines = meets
    ? [
        ...run.candidates,
        ...run.review.universe.filter((line) => companies.has(line.company) && !line.hasLeft && meets(line)),
      ].map((line) => line.home ?? line)
    : run.candidates;
  return new Map([...groupBy(lines, ({ company }) => company)].map(([company, own]) => [company, shareClasses(own)]));
}

export const compute = defineStep({
  name: 'compute',
  topic: 'construction',
  description: 'Works out a figure from other fields: their sum, greatest or product, and perhaps over another.',
  settings: {
    as: text,
    sum: operands,
    max: operands,
    product: operands,
    over: text.optional().describe('A field that divides the result. It must be above zero.'),
    per: word(['security', 'company'])
      .default('security')
      .describe("With `company`, each field is first summed, or its greatest taken, over the company's classes."),
    otherClasses: conditionSchema
      .optional()
      .describe('With `company`, its classes that meet this count too, although they are out or not in the parent.'),
    missing: z
      .union([word(['drop', 'keep']), numeric()])
      .default('drop')
      .describe('What happens where a field has no value, or the figure that stands in for it.'),
  },
  flaw(settings) {
    if (settings.otherClasses && settings.per !== 'company') return '"otherClasses" goes with "per: company"';
    return NAMES.filter((name) => settings[name]).length === 1 ? undefined : `give one of ${NAMES.join(', ')}`;
  },
  gives: ({ as }) => [as],
  async run(run, settings) {
    const { as, over, per, missing } = settings;
    const operation = NAMES.find((name) => settings[name])!;
    const names = settings[operation]!;
    const companies = per === 'company' ? await classesOf(run, settings.otherClasses) : undefined;
    const among = companies && settings.otherClasses && [...companies.values()].flat();
    const read = async (name: string): Promise<(candidate: Candidate) => number> => {
      const own = await run.numbers(name, { optional: missing === 'keep', among });
      return (candidate) => {
        const lines = companies?.get(candidate.company) ?? [candidate];
        const known = lines.map(own).filter((value) => !Number.isNaN(value));
        if (known.length === 0) return typeof missing === 'number' ? missing : NaN;
        return OPERATIONS[operation === 'max' ? 'max' : 'sum'](known);
      };
    };
    const readers: ((candidate: Candidate) => number)[] = [];
    for (const name of names) readers.push(await read(name));
    const divisorOf = over === undefined ? () => 1 : await run.numbers(over, { optional: missing === 'keep' });

    // All are read before any is written, since `as` may be one of the fields.
    const rows = run.candidates.map((candidate) => ({
      candidate,
      values: readers.map((valueOf) => valueOf(candidate)),
      divisor: divisorOf(candidate),
    }));
    const computed = because('computed', { field: as });
    for (const { candidate, values, divisor } of rows) {
      const absent = names[values.findIndex(Number.isNaN)] as string | undefined;
      if (absent === undefined && divisor > 0) {
        run.note(candidate, computed, (candidate.fields[as] = OPERATIONS[operation](values) / divisor));
      } else if (missing !== 'keep') {
        run.drop(
          candidate,
          because(absent === undefined ? 'no-positive-value' : 'no-value', { field: absent ?? over! }),
        );
      }
    }
  },
});
