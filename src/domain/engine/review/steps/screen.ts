import { groupBy } from '../../../base/grouping.js';
import { sum } from '../../../base/statistics.js';
import { text, word } from '../../settings/scalars.js';
import { type Candidate, shareClasses } from '../candidates/candidate.js';
import { type Field, remembering } from '../candidates/field.js';
import { because } from '../findings/reasons.js';
import { asksSomething, comparisons, compileTest, type ConditionResult, NOTHING_ASKED } from '../step-run/condition.js';
import { defineStep } from '../step-run/step.js';
import type { StepRun } from '../step-run/step-run.js';

async function companyTotals(run: StepRun, name: string): Promise<Field<number>> {
  const valueOf = await run.numbers(name);
  const companies = groupBy(run.candidates, ({ company }) => company);
  return ({ company }: Candidate) => {
    const total = sum(shareClasses(companies.get(company)!), valueOf);
    return Number.isNaN(total) ? undefined : total;
  };
}

export const screen = defineStep({
  name: 'screen',
  topic: 'eligibility',
  description: 'Drops those whose field fails a test.',
  settings: {
    field: text,
    ...comparisons,
    per: word(['security', 'company']).default('security').describe('A company is tested by the sum over its classes.'),
    missing: word(['drop', 'keep', 'ignore'])
      .default('drop')
      .describe('What happens to a security with no value. `keep` escalates if nobody has one; `ignore` does not.'),
  },
  flaw: (settings) => (asksSomething(settings) ? undefined : NOTHING_ASKED),
  async run(run, settings) {
    const { field: name, per, missing } = settings;
    const field = await (per === 'company'
      ? companyTotals(run, name)
      : missing !== 'drop'
        ? run.optionalField(name)
        : run.field(name));
    if (missing === 'keep' && run.candidates.length > 0 && !(await run.review.fields.find(name, run.candidates)))
      run.refer({ code: 'empty-column', values: { field: name } });
    const judge = compileTest(settings, name);
    const tested = { field: name, ...(per === 'company' && { per }) };
    const reasonFor = remembering((code) => because(code as ConditionResult['code'], tested));
    for (const candidate of run.candidates) {
      const value = field(candidate);
      if (value === undefined) {
        if (missing === 'drop') run.drop(candidate, because('no-value', { field: name }));
        continue;
      }
      const { passes, code, threshold } = judge(value, candidate.security);
      run[passes ? 'note' : 'drop'](candidate, reasonFor(code), value, threshold);
    }
  },
});
