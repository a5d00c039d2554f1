import { z } from 'zod';
import { word } from './scalars.js';
import { calculation } from './sections/calculation.js';
import { identity } from './sections/identity.js';

/** A methodology document. Each section is a file that gives some top-level settings, with their defaults. */
export const documentSchema = z.strictObject({
  ...identity,
  ...calculation,
  members: word(['listed']),
});
