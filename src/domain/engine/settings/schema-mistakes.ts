import type { z } from 'zod';
import { suggestion } from '../../base/suggestion.js';
import type { Mistake } from './source-document.js';

const KINDS: Readonly<Record<string, string | undefined>> = {
  object: 'a mapping',
  record: 'a mapping',
  array: 'a list',
  string: 'text',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
};

function shown(input: unknown): string {
  if (Array.isArray(input)) return 'a list';
  return typeof input === 'object' && input !== null ? 'a mapping' : JSON.stringify(input ?? '');
}

/** Words a schema's complaint for the author of a document. */
export const wording: z.core.$ZodErrorMap = (issue) => {
  const { input } = issue;
  if (input === undefined) return 'it is required';
  switch (issue.code) {
    case 'invalid_type':
      return `it must be ${KINDS[issue.expected] ?? issue.expected}, not ${shown(input)}`;
    case 'invalid_value':
      return `${shown(input)} is not allowed. ${suggestion(shown(input).slice(1, -1), issue.values.map(String))}`;
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject).shape);
      return issue.keys.map((key) => `there is no such setting. ${suggestion(key, known)}`).join('\n');
    }
    case 'invalid_union': {
      const { discriminator } = issue;
      if (discriminator === undefined) return undefined;
      const kinds = (issue.inst as z.ZodUnion<z.ZodObject[]>).options.map(
        ({ shape }) => (shape[discriminator] as z.ZodLiteral<string>).value,
      );
      const given = (input as Record<string, unknown>)[discriminator];
      const cause = given === undefined ? 'it is required' : `there is no ${discriminator} ${shown(given)}`;
      return `${cause}. ${suggestion(shown(given).slice(1, -1), kinds)}`;
    }
    case 'invalid_key':
      return issue.issues[0].message;
    case 'too_small':
      if (issue.origin === 'array') return `it must list at least ${issue.minimum}`;
      return `it must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'too_big':
      return `it must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}`;
    default:
      return undefined;
  }
};

/** The mistakes in a document that was parsed with `wording`. */
export function mistakesOf({ issues }: z.ZodError): Mistake[] {
  return issues.flatMap((issue) => {
    if (issue.code !== 'unrecognized_keys') return { path: issue.path, cause: issue.message };
    const causes = issue.message.split('\n');
    return issue.keys.map((key, i) => ({ path: [...issue.path, key], cause: causes[i] }));
  });
}
