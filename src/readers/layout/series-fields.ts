import { saysAdjusted, splitUnit, unitNamed } from '../cells/units.js';
import type { RawCell } from '../formats/table.js';
import { few, quoted } from '../source/unreadable.js';
import { fieldUnder, type LayoutField, type PartialLayout, specOf } from './draft.js';
import type { Series } from './header.js';
import { AS_TRADED } from './market-data.js';
import { figureOf } from './series-header.js';

/** Reads a row once for each series, with that series' name and cells added at its end. */
export function spreadSeries(draft: PartialLayout, all: readonly Series[]): void {
  const { kind, headings, fields, warnings } = draft;
  const free = new Set(headings.free());
  const series = all.filter((one) => free.has(figureOf(one, kind)));
  if (series.length === 0) headings.refuse('--ignore leaves no column of figures');
  const added: ((one: Series) => (cells: readonly RawCell[]) => RawCell)[] = [];
  const add = (name: string, origin: string, cellOf: (typeof added)[number], more: Partial<LayoutField> = {}): void => {
    fields.set(name, {
      ...specOf(kind, name)!,
      ...more,
      heading: '',
      origin,
      at: headings.texts.length + added.length,
    });
    added.push(cellOf);
  };
  const constant =
    (value: RawCell = '') =>
    (): RawCell =>
      value;

  const range = `${quoted(series[0].name)} to ${quoted(series[series.length - 1].name)}`;
  add(kind.subject, `the headings from ${range}`, ({ name }) => constant(name));
  const hasOwnDates = series.some(({ columns }) => columns.get('date')!.at > 0);
  for (const name of new Set(series.flatMap(({ columns }) => [...columns.keys()]))) {
    if (name === 'date' ? !hasOwnDates : fields.has(name)) continue;
    const written = [...new Set(series.flatMap(({ columns }) => columns.get(name)?.heading ?? []))];
    const forms = written.map((heading) => fieldUnder(heading, specOf(kind, name)!));
    const { unit, inPercent, origin } = forms[0];
    if (
      forms.some(
        (form) => form.unit?.multiplier !== unit?.multiplier || form.inPercent !== inPercent || form.unit?.inCents,
      )
    )
      headings.refuse(`the columns for ${name} are in units that cannot be read together: ${few(written)}`);
    const adjusted = name === 'close' && written.find((heading) => saysAdjusted(heading) || /^\(P\b/.test(heading));
    if (adjusted) warnings.push(`close was read from ${quoted(adjusted)}, which is adjusted. ${AS_TRADED}`);
    const cellOf: (typeof added)[number] =
      ({ columns }) =>
      (cells) =>
        cells[columns.get(name)?.at ?? -1] ?? '';
    const from =
      name === 'date' ? "each one's own column of dates" : written[0] ? origin : 'the cells under those headings';
    add(name, from, cellOf, { inPercent, unit: unit && { multiplier: unit.multiplier } });
  }
  const currencyOf = ({ currency, columns }: Series): string | undefined =>
    splitUnit(columns.get('close')?.heading ?? '').unit?.currency ??
    (currency && (unitNamed(currency)?.currency ?? currency));
  if (fields.has('close') && !fields.has('currency') && series.some(currencyOf))
    add('currency', 'the header', (one) => constant(currencyOf(one)));
  if (!fields.has('multiplier') && series.some(({ multiplier = '1' }) => multiplier !== '1'))
    add('multiplier', 'the header', ({ multiplier }) => constant(multiplier));

  draft.across = series.map((one) => figureOf(one, kind));
  draft.across.forEach((at) => headings.use(at));
  draft.addedCells = series.map((one) => {
    const readers = added.map((cellOf) => cellOf(one));
    return (cells) => readers.map((read) => read(cells));
  });
}
