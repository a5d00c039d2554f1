import type { IsoDate } from '../../base/calendar/day.js';
import { type Coded, sentenceOf, type Sentences } from '../../base/wording.js';
import { type ActionTerms, describeTerms } from '../../facts/corporate-action.js';
import { percentOf } from './constraints.js';

export type FlagCode =
  | 'set-aside'
  | 'duplicate-action'
  | 'no-tax-rate'
  | 'long-halt'
  | 'suspended'
  | 'screened-out'
  | 'carried-rate'
  | 'carried-level'
  | 'zero-level'
  | 'limit-breach';

interface Repeat {
  /** The id of the action that it repeats. */
  first: string;
  terms: ActionTerms;
}

interface PastLimit {
  step: string;
  name: string;
  weight: number;
  limit: number;
}

const repeats = ({ first, terms }: Repeat): string =>
  `it repeats ${first}, the ${describeTerms(terms)} of ${terms.security}`;

/** The sentence for each cause of a flag. */
export const FLAG_SENTENCES = {
  'leaves-no-close': ({ terms, close }: { terms: ActionTerms; close: number }) =>
    `${describeTerms(terms)} would leave nothing of ${terms.security}'s close of ${close}`,
  'leaves-no-level': () => 'it came late, and its points would take a level to zero or below',
  'paid-twice': (values: Repeat) => `${repeats(values)}, and both are paid unless one is cancelled`,
  'applied-once': (values: Repeat) => `${repeats(values)}, and is applied once`,
  'counts-untaxed': ({ country }: { country: string }) =>
    `${country} has no withholding_tax, so its dividends count untaxed in net returns`,
  'halted-since': ({ since }: { since: IsoDate }) =>
    `it has been halted since ${since}, so its removal is to be considered`,
  'not-traded': ({ tradingDays }: { tradingDays: number }) =>
    `it has not traded for ${tradingDays} trading days, and leaves at its last close`,
  'spin-off-fails-step': ({ step }: { step: string }) => `it was spun off from a member, and fails the step "${step}"`,
  'member-fails-step': ({ step, action }: { step: string; action: string }) =>
    `after action ${action} it fails the step "${step}", and leaves once notice has run`,
  'value-carried': ({ wanted, dated, value }: { wanted: IsoDate; dated: IsoDate; value: number }) =>
    `it has no value for ${wanted}, so that of ${dated}, ${value}, is carried`,
  'falls-to-zero': ({ level }: { level: number }) =>
    `its level would fall to ${Number(level.toFixed(4))}, and stops at zero`,
  'stays-at-zero': () => 'its level has fallen to zero, and stays there',
  'past-limit': ({ step, name, weight, limit }: PastLimit) =>
    `it weighs ${percentOf(weight)}, ${weight > limit ? 'over' : 'under'} the limit "${name}" of ${percentOf(limit)} in the step "${step}"`,
  'too-concentrated': ({ step, above, weight, limit }: PastLimit & { above: number }) =>
    `those over ${percentOf(above)} weigh ${percentOf(weight)} together, and the step "${step}" allows ${percentOf(limit)}`,
} satisfies Sentences;

/** Something in a day's calculation that a person should know about. A flag never alters a figure. */
export interface Flag {
  readonly code: FlagCode;
  /** The action, country, security, group, series or index that it concerns. */
  readonly subject: string;
  readonly cause: Coded<typeof FLAG_SENTENCES>;
}

/** A flag with its sentence, as a publication holds it for programs. The first release stored no `cause`. */
export interface WordedFlag extends Omit<Flag, 'cause'>, Partial<Pick<Flag, 'cause'>> {
  readonly message: string;
}

/** In today's words, if it has a cause. */
export function wordedFlag(flag: Flag | WordedFlag): WordedFlag {
  return flag.cause ? { ...flag, message: sentenceOf(FLAG_SENTENCES, flag.cause) } : (flag as WordedFlag);
}

/** The terms that a flag gives. A publication is public, so an action's other terms stay out of it. */
export function flaggedTerms(terms: ActionTerms): ActionTerms {
  const { security, type, variant, status, old, amount, currency, other, float } = terms;
  return { security, type, variant, status, new: terms.new, old, amount, currency, other, float };
}

export function hasBreach(flags: readonly Pick<Flag, 'code'>[]): boolean {
  return flags.some(({ code }) => code === 'limit-breach');
}
