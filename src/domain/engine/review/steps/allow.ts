import { z } from 'zod';
import { labelKey, listOf, text } from '../../settings/scalars.js';
import { remembering } from '../candidates/field.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

export const allow = defineStep({
  name: 'allow',
  topic: 'eligibility',
  description: 'Keeps the values of one field that a table allows for another, such as share classes by country.',
  settings: {
    field: text,
    by: text,
    everywhere: listOf(text).default([]),
    table: z.record(text, listOf(text)).describe('The further values that are allowed, by the value of `by`.'),
  },
  async run(run, { field: name, by, everywhere, table }) {
    const [field, keyOf] = [await run.field(name), await run.field(by)];
    const common = new Set(everywhere.map(labelKey));
    const further = new Map(
      Object.entries(table).map(([key, values]) => [labelKey(key), new Set(values.map(labelKey))]),
    );
    const isCommon = remembering((value) => common.has(labelKey(value)));
    for (const candidate of run.candidates) {
      const [value, key] = [field(candidate), keyOf(candidate)];
      if (value === undefined) run.drop(candidate, because('no-value', { field: name }));
      else if (!isCommon(value) && !further.get(labelKey(key ?? ''))?.has(labelKey(value))) {
        run.drop(candidate, because('not-allowed', { field: name, by, label: key }), value);
      }
    }
  },
});
