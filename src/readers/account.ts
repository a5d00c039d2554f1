import type { TableKind } from '../domain/facts/input-rows.js';
import type { CellReader } from './cells/cell-reader.js';
import { saysAdjusted, splitUnit } from './cells/units.js';
import type { LaidOutTable } from './layout/choose-table.js';
import type { LayoutField } from './layout/draft.js';
import { keyOf, keysOf } from './layout/headings.js';
import { actionColumns, signOfAdjustment } from './layout/market-data.js';
import type { RowCounts, TableBody } from './rows/body.js';
import { SKIPS } from './rows/made-row.js';
import { few, quoted } from './source/unreadable.js';

const TYPE_WORDS: Readonly<Record<string, string | undefined>> = {
  number: 'numbers',
  text: 'text',
  boolean: 'true or false',
};

function counted({ count, lines }: RowCounts, noun: string, what: string): string {
  const places = `${lines.length === 1 ? 'row' : 'rows'} ${lines.join(', ')}${count > lines.length && lines.length > 1 ? ', ...' : ''}`;
  return `${count} ${noun}${count === 1 ? '' : 's'} ${what} (${places})`;
}

/** How a file was understood, and what the user should know before trusting it, as sentences. */
export function accountOf(
  kind: TableKind,
  { table, layout }: LaidOutTable,
  fields: readonly LayoutField[],
  reader: CellReader,
  body: TableBody,
): { notes: string[]; warnings: string[] } {
  const { header, headings, across } = layout;
  const notes = [`It is ${table.description}.`];
  const warnings = [...layout.warnings, ...reader.cautions];
  if (header.titles.length > 0) notes.push(`The header is in row ${header.line}, below titles.`);
  for (const { spec, origin, heading, untyped, unit, mustBeNeutral } of fields) {
    if (mustBeNeutral) continue;
    notes.push(`${spec.name} is ${origin}${untyped ? `, read as ${TYPE_WORDS[spec.type]}` : ''}.`);
    if (unit?.multiplier)
      warnings.push(`${spec.name} was multiplied by ${unit.multiplier}, as ${quoted(heading || origin)} implies.`);
    const isMarked = spec.name !== 'shares' && saysAdjusted(heading);
    if (spec.lastResort && (isMarked || keysOf(spec.lastResort.aliases).includes(keyOf(splitUnit(heading).name)))) {
      warnings.push(`${spec.name} was read from ${quoted(heading)}: the file ${spec.lastResort.warning}.`);
    }
  }
  if (reader.dateOrder.description) notes.push(`Dates have ${reader.dateOrder.description}.`);
  if (reader.decimal.description) notes.push(`Numbers have ${reader.decimal.description}.`);
  const adjusted = kind === 'prices' && signOfAdjustment(layout);
  if (adjusted) warnings.push(adjusted);
  const actions = kind === 'prices' ? actionColumns(layout) : [];
  if (actions.length > 0) notes.push(`To record ${few(actions)} too, import the same file as actions.`);
  if (kind === 'actions' && !layout.fields.has('id'))
    notes.push('id is made from the security, the type and the ex-date.');

  const unused = headings.free().filter((at) => !fields.some((field) => field.at === at || field.parts?.includes(at)));
  if (unused.length > 0) {
    // While one of our columns is wanting, an unknown heading may be a misspelling of it.
    const wanting = layout.kind.columns.some(
      ({ name, auxiliary }) => !auxiliary && !layout.fields.has(name) && !['announced', 'source'].includes(name),
    );
    (wanting && across.length === 0 && kind !== 'prices' ? warnings : notes).push(
      `Columns not used: ${few(
        unused.map((at) => headings.texts[at]),
        20,
      )}.`,
    );
  }
  for (const [skip, tally] of body.skipped) {
    const expected = ['filtered', 'group', 'noAction'].includes(skip) || (skip === 'noFigure' && across.length > 0);
    (expected ? notes : warnings).push(`Skipped ${counted(tally, across.length > 0 ? 'cell' : 'row', SKIPS[skip])}.`);
  }
  if (body.short.count > 0)
    warnings.push(`Took the last cells as empty in ${counted(body.short, 'row', 'with fewer cells than the header')}.`);
  const [footer] = body.footers;
  if (footer) warnings.push(`Skipped the footer from row ${footer.line}, which starts ${quoted(footer.text)}.`);
  return { notes, warnings };
}
