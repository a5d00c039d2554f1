import { identifier, text, word } from './scalars.js';

/** An index's class decides who must be heard before its methodology changes. */
export const INDEX_CLASSES = [
  'standard',
  'partner',
  'screened',
  'alternatively-weighted',
  'custom',
  'bespoke',
] as const;
export type IndexClass = (typeof INDEX_CLASSES)[number];

/** What the index is called, and who must be heard before it changes. */
export const identity = {
  id: identifier.describe("The family's permanent key, and the id of its headline index."),
  name: text,
  description: text.optional(),
  class: word(INDEX_CLASSES).default('bespoke').describe('Decides who must be heard before the methodology changes.'),
  distribution: word(['public', 'entitled'])
    .optional()
    .describe('With `entitled`, only staff and the subscribers who are entitled to it see the family.'),
};
