import { type Coded, sentenceOf, type Sentences, type StoredSentence } from '../../../base/wording.js';
import { percentOf } from '../../state/constraints.js';
import { type Reason, REASON_SENTENCES } from './reasons.js';

/** Why a regression cannot be fitted. */
export const FIT_SENTENCES = {
  'too-few-pairs': ({ pairs, needed }: { pairs: number; needed: number }) =>
    `only ${pairs} pairs of countries have reported sales, and it needs ${needed}`,
  'too-few-observations': ({ observations, coefficients }: { observations: number; coefficients: number }) =>
    `${observations} observations are too few for ${coefficients} coefficients`,
  singular: ({ regressor }: { regressor: string }) =>
    `the sample is singular: ${regressor} does not vary apart from the other regressors`,
} satisfies Sentences;

export type FitFlaw = Coded<typeof FIT_SENTENCES>;

/** The sentence for each code of which a review can warn. */
export const WARNING_SENTENCES = {
  'missing-input': ({ reason, first, others }: { reason: Reason; first: string; others: number }) =>
    `${sentenceOf(REASON_SENTENCES, reason)} (${first}${others > 0 ? ` and ${others} more` : ''})`,
  'stand-in-read': ({
    field,
    standIn,
    first,
    others,
  }: {
    field: string;
    standIn: string;
    first: string;
    others: number;
  }) => `${standIn} stands in for a missing ${field} (${first}${others > 0 ? ` and ${others} more` : ''})`,
  'too-few-survivors': ({ survivors, expected }: { survivors: number; expected: number }) =>
    `only ${survivors} survive, and the rules expect ${expected}`,
  'empty-column': ({ field }: { field: string }) =>
    `no security has a value in the column "${field}" by the cut-off, so it screens nobody`,
  /** `held` is null for a security with no float. */
  'over-capacity': ({ security, held }: { security: string; held: number | null }) =>
    `the notional portfolio would hold ${held === null ? 'more than all' : `${(100 * held).toFixed(1)}%`} of the float of ${security}`,
  /** `by` is null for a limit that was given up. */
  'limit-relaxed': ({ limit, by }: { limit: string; by: number | null }) =>
    `the limits could not all hold, so "${limit}" is ${by === null ? 'given up' : `relaxed by ${percentOf(by)}`}`,
  'group-left-out': ({ field, label, weight }: { field: string; label: string; weight: number }) =>
    `no member has ${label ? `the ${field} ${label}` : `an empty ${field}`}, so the parent's ${percentOf(weight)} there is left out`,
  'blocks-exceed-shares': ({ security }: { security: string }) =>
    `the blocks of ${security} add up to more than its shares`,
  'countries-outside-model': ({ countries }: { countries: string[] }) =>
    `no revenue is spread to ${countries.join(', ')}, for want of the model's columns`,
  'year-left-out': ({ yearsBefore, flaw }: { yearsBefore: number; flaw: FitFlaw }) =>
    `the year t-${yearsBefore} is left out of the relationships: ${sentenceOf(FIT_SENTENCES, flaw)}`,
  'unknown-location': ({ field }: { field: string }) =>
    `${field} names no country or listed region, so it cannot point to a home country`,
  'critical-mass-untested': ({ country }: { country: string }) =>
    `${country} lacks critical mass, but those of its securities that name no exchange cannot be tested, and stay`,
} satisfies Sentences;

/** What a warning adds to its cause's sentence. */
export const WARNING_HEADINGS = {
  warned: ({ step, cause }: { step: string; cause: string }) => `${step}: ${cause}`,
  referred: ({ step, cause }: { step: string; cause: string }) => `${step}: escalated: ${cause}`,
} satisfies Sentences;

export type WarningCause = Coded<typeof WARNING_SENTENCES>;

/** Something about a review as a whole that a person should know. */
export interface Warning {
  readonly step: string;
  /** Whether someone must answer it before the review takes effect in a governed ledger. */
  readonly referred: boolean;
  readonly cause: WarningCause;
}

export type StoredWarning = Warning | StoredSentence;

/** How the first release began a warning's sentence. It is part of that release's format, and is never reworded. */
const STORED_HEADING = /^([^:]*): (escalated: )?/;

/** The part of a warning that every release has stored. */
export function headingOf(warning: StoredWarning): Omit<Warning, 'cause'> {
  if (typeof warning !== 'string') return warning;
  const [, step = '', marker] = STORED_HEADING.exec(warning) ?? [];
  return { step, referred: marker !== undefined };
}

export function describeWarning(warning: StoredWarning): string {
  if (typeof warning === 'string') return warning;
  const { step, referred, cause } = warning;
  return WARNING_HEADINGS[referred ? 'referred' : 'warned']({ step, cause: sentenceOf(WARNING_SENTENCES, cause) });
}
