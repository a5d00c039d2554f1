import { z } from 'zod';
import { calculation } from '../settings/calculation.js';
import { checks } from '../settings/checks.js';
import { family } from '../settings/family.js';
import { governance } from '../settings/governance.js';
import { identity } from '../settings/identity.js';
import { intraday } from '../settings/intraday.js';
import { maintenance } from '../settings/maintenance.js';
import { recalculation } from '../settings/recalculation.js';
import { returns } from '../settings/returns.js';
import { word } from '../settings/scalars.js';
import { strategy } from '../settings/strategy.js';
import { selection } from './selection.js';

/** A methodology document. Each section is a file that gives some top-level settings, with their defaults. */
export const documentSchema = z.strictObject({
  ...identity,
  ...governance,
  ...calculation,
  ...returns,
  members: word(['listed', 'reviewed', 'none'])
    .optional()
    .describe(
      '`listed` takes them from a members file. With a parent or steps, they are `reviewed`. A strategy has `none`.',
    ),
  ...strategy,
  ...selection,
  ...family,
  ...maintenance,
  ...checks,
  ...recalculation,
  ...intraday,
});

/** What is borrowed with `use` is checked once it is written out. */
function orBorrowed(own: unknown): object {
  const { description } = own as { description?: string };
  return { description, if: { type: 'object', required: ['use'] }, else: own };
}

function sliceOf(cuts: unknown): unknown {
  return (cuts as { additionalProperties: { additionalProperties: unknown } }).additionalProperties
    .additionalProperties;
}

/** The JSON Schema for editors. Under `extends` anything may be inherited, so only a document without it is held whole. */
export function editorSchema(): object {
  const { required, properties, ...schema } = z.toJSONSchema(documentSchema, {
    io: 'input',
    override({ jsonSchema }) {
      const items = jsonSchema.items as { type?: string } | undefined;
      if (items?.type === 'string' || items?.type === 'integer')
        Object.assign(jsonSchema, { type: ['array', items.type] });
    },
  });
  const { steps, cuts, ...plain } = properties!;
  const slices = {
    type: 'object',
    additionalProperties: orBorrowed({ type: 'object', additionalProperties: orBorrowed(sliceOf(cuts)) }),
  };
  const others = Object.fromEntries(
    Object.entries({ ...plain, cuts: slices }).map(([name, own]) => [name, orBorrowed(own)]),
  );
  const anything = Object.fromEntries(Object.keys(others).map((name) => [name, true]));
  return {
    ...schema,
    title: 'indexledger methodology',
    properties: {
      extends: { type: 'string', description: 'The catalog entry from which this document starts.' },
      ...anything,
      steps: { type: 'array', items: { type: 'object' } },
    },
    if: { required: ['extends'] },
    then: {
      properties: Object.fromEntries(
        Object.entries(others).map(([name, own]) => [name, { anyOf: [own, { type: 'null' }] }]),
      ),
    },
    else: {
      required,
      properties: { ...others, steps: { type: 'array', items: orBorrowed((steps as { items: unknown }).items) } },
    },
  };
}
