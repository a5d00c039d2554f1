import { listOf, text } from '../../settings/scalars.js';
import type { Field } from '../candidates/field.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

export const label = defineStep({
  name: 'label',
  topic: 'construction',
  description: 'Writes the first of some fields that has a value, or else a fixed label. It drops nobody.',
  settings: {
    as: text.describe('The field that takes the label. With `country`, it assigns the nationality.'),
    first: listOf(text).default([]).describe('Fields in order of preference. Any of them may be absent.'),
    otherwise: text.optional(),
  },
  flaw: ({ first, otherwise }) =>
    first.length === 0 && otherwise === undefined ? 'give "first", "otherwise" or both' : undefined,
  gives: ({ as }) => [as],
  async run(run, { as, first, otherwise }) {
    const fields: Field[] = [];
    for (const name of first) fields.push(await run.optionalField(name));
    if (otherwise === undefined) await run.requireAny(first);
    for (const candidate of run.candidates) {
      const value = fields.map((field) => field(candidate)).find((cell) => cell !== undefined) ?? otherwise;
      if (value === undefined) continue;
      if (as !== 'country') {
        candidate.fields[as] = value;
        continue;
      }
      const code = String(value).toUpperCase();
      if (!/^[A-Z]{2}$/.test(code)) run.escalate(`"${value}", given for ${candidate.security}, is no country code.`);
      if (code !== candidate.country) run.note(candidate, because('country-assigned'), code, candidate.country);
      candidate.country = code;
    }
  },
});
