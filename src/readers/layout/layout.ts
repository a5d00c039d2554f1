import type { TableKind } from '../../domain/facts/input-rows.js';
import { isNumeric } from '../cells/cell-reader.js';
import { type InputColumn, KINDS } from '../cells/kinds.js';
import { isBlank, type SourceTable, textOf } from '../formats/table.js';
import type { ReadOptions } from '../source/read-options.js';
import type { SourceFile } from '../source/source-file.js';
import { quoted, unreadable } from '../source/unreadable.js';
import { zoneNamed } from '../source/zones.js';
import { takeActionFields } from './action-fields.js';
import { type Layout, type OurColumn, type PartialLayout, specOf, SPREAD_VALUE, take } from './draft.js';
import { type Header, strayRow, titleDate } from './header.js';
import { columnName, Headings, keyOf, keysFor, keysOf } from './headings.js';
import { takeContext, takeFigureCurrency, takeQualifiers } from './qualifiers.js';
import { pairFromName, securityFromName, spreadAcross } from './shapes.js';

/** Decides where each of a kind's columns comes from: an option first, then a heading, then the file's shape. */
export function layOut(
  name: TableKind,
  file: SourceFile,
  table: SourceTable,
  header: Header,
  options: ReadOptions,
): Layout {
  const kind = KINDS[name];
  const headings = new Headings(file, header.texts, header.line);
  const warnings = [...(header.warnings ?? [])];
  const draft: PartialLayout = { kind, header, headings, options, fields: new Map(), warnings, across: [] };
  const stray = strayRow(header);
  if (stray)
    throw unreadable(file, `this row of data comes before the header, in row ${header.line}`, { row: stray.line });

  applyOptions(draft, name);
  for (const spec of kind.columns) matchHeading(draft, spec);
  if (name === 'actions') takeActionFields(draft, file);
  spreadAcross(draft);
  takeContext(draft, table.context);
  takeQualifiers(draft);
  if (name === 'prices' || name === 'actions') securityFromName(draft, file);
  if (name === 'fx') pairFromName(draft, file);
  dateFromTitle(draft);
  if (kind.named && draft.across.length === 0) nameTheRest(draft, kind.named);
  for (const column of options.text ?? []) keepAsText(draft, column);
  requireColumns(draft, name);
  requireHeadings(draft);
  return draft;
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

  if (options.zone !== undefined && !zoneNamed(options.zone))
    headings.refuse(`--zone ${quoted(options.zone)} is not a time zone such as America/New_York or +09:00`);
  for (const column of options.ignore ?? []) headings.use(theirs('--ignore', column));
  for (const [column, fixed] of Object.entries(options.set ?? {})) {
    const found = ours('--set', column);
    fields.set(found.spec.name, { ...found, fixed, heading: found.spec.name, origin: `${quoted(fixed)}, from --set` });
  }
  for (const [column, heading] of Object.entries(options.map ?? {})) {
    const found = ours('--map', column);
    if (fields.has(found.spec.name)) headings.refuse(`${found.spec.name} is given twice by --set and --map`);
    // The heading is that of a field, which the header has placed already.
    if (draft.header.series) continue;
    const isBuilt = found.spec.type === 'key' && heading.includes('+') && !headings.texts.includes(heading.trim());
    // A date that serves as an action's id is still its ex-date.
    const isDatedId = found.spec.name === 'id' && !isBuilt && /date$/.test(keyOf(heading));
    if (isBuilt || isDatedId) {
      // The parts stay free, since a ticker or an exchange is also a column of its own.
      const parts = (isBuilt ? heading.split('+') : [heading]).map((part) => theirs('--map', part));
      const origin = `built from ${parts.map((at) => quoted(headings.texts[at])).join(' and ')}`;
      fields.set(found.spec.name, { ...found, at: parts[0], parts, heading, origin });
    } else if (keyOf(heading) !== SPREAD_VALUE || headings.named(heading) !== undefined)
      take(draft, found, theirs('--map', heading));
  }
}

function matchHeading(draft: PartialLayout, spec: InputColumn): void {
  const { headings, header, fields, options } = draft;
  if (spec.name === 'currency') takeFigureCurrency(draft);
  if (fields.has(spec.name) || spec.unmatched || (header.series && spec.name !== 'date')) return;
  // CRSP gives a ticker beside its permanent number, and tickers are reused.
  const isCrsp =
    spec.name === 'security' &&
    options.map === undefined &&
    headings.keys.some((key) => /^(dly)?prc$|^shrout$/.test(key));
  const find = (keys: readonly string[]): number | undefined =>
    headings.find(keys) ?? (isNumeric(spec.type) ? headings.findWithUnit(keys) : undefined);
  const at = find([...(isCrsp ? ['permno'] : []), ...keysFor(spec)]) ?? find(keysOf(spec.lastResort?.aliases));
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

/** No advice may turn a rate upside down, as mapping a pair's price to `per_usd` would. */
function adviceFor(column: string, name: TableKind): string {
  if (name === 'fx' && column === 'per_usd')
    return '--map per_usd=COLUMN, and say which way the rates run: --base USD for what one dollar buys, or --quote USD for prices in dollars';
  if (name === 'fx' && column === 'currency')
    return '--map currency=COLUMN, or give the pair: --set currency=EUR/USD is for the dollars that one euro buys';
  return `--map ${column}=COLUMN, or give one value for every row with --set ${column}=VALUE`;
}

function requireColumns(
  { kind, header, headings, options, fields, impliedTypes }: PartialLayout,
  name: TableKind,
): void {
  const type = fields.get('type');
  const onlyCancels =
    name === 'actions' &&
    header.sample.every(({ cells }) => /^cancel$/i.test(type?.fixed ?? textOf(cells[type?.at ?? -1])));
  const needed = onlyCancels
    ? ['id', 'type']
    : kind.columns.filter(({ optional }) => !optional).map((spec) => spec.name);
  const made =
    name !== 'actions' || (onlyCancels && type) ? [] : impliedTypes || fields.has('purpose') ? ['id', 'type'] : ['id'];
  const missing = needed.filter((column) => !fields.has(column) && !made.includes(column));
  if (missing.length === 0 && kind.figures && !kind.figures.some((column) => fields.has(column)))
    missing.push(kind.figures[0]);
  if (missing.length > 0) {
    headings.refuse(
      `it has no column for ${missing.join(', ')}, which ${name} need. Its columns are ${headings.toString()}. Name one with ${adviceFor(missing[0], name)}`,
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
  const { texts, sample, series } = header;
  const matters = (at: number): boolean =>
    kind.named !== undefined || across.length > 0 || texts.slice(at).every(isBlank);
  texts.forEach((text, at) => {
    const position = `#${at + 1}`;
    if (text !== '' || at === 0 || series || options.ignore?.includes(position) || !matters(at)) return;
    if (sample.every(({ cells }) => isBlank(cells[at])) || [...fields.values()].some((field) => field.at === at))
      return;
    headings.refuse(
      `column ${position} has values and no heading. Give it one, or leave it out with --ignore "${position}"`,
    );
  });
}
