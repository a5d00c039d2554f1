import { z } from 'zod';
import { invariant } from '../../../base/invariant.js';
import type { Step, StepKind } from '../step-run/step.js';
import { allow } from './allow.js';
import { band } from './band.js';
import { cap } from './cap.js';
import { capacity } from './capacity.js';
import { compute } from './compute.js';
import { constrain } from './constrain.js';
import { covered } from './covered.js';
import { expect } from './expect.js';
import { float } from './float.js';
import { gravity } from './gravity.js';
import { group } from './group.js';
import { homeCountry } from './home-country.js';
import { hurdle } from './hurdle.js';
import { label } from './label.js';
import { liquidity } from './liquidity.js';
import { listings } from './listings.js';
import { newIssues } from './new-issues.js';
import { onePer } from './one-per.js';
import { primaryListing } from './primary-listing.js';
import { quota } from './quota.js';
import { range } from './range.js';
import { rankScore } from './rank-score.js';
import { screen } from './screen.js';
import { select } from './select.js';
import { split } from './split.js';
import { weight } from './weight.js';
import { zScore } from './z-score.js';

/** The step language. A new kind of step is one file, and one line here. */
export const STEP_KINDS: readonly StepKind[] = [
  screen,
  group,
  allow,
  label,
  compute,
  hurdle,
  onePer,
  rankScore,
  zScore,
  select,
  quota,
  expect,
  band,
  range,
  split,
  weight,
  cap,
  constrain,
  capacity,
  gravity,
  liquidity,
  float,
  homeCountry,
  listings,
  primaryListing,
  newIssues,
  covered,
];

/** The kinds of step that set weights. */
export const WEIGHING_STEPS = STEP_KINDS.filter(({ setsWeights }) => setsWeights).map(({ name }) => name);

export const stepSchema = z
  .discriminatedUnion('step', STEP_KINDS.map(({ schema }) => schema) as [z.ZodObject])
  .overwrite((step) => ({ id: step.step, ...step })) as unknown as z.ZodType<Step>;

export function stepKind(name: string): StepKind {
  const kind = STEP_KINDS.find((candidate) => candidate.name === name);
  invariant(kind, 'a resolved document has only steps that the engine knows');
  return kind;
}
