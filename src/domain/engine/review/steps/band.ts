import { z } from 'zod';
import { amount, identifier, listOf, positive, text, word } from '../../settings/scalars.js';
import { because } from '../findings/reasons.js';
import { incumbentOf, type Ranking, rankings, rankingSettings } from '../step-run/ranking.js';
import { defineStep } from '../step-run/step.js';

export const scale = word(['share', 'rank'])
  .default('share')
  .describe('Whether limits are cumulative shares or ranks.');

const oneBand = z.strictObject({
  label: text,
  upTo: positive.describe('The limit for a newcomer to the index.'),
  enter: positive.optional().describe('The limit for a member of a later band. By default, `upTo`.'),
  stay: positive.optional().describe('The limit for a member of this band or an earlier one. By default, `upTo`.'),
  levelAs: text.optional().describe('A field that takes the value at `upTo`: the entry level, in money.'),
});

export const band = defineStep({
  name: 'band',
  topic: 'construction',
  description: 'Ranks, and labels each by the first band whose limit it is within. Members cross a limit less readily.',
  settings: {
    ...rankingSettings,
    as: text,
    scale,
    bands: z.array(oneBand).min(1),
    rest: text.optional().describe('The label beyond the last band. Without it, those are dropped.'),
    floor: z
      .strictObject({ field: text, enter: amount, stay: amount })
      .optional()
      .describe('The least of a field that a line of the `rest` needs, as a newcomer and as a member.'),
    multiplier: positive
      .optional()
      .describe('Entry cut-offs, in money, are multiplied by this, and exit cut-offs divided by it.'),
    multiplierAt: listOf(identifier).optional().describe('The kinds of review that use it. By default, all.'),
  },
  flaw({ bands, scale }) {
    if (scale === 'share' && bands.some(({ upTo, stay = upTo }) => stay > 1))
      return 'a share is a fraction: write 85% as 0.85';
    if (bands.some(({ upTo, enter = upTo, stay = upTo }) => enter > upTo || upTo > stay)) {
      return 'in each band, "enter" is at most "upTo", and "stay" at least';
    }
    return bands.some(({ upTo }, i) => i > 0 && upTo <= bands[i - 1].upTo) ? 'the bands must be in order' : undefined;
  },
  gives: ({ as, bands }) => [as, ...bands.flatMap(({ levelAs }) => levelAs ?? [])],
  async run(run, settings) {
    const { as, bands, rest, floor, multiplier = 1, multiplierAt } = settings;
    const times = (multiplierAt?.includes(run.review.data.scheduled.kind) ?? true) ? multiplier : 1;
    const flooredBy = floor && (await run.numbers(floor.field));
    const labels = [...bands.map(({ label }) => label), rest];
    for (const ranking of await rankings(run, settings)) {
      const limitOf = (limit: number, by: number): ReturnType<Ranking['limit']> =>
        ranking.limit(settings.scale, limit, by);
      const limits = bands.map(({ upTo, enter = upTo, stay = upTo }) => ({
        upTo: limitOf(upTo, times),
        enter: limitOf(enter, times),
        stay: limitOf(stay, 1 / times),
      }));
      const levels = bands
        .flatMap(({ levelAs, upTo }) =>
          levelAs === undefined ? [] : [[levelAs, ranking.cutOff(settings.scale, upTo)] as const],
        )
        .filter(([, level]) => !Number.isNaN(level));
      const measure = ranking.measure(settings.scale);
      if (times !== 1) measure.basis = 'widened-cut-off';
      const reasons = [undefined, ...labels].map((was) =>
        labels.map((band) =>
          band === undefined
            ? because('beyond-last-band', { ...measure, was })
            : because('in-band', { ...measure, was, band }),
        ),
      );
      for (const place of ranking.places) {
        const before = incumbentOf(place)?.fields[as];
        const was = before === undefined ? -1 : labels.indexOf(String(before));
        const tests = limits.map((limit, i) => limit[was < 0 ? 'upTo' : was <= i ? 'stay' : 'enter'](place));
        const found = tests.findIndex(({ isWithin }) => isWithin);
        const label = labels.at(found);
        const { value, threshold } = tests.at(found)!;
        for (const line of place.lines) {
          if (label !== undefined) line.fields[as] = label;
          run[label === undefined ? 'drop' : 'note'](line, reasons[was + 1].at(found)!, value, threshold);
          for (const [name, level] of levels) line.fields[name] = level;
          if (!floor || found >= 0) continue;
          const [size, least] = [flooredBy!(line), line.incumbent ? floor.stay / times : floor.enter * times];
          if (!(size >= least)) run.drop(line, because('under-floor', { field: floor.field }), size, least);
        }
      }
    }
  },
});
