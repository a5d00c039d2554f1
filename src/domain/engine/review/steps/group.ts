import { z } from 'zod';
import { labelKey, listOf, text, word } from '../../settings/scalars.js';
import { remembering } from '../candidates/field.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

export const group = defineStep({
  name: 'group',
  topic: 'construction',
  description: 'Gives each security the label under which its field is listed, such as a region for a country.',
  settings: {
    field: text,
    as: text.describe('The field that takes the label.'),
    groups: z.record(text, listOf(text)).describe('Values by label. A label also stands for itself.'),
    otherwise: text
      .optional()
      .describe('The label for a value that is not listed. Without it, the security is dropped.'),
    missing: word(['otherwise', 'keep'])
      .default('otherwise')
      .describe('`keep` lets one with no value pass unlabelled.'),
    unlisted: word(['otherwise', 'keep'])
      .optional()
      .describe('`keep` lets one with an unlisted value pass unlabelled.'),
  },
  flaw({ groups }) {
    const values = Object.values(groups).flat();
    const twice = values.find((value, i) => values.findIndex((other) => labelKey(other) === labelKey(value)) < i);
    return twice && `"${twice}" is listed twice`;
  },
  gives: ({ as }) => [as],
  async run(run, { field: name, as, groups, otherwise, missing, unlisted }) {
    const field = await (missing === 'keep' || otherwise !== undefined ? run.optionalField(name) : run.field(name));
    const labels = new Map(
      Object.keys(groups)
        .sort()
        .map((label) => [labelKey(label), label]),
    );
    for (const [label, values] of Object.entries(groups))
      for (const value of values) labels.set(labelKey(value), label);
    const labelOf = remembering((value) => labels.get(labelKey(value)));
    for (const candidate of run.candidates) {
      const value = field(candidate);
      if (value === undefined && missing === 'keep') continue;
      const label = (value === undefined ? undefined : labelOf(value)) ?? otherwise;
      if (label !== undefined) candidate.fields[as] = label;
      else if (value === undefined || unlisted !== 'keep')
        run.drop(candidate, because(value === undefined ? 'no-value' : 'not-eligible', { field: name }), value);
    }
  },
});
