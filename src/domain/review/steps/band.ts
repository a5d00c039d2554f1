import { z } from 'zod';
import { positive, text, word } from '../../methodology/scalars.js';
import { incumbentOf, rankings, rankingSettings } from '../ranking.js';
import { defineStep } from '../step.js';

export const scale = word(['share', 'rank'])
  .default('share')
  .describe('Whether limits are cumulative shares or ranks.');

const oneBand = z.strictObject({
  label: text,
  upTo: positive.describe('The limit for a newcomer to the index.'),
  enter: positive.optional().describe('The limit for a member of a later band. By default, `upTo`.'),
  stay: positive.optional().describe('The limit for a member of this band or an earlier one. By default, `upTo`.'),
});

export const band = defineStep({
  name: 'band',
  description: 'Ranks, and labels each by the first band whose limit it is within. Members cross a limit less readily.',
  settings: {
    ...rankingSettings,
    as: text,
    scale,
    bands: z.array(oneBand).min(1),
    rest: text.optional().describe('The label beyond the last band. Without it, those are dropped.'),
  },
  flaw({ bands, scale }) {
    if (scale === 'share' && bands.some(({ upTo, stay = upTo }) => stay > 1))
      return 'a share is a fraction: write 85% as 0.85';
    if (bands.some(({ upTo, enter = upTo, stay = upTo }) => enter > upTo || upTo > stay)) {
      return 'in each band, "enter" is at most "upTo", and "stay" at least';
    }
    return bands.some(({ upTo }, i) => i > 0 && upTo <= bands[i - 1].upTo) ? 'the bands must be in order' : undefined;
  },
  gives: ({ as }) => [as],
  async run(run, settings) {
    const { as, bands, rest } = settings;
    const labels = [...bands.map(({ label }) => label), rest];
    for (const ranking of await rankings(run, settings)) {
      const limitOf = (limit: number): ReturnType<typeof ranking.limit> => ranking.limit(settings.scale, limit);
      const limits = bands.map(({ upTo, enter = upTo, stay = upTo }) => ({
        upTo: limitOf(upTo),
        enter: limitOf(enter),
        stay: limitOf(stay),
      }));
      const measure = ranking.measure(settings.scale);
      const reasons = ['a newcomer', ...labels.map((label) => `a member that was ${label}`)].map((standing) =>
        labels.map(
          (label) => `its ${measure} ${label ? `makes it ${label}` : 'is beyond the last band'}, as ${standing}`,
        ),
      );
      for (const place of ranking.places) {
        const before = incumbentOf(place)?.fields[as];
        const was = before === undefined ? -1 : labels.indexOf(String(before));
        const standings = limits.map((limit, i) => limit[was < 0 ? 'upTo' : was <= i ? 'stay' : 'enter'](place));
        const found = standings.findIndex(({ isWithin }) => isWithin);
        const label = labels.at(found);
        const { value, threshold } = standings.at(found)!;
        for (const line of place.lines) {
          if (label !== undefined) line.fields[as] = label;
          run[label === undefined ? 'drop' : 'note'](line, reasons[was + 1].at(found)!, value, threshold);
        }
      }
    }
  },
});
