import { isReviewed, type Methodology } from '../../../engine/methodology/methodology.js';
import { stepKind } from '../../../engine/review/steps/index.js';
import type { SettingDifference } from './difference.js';

/** Changes that may alter who is in an index, or who has a say in it. They call for the widest consultation. */
const MATERIAL = ['eligibility', 'construction', 'frequency', 'market-structure', 'governance'] as const;

/** Changes to how an index is run. */
const OPERATIONAL = [
  'corporate-actions',
  'float',
  'calculation',
  'recalculation',
  'review-date',
  'cessation',
  'other',
] as const;

/** Changes that alter no figure of any index that exists. */
const HARMLESS = ['launch', 'descriptive'] as const;

export const TOPICS = [...MATERIAL, ...OPERATIONAL, ...HARMLESS] as const;
export type Topic = (typeof TOPICS)[number];

export function isMaterial(topic: Topic): boolean {
  return (MATERIAL as readonly Topic[]).includes(topic);
}

export function isHarmless(topic: Topic): boolean {
  return (HARMLESS as readonly Topic[]).includes(topic);
}

/** The first pattern that matches a setting's path gives its topic. Any other is `construction`, and so material. */
const TOPIC_OF_PATH: readonly (readonly [RegExp, Topic])[] = [
  [/^(name|description|indexes\[[^\]]+\]\.name|steps\[[^\]]+\]\.note)$/, 'descriptive'],
  [/^(class|governance|distribution)\b/, 'governance'],
  [/^(universe|grandfathering)\b/, 'eligibility'],
  [/^(reviews|fastEntry|cappingReview)\b/, 'frequency'],
  [/^reviewDates\b/, 'review-date'],
  [/^calendar\b/, 'market-structure'],
  [/^(decimals|currencies|returns|sources|holidays|checks|intraday)\b/, 'calculation'],
  [/^recalculation\b/, 'recalculation'],
  [/^maintenance\.(updates|shareChanges|foreignLimits)\b/, 'float'],
  [/^maintenance\b/, 'corporate-actions'],
];

export function stepOf(path: string): string | undefined {
  return /^steps\[([^\]]+)\]/.exec(path)?.[1];
}

/** An override for a month with no such review calls an extra one, which is more than a moved date. */
function extraReviews(methodology: Methodology): string {
  if (!isReviewed(methodology)) return '';
  const isRegular = (kind: string, month: string): boolean =>
    methodology.reviews.some((rule) => rule.kind === kind && rule.months.includes(Number(month.slice(5))));
  return methodology.reviewDates
    .flatMap(({ kind, month }) => (isRegular(kind, month) ? [] : `${kind} ${month}`))
    .join();
}

/** What a difference is about, whatever the proposer called it. */
export function topicOf({ path, before, after }: SettingDifference, old: Methodology, draft: Methodology): Topic {
  if (/^indexes\[[^\]]+\]$/.test(path))
    return before === null ? 'launch' : after === null ? 'cessation' : 'construction';
  const topic = TOPIC_OF_PATH.find(([pattern]) => pattern.test(path))?.[1];
  if (topic) return topic === 'review-date' && extraReviews(old) !== extraReviews(draft) ? 'frequency' : topic;
  const steps = [old, draft].flatMap((methodology) => (isReviewed(methodology) ? methodology.steps : []));
  return steps.some(({ id, step }) => id === stepOf(path) && stepKind(step).topic === 'eligibility')
    ? 'eligibility'
    : 'construction';
}
