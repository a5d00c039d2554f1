import { fraction, text, whole } from '../../methodology/scalars.js';
import { incumbentOf, type Ranked, rankings, rankingSettings } from '../ranking.js';
import { defineStep } from '../step.js';

const count = whole(1, 1_000_000);

export const select = defineStep({
  name: 'select',
  description: 'Ranks, and keeps the first so many, or those that make up a share of the total.',
  settings: {
    ...rankingSettings,
    count: count.optional(),
    share: fraction.optional().describe('The one that would take the running total past this share is left out.'),
    membersStayTo: count.optional().describe('With `count`: members down to this rank keep their places first.'),
    as: text.optional().describe('Drops nobody, and sets this field to true or false instead.'),
  },
  flaw({ count, share, membersStayTo }) {
    if ((count === undefined) === (share === undefined)) return 'give either "count" or "share"';
    return membersStayTo !== undefined && !(membersStayTo >= count!)
      ? '"membersStayTo" must be at least "count"'
      : undefined;
  },
  gives: ({ as }) => (as === undefined ? [] : [as]),
  async run(run, settings) {
    const { count, share, membersStayTo, as } = settings;
    const scale = count === undefined ? 'share' : 'rank';
    for (const ranking of await rankings(run, settings)) {
      const standingOf = ranking.limit(scale, count ?? share!);
      const isBuffered = membersStayTo !== undefined && !run.review.precedent;
      const buffered = isBuffered ? membersFirst(ranking.places, count!, membersStayTo) : undefined;
      const measure = `its ${ranking.measure(scale)}`;
      const [within, beyond] = [`${measure} makes the cut`, `${measure} misses the cut`];
      for (const place of ranking.places) {
        const { isWithin, value, threshold } = standingOf(place);
        const isChosen = buffered?.has(place) ?? isWithin;
        for (const line of place.lines) {
          if (as !== undefined) line.fields[as] = isChosen;
          else if (isChosen === isWithin)
            run[isChosen ? 'note' : 'drop'](line, isChosen ? within : beyond, value, threshold);
          else if (isChosen) run.note(line, `${measure} is within the band for members`, value, membersStayTo);
          else
            run.drop(line, `${measure} makes the cut, but members within their band fill the places`, value, threshold);
        }
      }
    }
  },
});

function membersFirst(places: readonly Ranked[], count: number, stayTo: number): Set<Ranked> {
  const chosen = new Set(places.slice(0, stayTo).filter(incumbentOf).slice(0, count));
  for (const place of places) if (chosen.size < count) chosen.add(place);
  return chosen;
}
