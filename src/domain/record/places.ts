import type { IsoDate } from '../base/calendar/day.js';
import { type Coded, sentenceOf, type Sentences } from '../base/wording.js';
import type { ShownDecision } from '../engine/review/findings/finding.js';
import { type ActionTerms, describeTerms } from '../facts/corporate-action.js';
import type { Cell } from '../facts/input-rows.js';

interface Placed {
  family: string;
  index: string;
  /** The member's label, or its shares by label, in each dimension that the index selects on. */
  labels: { dimension: string; label?: Cell; split?: Readonly<Record<string, number>> }[];
}

interface DatedAction {
  terms: ActionTerms;
  exDate: IsoDate;
}

function withLabels(verdict: string, { labels }: Placed): string {
  const described = labels.map(({ dimension, label, split = {} }) => {
    const sides = Object.entries(split).map(([side, share]) => `${Number((100 * share).toFixed(2))}% ${side}`);
    return `its ${dimension} is ${label ?? (sides.join(' and ') || 'not known')}`;
  });
  return labels.length > 0 ? `${verdict}: ${described.join(', ')}` : verdict;
}

const action = ({ terms, exDate }: DatedAction): string => `${describeTerms(terms)}, ex ${exDate}`;

/** The sentence for each finding on a security's place that no step makes. They are worked out when asked for. */
export const PLACE_SENTENCES = {
  'no-close': () => 'it had no close by the cut-off',
  placed: (values: Placed) => withLabels(`it is placed in ${values.index}`, values),
  'placed-elsewhere': (values: Placed) => withLabels(`it is in ${values.family}, but not in ${values.index}`, values),
  'not-in-cut': ({ family }: { family: string }) => `it is in ${family}, but not in this cut of it`,
  'left-market': (values: DatedAction) => `it left the market: ${action(values)}`,
  'spun-off': (values: DatedAction) =>
    `it was spun off from ${values.terms.security}, and follows its place: ${action(values)}`,
  'list-adds': () => 'the list of members adds it',
  'list-deletes': () => 'the list of members deletes it',
} satisfies Sentences;

export type Place = Coded<typeof PLACE_SENTENCES>;

export function showPlace(step: string, place: Place): ShownDecision {
  return { step, reason: sentenceOf(PLACE_SENTENCES, place), ...place };
}
