import type { Coded, Sentences } from '../../../base/wording.js';
import type { Cell } from '../../../facts/input-rows.js';

interface OfField {
  field: string;
}

/** With `per`, the figure is the sum over the company's share classes. */
interface Tested extends OfField {
  per?: 'company';
}

/** What a ranking's value and threshold are: a place by the field `by`, or that field itself against a cut-off. */
export interface RankedBy {
  by: string;
  basis: 'rank' | 'share' | 'last-cut-off' | 'widened-cut-off';
}

/** `was` is a member's band before the review. A newcomer has none. */
interface Banded extends RankedBy {
  was?: string;
}

function tested(wording: string): (values: Tested) => string {
  return ({ field, per }) => `its ${per ? "company's " : ''}${field} ${wording}`;
}

function ranked({ by, basis }: RankedBy): string {
  if (basis === 'last-cut-off') return `its ${by}, against the last full review's cut-off moved with the market,`;
  if (basis === 'widened-cut-off') return `its ${by}, against the widened cut-off,`;
  return basis === 'rank' ? `its rank by ${by}` : `its cumulative share of ${by}`;
}

const standing = ({ was }: Banded): string => (was === undefined ? 'a newcomer' : `a member that was ${was}`);
const timesMedian = (times: number): string => (times === 1 ? 'the median' : `${times} x the median`);

