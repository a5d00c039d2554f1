import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { catalogCalendars } from '../../src/catalog/calendars.js';
import { catalogEntry, resolveDocument } from '../../src/catalog/entries.js';
import { catalogMethodologies } from '../../src/catalog/methodologies.js';
import { TradingCalendar } from '../../src/domain/base/calendar/trading-calendar.js';
import { reviewCalendar } from '../../src/domain/engine/methodology/review-calendar.js';
import { entry } from './entry.js';

const names = [...catalogMethodologies().keys()];
const weekdays = new TradingCalendar(catalogCalendars().find(({ id }) => id === 'weekdays'));

test("each entry's parent is an index of another, and no index belongs to two families", () => {
  const entries = names.map(catalogEntry);
  const families = new Map(entries.map((one) => [one.id, one]));
  const indexes = [...families.values()].flatMap((one) => one.indexes.map(({ id }) => id));
  expect(new Set(indexes).size).toBe(indexes.length);
  expect(entries.filter(({ parent }) => parent !== undefined && !indexes.includes(parent))).toEqual([]);
});

test("the catalog's page names every entry", () => {
  const page = readFileSync(resolve(__dirname, '../../docs/catalog/README.md'), 'utf8');
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test.each([
  ['equal-weight', '03-31 03-31, 06-27 06-27, 09-30 09-30, 12-19 12-19'],
  ['resource-protection', '02-28 03-21, 05-30 06-20, 08-29 09-19, 11-28 12-19'],
  ['geo-exposure', '08-29 09-19'],
  ['australia-high-value', '02-28 04-01, 08-29 10-01'],
  ['geis', '12-31 03-21, 05-30 06-20, 06-30 09-19, 11-28 12-19'],
  ['geis-aligned', '02-28 03-21, 05-30 06-27, 08-29 09-19, 11-28 12-19'],
])('%s is cut off and takes effect in 2025 on %s', (name, dates) => {
  const found = reviewCalendar(catalogEntry(name), 2025, weekdays);
  expect(found.map(({ cutOff, afterClose }) => `${cutOff.slice(5)} ${afterClose.slice(5)}`).join(', ')).toBe(dates);
});

describe('use', () => {
  test('takes a step, a slice or a setting from an entry, under its own settings', () => {
    const { steps, indexes, reviews } = entry(
      'equal-weight',
      `reviews: { use: geo-exposure }
steps: [{ id: minimum-size, use: global, atLeast: 5 }]
dimensions: [country]
cuts: { few: { bric: { use: global } } }
generate: [[few]]`,
    );
    expect(steps.at(-1)).toMatchObject({ step: 'screen', field: 'cap', per: 'company', atLeast: 5 });
    expect(indexes[1].where).toEqual({ country: ['BR', 'CN', 'IN', 'RU'] });
    expect(reviews.map(({ months }) => months)).toEqual([[9]]);
  });

  test.each([
    ['{ id: minimum, use: global }', 'line 2: steps[1]: global has no such part to use'],
    ['{ id: type, use: globe }', 'there is no catalog entry "globe"'],
  ])('refuses %s', (step, message) => {
    expect(() => resolveDocument(`extends: equal-weight\nsteps: [${step}]`, 'a.yaml')).toThrow(message);
  });
});
