import type { TableKind } from '../../domain/facts/input-rows.js';
import { type InputColumn, KINDS } from '../cells/kinds.js';
import { isBlank, textOf } from '../formats/table.js';
import type { ReadOptions } from '../source/read-options.js';
import type { SourceFile } from '../source/source-file.js';
import { quoted, unreadable } from '../source/unreadable.js';
import { type Layout, type OurColumn, type PartialLayout, specOf, SPREAD_VALUE } from './draft.js';
import { type Header, strayRow, titleDate } from './header.js';
import { columnName, Headings, keyOf, keysFor, keysOf, saysPercent } from './headings.js';
import { securityFromName, spreadAcross } from './shapes.js';

/** Decides where each of a kind's columns comes from: an option first, then a heading, then the file's shape. */
export function layOut(name: TableKind, file: SourceFile, header: Header, options: ReadOptions): Layout {
  const kind = KINDS[name];
  const headings = new Headings(file, header.texts, header.line);
  const draft: PartialLayout = { kind, header, headings, options, fields: new Map(), warnings: [], across: [] };
  if (header.warning) draft.warnings.push(header.warning);
  const stray = strayRow(header);
  if (stray)
    throw unreadable(file, `this row of data comes before the header, in row ${header.line}`, { row: stray.line });

  applyOptions(draft, name);
  for (const spec of kind.columns) if (!draft.fields.has(spec.name)) matchHeading(draft, spec);
  spreadAcross(draft);
  if (name === 'prices') securityFromName(draft, file);
  dateFromTitle(draft);
  if (kind.named && draft.across.length === 0) nameTheRest(draft, kind.named);
  for (const column of options.text ?? []) keepAsText(draft, column);
  requireColumns(draft, name);
  requireHeadings(draft);
  return draft;
}

function take(draft: PartialLayout, column: OurColumn, at: number): void {
  const heading = draft.headings.texts[at] || `#${at + 1}`;
  const { name, type } = column.spec;
  if (draft.fields.has(name))
    draft.headings.refuse(`two columns give ${name}. Leave one out, as with --ignore "#${at + 1}"`, heading);
  const inPercent = (type === 'fraction' || type === 'ratio') && saysPercent(heading);
  const origin = `${quoted(heading)}${inPercent ? ', in percent' : ''}`;
  draft.fields.set(name, { ...column, at, heading, origin, inPercent, inYears: keyOf(heading) === 'year' });
  // A list of securities that is keyed by ticker or ISIN also gives that ticker or ISIN.
  if (name !== 'security' || draft.kind !== KINDS.securities || keyOf(heading) === 'security') draft.headings.use(at);
}

function applyOptions(draft: PartialLayout, name: TableKind): void {
  const { kind, headings, options, fields } = draft;
  const ours = (option: string, column: string): OurColumn => {
    const known = kind.columns.map((spec) => spec.name).join(', ');
    const found = specOf(kind, column);
    return found?.spec.name
      ? found
      : headings.refuse(`${option} names ${quoted(column)}, but the columns of ${name} are ${known}`);
  };
  const theirs = (option: string, column: string): number =>
    headings.named(column) ??
    headings.refuse(`${option} names ${quoted(column)}, but the file's columns are ${headings.toString()}`);

  for (const column of options.ignore ?? []) headings.use(theirs('--ignore', column));
  for (const [column, fixed] of Object.entries(options.set ?? {})) {
    const found = ours('--set', column);
    fields.set(found.spec.name, { ...found, fixed, heading: found.spec.name, origin: `${quoted(fixed)}, from --set` });
  }
  for (const [column, heading] of Object.entries(options.map ?? {})) {
    const found = ours('--map', column);
    if (fields.has(found.spec.name)) headings.refuse(`${found.spec.name} is given twice by --set and --map`);
    if (keyOf(heading) !== SPREAD_VALUE || headings.named(heading) !== undefined)
      take(draft, found, theirs('--map', heading));
  }
}

