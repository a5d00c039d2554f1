import { ROUNDING } from '../../../base/statistics.js';
import { fraction, text, whole } from '../../settings/scalars.js';
import { because } from '../findings/reasons.js';
import {
  incumbentOf,
  type Ranked,
  type Ranking,
  rankings,
  rankingSettings,
  type RankPosition,
} from '../step-run/ranking.js';
import { defineStep } from '../step-run/step.js';

const count = whole(1, 1_000_000);

export const select = defineStep({
  name: 'select',
  topic: 'construction',
  description: 'Ranks, and keeps the first so many, or those that make up a share of the total.',
  settings: {
    ...rankingSettings,
    count: count.optional(),
    share: fraction.optional().describe('The one that would take the running total past this share is left out.'),
    enterAt: count.optional().describe('With `membersStayTo`: any down to this rank has a place, before the members.'),
    membersStayTo: count.optional().describe('With `count`: members down to this rank keep their places first.'),
    banding: fraction
      .optional()
      .describe('With `count`: members stay, and others stay out, within this cumulative share of the last place.'),
    as: text.optional().describe('Drops nobody, and sets this field to true or false instead.'),
  },
  flaw({ count, share, enterAt, membersStayTo, banding }) {
    if (banding !== undefined && (membersStayTo ?? share) !== undefined) return '"banding" goes with "count" alone';
    if ((count === undefined) === (share === undefined)) return 'give either "count" or "share"';
    if (enterAt !== undefined && membersStayTo === undefined) return '"enterAt" goes with "membersStayTo"';
    if (enterAt !== undefined && !(enterAt <= count!)) return '"enterAt" must be at most "count"';
    return membersStayTo !== undefined && !(membersStayTo >= count!)
      ? '"membersStayTo" must be at least "count"'
      : undefined;
  },
  gives: ({ as }) => (as === undefined ? [] : [as]),
  async run(run, settings) {
    const { count, share, enterAt, membersStayTo, banding, as } = settings;
    const scale = count === undefined ? 'share' : 'rank';
    for (const ranking of await rankings(run, settings)) {
      const byCut = ranking.limit(scale, count ?? share!);
      const isBanded =
        banding !== undefined && !run.review.lastFullReview && run.review.universe.some(({ incumbent }) => incumbent);
      const standingOf = isBanded ? bandedAround(ranking, count!, banding, settings.within) : byCut;
      const isBuffered = membersStayTo !== undefined && !run.review.lastFullReview;
      const buffered = isBuffered ? membersFirst(ranking.places, count!, membersStayTo, enterAt) : undefined;
      const measure = ranking.measure(isBanded ? 'share' : scale);
      const [within, beyond] = [because('makes-cut', measure), because('misses-cut', measure)];
      for (const place of ranking.places) {
        const { isWithin, value, threshold } = standingOf(place);
        const isChosen = buffered?.has(place) ?? isWithin;
        const isCrowdedOut = buffered && enterAt && !isChosen && place.rank <= membersStayTo! && incumbentOf(place);
        for (const line of place.lines) {
          if (as !== undefined) line.fields[as] = isChosen;
          else if (isCrowdedOut) run.drop(line, because('band-full', measure), value, membersStayTo);
          else if (isChosen === isWithin)
            run[isChosen ? 'note' : 'drop'](line, isChosen ? within : beyond, value, threshold);
          else if (isChosen) run.note(line, because('within-members-band', measure), value, membersStayTo);
          else run.drop(line, because('displaced-by-members', measure), value, threshold);
        }
      }
    }
  },
});

/** A security that is new to the parent index is held against the last place itself. The count may drift. */
function bandedAround(
  { places }: Ranking,
  count: number,
  banding: number,
  within: readonly string[],
): (place: Ranked) => RankPosition {
  const breakpoint = places.length > count ? places[count - 1].share : Infinity;
  return (place) => {
    const [{ fields, isNewToParent }] = place.lines;
    const before = incumbentOf(place)?.fields;
    const isMember = before && within.every((name) => fields[name] === before[name]);
    const threshold = breakpoint + (isMember ? banding : isNewToParent ? 0 : -banding);
    return { isWithin: place.share <= threshold + ROUNDING, value: place.share, threshold };
  };
}

/** The places go to all down to `enterAt`, then to members down to `stayTo`, and then to the best of the rest. */
function membersFirst(places: readonly Ranked[], count: number, stayTo: number, enterAt = 0): Set<Ranked> {
  const chosen = new Set(places.slice(0, enterAt));
  for (const place of [...places.slice(0, stayTo).filter(incumbentOf), ...places])
    if (chosen.size < count) chosen.add(place);
  return chosen;
}
