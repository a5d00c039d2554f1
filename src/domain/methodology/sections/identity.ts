import { INDEX_CLASSES } from '../methodology.js';
import { identifier, text, word } from '../scalars.js';

/** What the index is called, and who must be heard before it changes. */
export const identity = {
  id: identifier.describe("The family's permanent key, and the id of its headline index."),
  name: text,
  description: text.optional(),
  class: word(INDEX_CLASSES).default('bespoke').describe('Decides who must be heard before the methodology changes.'),
};
