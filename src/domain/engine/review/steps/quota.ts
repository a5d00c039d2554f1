import { z } from 'zod';
import { labelKey, text, whole } from '../../settings/scalars.js';
import type { Field } from '../candidates/field.js';
import { because } from '../findings/reasons.js';
import { rankings, rankingSettings } from '../step-run/ranking.js';
import { defineStep } from '../step-run/step.js';

const count = whole(1, 1_000_000);

export const quota = defineStep({
  name: 'quota',
  topic: 'construction',
  description: 'Ranks, and takes each in turn unless one of its groups is full, until it has so many.',
  settings: {
    ...rankingSettings,
    atMost: z.record(text, count).describe('How many may share a label, by field: `{ sector: 7 }`.'),
    count: count.optional(),
  },
  async run(run, settings) {
    const limits: { name: string; most: number; field: Field }[] = [];
    for (const name of Object.keys(settings.atMost).sort()) {
      limits.push({ name, most: settings.atMost[name], field: await run.field(name) });
    }
    for (const ranking of await rankings(run, settings)) {
      const measure = ranking.measure('rank');
      const taken = new Map<string, number>();
      let chosen = 0;
      for (const { lines, rank } of ranking.places) {
        const seats = limits.map(({ name, most, field }) => {
          const label = field(lines[0]);
          return { name, most, label, key: `${name}\0${labelKey(label ?? '')}` };
        });
        const unlabelled = seats.find(({ label }) => label === undefined);
        const full = seats.find(({ key, most }) => (taken.get(key) ?? 0) >= most);
        const isLate = chosen === settings.count;
        for (const line of lines) {
          if (unlabelled) run.drop(line, because('no-value', { field: unlabelled.name }));
          else if (isLate) run.drop(line, because('places-filled', measure), rank);
          else if (full) run.drop(line, because('quota-full', { field: full.name }), full.label, full.most);
          else run.note(line, because('within-quotas', measure), rank);
        }
        if (unlabelled || isLate || full) continue;
        chosen++;
        for (const { key } of seats) taken.set(key, (taken.get(key) ?? 0) + 1);
      }
    }
  },
});