function matchHeading(draft: PartialLayout, spec: InputColumn): void {
  const usual = draft.headings.find(keysFor(spec));
  const at = usual ?? draft.headings.find(keysOf(spec.lastResort?.aliases));
  if (at !== undefined) take(draft, { spec }, at);
}

function dateFromTitle({ kind, header, fields }: PartialLayout): void {
  const spec = kind.columns.find(({ name, optional }) => name === 'date' && !optional);
  const found = spec && !fields.has('date') && titleDate(header.titles);
  if (found)
    fields.set('date', {
      spec,
      fixed: found.text,
      heading: 'date',
      origin: `${quoted(found.text)}, from the title in row ${found.line}`,
    });
}

function nameTheRest(draft: PartialLayout, known: readonly InputColumn[]): void {
  const { kind, headings, fields } = draft;
  const subject = kind.columns.find(({ name }) => name === kind.subject) as InputColumn;
  // A country's name beside its code, or a column that an option has replaced, adds nothing.
  const spare = [...(subject.type === 'country' ? keysFor(subject) : []), ...[...fields.keys()].map(keyOf)];
  for (const at of headings.free()) {
    const name = known.find((spec) => keysFor(spec).includes(headings.keys[at]))?.name ?? headings.texts[at];
    const column = specOf(kind, name);
    if (column?.spec.name && !spare.includes(headings.keys[at])) take(draft, column, at);
  }
}

function keepAsText({ headings, fields }: PartialLayout, column: string): void {
  const field = fields.get(columnName(column));
  if (field?.named && field.spec.type === 'text') fields.set(field.spec.name, { ...field, untyped: false });
  else headings.refuse(`--text names ${quoted(column)}, which is not a named column that may hold text`);
}

function requireColumns({ kind, header, headings, options, fields }: PartialLayout, name: TableKind): void {
  const type = fields.get('type');
  const onlyCancels =
    name === 'actions' &&
    header.sample.every(({ cells }) => /^cancel$/i.test(type?.fixed ?? textOf(cells[type?.at ?? -1])));
  const needed = onlyCancels
    ? ['id', 'type']
    : kind.columns.filter(({ optional }) => !optional).map((spec) => spec.name);
  const missing = needed.filter((column) => !fields.has(column));
  if (missing.length === 0 && kind.figures && !kind.figures.some((column) => fields.has(column)))
    missing.push(kind.figures[0]);
  if (missing.length > 0) {
    const advice = `--map ${missing[0]}=COLUMN, or give one value for every row with --set ${missing[0]}=VALUE`;
    headings.refuse(
      `it has no column for ${missing.join(', ')}, which ${name} need. Its columns are ${headings.toString()}. Name one with ${advice}`,
      missing[0],
    );
  }
  if (kind.named && ![...fields.values()].some(({ named }) => named))
    headings.refuse(`it has no columns of ${name} besides ${headings.toString()}`);
  const unmet = Object.keys(options.map ?? {}).find((column) => !fields.has(columnName(column)));
  if (unmet)
    headings.refuse(`--map names "${SPREAD_VALUE}" for ${unmet}, but the file's columns are ${headings.toString()}`);
}

/** Values with no heading would be lost unseen, or are the overflow of a cell that an unquoted comma has split. */
function requireHeadings({ kind, header, headings, options, fields, across }: PartialLayout): void {
  const { texts, sample, line, lastLine } = header;
  const matters = (at: number): boolean =>
    kind.named !== undefined || across.length > 0 || texts.slice(at).every(isBlank);
  texts.forEach((text, at) => {
    const position = `#${at + 1}`;
    if (text !== '' || at === 0 || line !== lastLine || options.ignore?.includes(position) || !matters(at)) return;
    if (sample.every(({ cells }) => isBlank(cells[at])) || [...fields.values()].some((field) => field.at === at))
      return;
    headings.refuse(
      `column ${position} has values and no heading. Give it one, or leave it out with --ignore "${position}"`,
    );
  });
}
