import { z } from 'zod';
import { invariant } from '../../invariant.js';
import type { Step, StepKind } from '../step.js';
import { allow } from './allow.js';
import { band } from './band.js';
import { cap } from './cap.js';
import { covered } from './covered.js';
import { float } from './float.js';
import { group } from './group.js';
import { homeCountry } from './home-country.js';
import { liquidity } from './liquidity.js';
import { listings } from './listings.js';
import { newIssues } from './new-issues.js';
import { primaryListing } from './primary-listing.js';
import { range } from './range.js';
import { screen } from './screen.js';
import { select } from './select.js';
import { split } from './split.js';
import { weight } from './weight.js';

/** The step language. A new kind of step is one file, and one line here. */
export const STEP_KINDS: readonly StepKind[] = [
  screen,
  group,
  allow,
  select,
  band,
  range,
  split,
  weight,
  cap,
  liquidity,
  float,
  homeCountry,
  listings,
  primaryListing,
  newIssues,
  covered,
];

/** The kinds of step that set weights. */
export const WEIGHING_STEPS = [weight.name, cap.name];

export const stepSchema = z
  .discriminatedUnion('step', STEP_KINDS.map(({ schema }) => schema) as [z.ZodObject])
  .overwrite((step) => ({ id: step.step, ...step })) as unknown as z.ZodType<Step>;

export function stepKind(name: string): StepKind {
  const kind = STEP_KINDS.find((candidate) => candidate.name === name);
  invariant(kind, 'a resolved document has only steps that the engine knows');
  return kind;
}