/** The sentence for each code that a review can find of a security. */
export const REASON_SENTENCES = {
  // The universe
  'leaves-market': ({ action }: { action: string }) => `it leaves the market by a ${action}`,
  'not-in-parent': ({ parent }: { parent: string }) => `it is not in the parent index, ${parent}`,
  'member-already': () => 'it is a member already, and stays one',
  'not-held': () => 'it is not a member, and a capping review adds none',
  'no-recent-close': () => 'it has no recent close',
  'no-rate': ({ currency }: { currency: string }) => `there is no rate for ${currency}`,
  'no-float': () => 'it has no float to hold',
  'no-share-count': () => 'it has no share count',

  // Any step
  'no-value': ({ field }: OfField) => `it has no ${field}`,
  'no-positive-value': ({ field }: OfField) => `it has no ${field} above zero`,

  // screen, group, allow, label, covered
  eligible: tested('is eligible'),
  'not-eligible': tested('is not eligible'),
  excluded: tested('is excluded'),
  'above-threshold': tested('is above the threshold'),
  'not-above-threshold': tested('is not above the threshold'),
  'reaches-minimum': tested('reaches the minimum'),
  'under-minimum': tested('is under the minimum'),
  'below-limit': tested('is below the limit'),
  'not-below-limit': tested('is not below the limit'),
  'within-maximum': tested('is within the maximum'),
  'over-maximum': tested('is over the maximum'),
  'not-allowed': ({ field, by, label }: OfField & { by: string; label?: Cell }) =>
    `its ${field} is not eligible for the ${by} ${label}`,
  'country-assigned': () => 'it is assigned to another country',
  'not-covered': ({ field }: OfField) => `its ${field} had no members at the last full review`,

  // compute, hurdle, liquidity, one-per
  computed: ({ field }: OfField) => `its ${field} is worked out`,
  'clears-bar': ({ field }: OfField) => `its ${field} clears the bar`,
  'misses-bar': ({ field }: OfField) => `its ${field} misses the bar`,
  'above-median': ({ field, times }: OfField & { times: number }) => `its ${field} is above ${timesMedian(times)}`,
  'not-above-median': ({ field, times }: OfField & { times: number }) =>
    `its ${field} is not above ${timesMedian(times)}`,
  'other-line-chosen': ({ per }: { per: string }) => `another line of its ${per} is chosen`,

  // rank-score, z-score, split
  'earns-points': ({ field }: OfField) => `its ${field} earns points`,
  'mean-of-points': ({ field }: OfField) => `its ${field} is the weighted mean of its points`,
  standardised: ({ field }: OfField) => `its ${field} is standardised`,
  winsorised: ({ field }: OfField) => `its ${field} is extreme, and is brought in to the limit`,
  'counts-as-average': ({ field }: OfField) => `its ${field} is missing, and counts as average`,
  'extreme-factor': ({ field, factor }: OfField & { factor: string }) =>
    `its ${factor} is extreme, so its ${field} is zero`,
  'score-stands': ({ dimension }: { dimension: string }) =>
    `its ${dimension} score moved too little to replace the last one`,
  'split-by-score': ({ dimension }: { dimension: string }) =>
    `its ${dimension} score, set beside the median of its base index, decides its split`,
  'split-as-peers': ({ side }: { side: string }) => `as an addition it takes its peers' mean share of ${side}`,
  'split-fixed': ({ side }: { side: string }) => `as an addition it takes a fixed share of ${side}`,

  // select, quota, band, range
  'makes-cut': (values: RankedBy) => `${ranked(values)} makes the cut`,
  'misses-cut': (values: RankedBy) => `${ranked(values)} misses the cut`,
  'within-members-band': (values: RankedBy) => `${ranked(values)} is within the band for members`,
  'displaced-by-members': (values: RankedBy) =>
    `${ranked(values)} makes the cut, but members within their band fill the places`,
  'band-full': (values: RankedBy) =>
    `${ranked(values)} is within the band for members, but better ones fill the places`,
  'places-filled': (values: RankedBy) => `the places were filled before ${ranked(values)}`,
  'quota-full': ({ field }: OfField) => `the quota for its ${field} is full`,
  'within-quotas': (values: RankedBy) => `${ranked(values)} wins a place within the quotas`,
  'in-band': (values: Banded & { band: string }) => `${ranked(values)} makes it ${values.band}, as ${standing(values)}`,
  'beyond-last-band': (values: Banded) => `${ranked(values)} is beyond the last band, as ${standing(values)}`,
  'under-floor': ({ field }: OfField) => `its ${field} is under the floor`,
  'before-range': (values: RankedBy & OfField) => `${ranked(values)} is before the range for ${values.field}`,
  'within-range': (values: RankedBy & OfField) => `${ranked(values)} is within the range for ${values.field}`,
  'beyond-range': (values: RankedBy & OfField) => `${ranked(values)} is beyond the range for ${values.field}`,

  // weight, cap, constrain, capacity
  weighted: ({ method }: { method: string }) => `its weight is set by the method ${method}`,
  'tilt-not-positive': () => 'its tilted weight is not above zero',
  'no-group-weight': () => 'no weight is left for its group',
  capped: ({ per }: { per: string }) => `the weight of its ${per} is capped`,
  'held-at-limit': ({ limit, side }: { limit: string; side: 'floor' | 'ceiling' | 'target' }) =>
    `the limit "${limit}" brings its group from its starting weight to the ${side}`,
  'held-small': () => 'the concentration rule brings it from its starting weight to the most that is not large',
  'held-with-large': () => "it is large, and the concentration rule lowers the large ones' joint weight",
  'starting-weight': () => 'this is its weight before the limits',
  constrained: () => 'its weight is as near to its starting weight as the limits allow',
  'no-weight-left': () => 'the limits leave it no weight',
  'within-capacity': () => 'its float has room for the notional portfolio',
  'over-capacity': () => 'the notional portfolio would hold too much of its float',
  'stays-over-capacity': () => 'it stays, although the notional portfolio would hold too much of its float',

  // float
  'block-unavailable': ({ type, holder }: { type: string; holder: string }) =>
    `the ${type} block of ${holder} is unavailable`,
  'foreign-limit-binds': () => 'the foreign limit is below its free float',
  'receipts-added-back': () => 'its receipts are added back at their own price',
  'float-above-minimum': () => "its company's float is above the minimum",
  'float-not-above-minimum': () => "its company's float is not above the minimum",
  'no-shares-available': () => 'none of its shares are available',

  // gravity
  'revenue-reported': ({ country }: { country: string }) => `it reports revenue in ${country}`,
  'revenue-spread': ({ region, largest }: { region: string; largest: { country: string; share: number }[] }) => {
    const leaders = largest.map(({ country, share }) => `${country} ${(100 * share).toFixed(1)}%`);
    return `the model puts part of its revenue in ${region} in the segment, led by ${leaders.join(', ')}`;
  },
  'no-revenue-by-location': ({ field }: OfField) =>
    `it has no ${field}, and no revenue by location to estimate it from`,
  estimated: ({ field }: OfField) => `its ${field} is estimated`,
  supplied: ({ field }: OfField) => `its ${field} is supplied`,

  // home-country
  'home-by-exception': () => 'its country is a recorded exception',
  'home-of-origin': ({ country }: { country: string }) => `it stays in ${country}, like the company that spun it off`,
  'home-by-mark': ({ field }: OfField) => `it is marked ${field}`,
  'home-has-no-exchange': ({ country }: { country: string }) =>
    `it is incorporated where there is no exchange, and trades in ${country}`,
  'home-indicators-agree': ({ country }: { country: string }) =>
    `it is incorporated, headquartered and traded in ${country}`,
  'home-by-location': ({ of, country }: { of: 'assets' | 'revenue'; country: string }) =>
    `the primary location of its ${of} is ${country}`,
  'home-by-headquarters': ({ country }: { country: string }) =>
    `neither assets nor revenue decide, and it is headquartered in ${country}`,
  'home-by-exchange': ({ country }: { country: string }) =>
    `neither assets, revenue nor headquarters decide, and it trades most in ${country}`,
  'trades-in-lesser-market': ({ country, home }: { country: string; home: string }) =>
    `it trades in ${country}, a less advanced market than its home, ${home}`,

  // listings, primary-listing
  'stands-for-other-line': () => 'it stands for the shares of another line',
  'class-is-member': () => 'its share class is a member already',
  'receipt-without-company': () =>
    "it is a receipt that names no company, so it cannot be shown to be the company's only vehicle",
  'receipts-not-eligible': () => 'receipts are not eligible in its country',
  'only-abroad-eligible': () => 'only listings abroad are eligible in its country',
  'no-critical-mass': () => 'its country has too few eligible companies, and it is not listed in one that has enough',
  'not-primary-listing': () => 'another line is the primary listing of its shares',
  'primary-in-place-of-home': () => 'it is the primary listing in place of the home line',

  // new-issues
  'offered-in-period': () => 'it was first offered in the period',
  'not-offered-in-period': () => 'it was not first offered in the period',
  'too-few-days-traded': () => 'it has traded for too few business days',
} satisfies Sentences;

/** What a step found of a security. */
export type Reason = Coded<typeof REASON_SENTENCES>;

/** `because('no-value', { field: 'sector' })` */
export function because<Code extends Reason['code']>(
  code: Code,
  ...[values]: Parameters<(typeof REASON_SENTENCES)[Code]>
): Reason {
  return { code, values } as Reason;
}
