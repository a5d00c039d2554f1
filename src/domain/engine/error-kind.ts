import { isDistribution } from '../facts/corporate-action.js';
import type { Fact, FactVersion } from '../facts/fact.js';

/** What went wrong. `input` is any other wrong, incomplete or late input; `rule` is a rule that was misapplied. */
export const ERROR_KINDS = ['corporate-event', 'dividend', 'price', 'market-disruption', 'input', 'rule'] as const;
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** The kind of error that a late fact mends. A withdrawn action is judged by what it was. */
export function errorKindOf(version: FactVersion, replaced?: Fact): ErrorKind {
  if (version.kind === 'prices') return 'price';
  if (version.kind === 'calendars') return 'market-disruption';
  if (version.kind !== 'actions') return 'input';
  const terms = (version.value ?? replaced?.value) as Fact<'actions'>['value'] | undefined;
  return terms && isDistribution(terms) ? 'dividend' : 'corporate-event';
}
