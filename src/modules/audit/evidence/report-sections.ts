import { formatDay, type IsoDate, parseDay } from '../../../domain/base/calendar/day.js';
import type { Recorded } from '../../../domain/base/events/event.js';
import { groupBy } from '../../../domain/base/grouping.js';
import type { Family } from '../../../domain/engine/methodology/family-register.js';
import { FIGURE, FIGURES_PER_INDEX, figuresOf, officialLevel, VARIANTS } from '../../../domain/engine/state/figures.js';
import { wordedFlag } from '../../../domain/engine/state/flags.js';
import type { IndexRecord } from '../../../domain/record/index-record.js';
import type { Publication } from '../../../domain/record/publication-register.js';
import type { ControlsReport } from '../../../domain/workflows/controls/controls-report.js';
import type { NoticeSection } from '../../../domain/workflows/notices/notice.js';

/** What a report covers. */
export interface ReportScope {
  readonly record: IndexRecord;
  readonly knownAt: number;
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly families: readonly Family[];
  /** The index whose levels are listed. By default, each family's headline. */
  readonly index?: string;
}

type ReportCell = string | number | null | undefined;

export function section(
  heading: string,
  purpose: string,
  columns: readonly string[],
  rows: readonly (readonly ReportCell[])[],
): NoticeSection {
  if (rows.length === 0) return { heading, paragraphs: [purpose, 'There are none.'] };
  return {
    heading,
    paragraphs: [purpose],
    table: { columns, rows: rows.map((row) => row.map((cell) => String(cell ?? ''))) },
  };
}

function minuteOf(time: string): string {
  return time.slice(0, 16).replace('T', ' ');
}

/** Every publication of the period's days, superseded ones too. */
function publicationsIn({ record, knownAt, from, to, families }: ReportScope): Publication[] {
  return families.flatMap(({ id }) =>
    record.publications
      .all(id)
      .filter(({ position, date }) => position <= knownAt && date >= from && date <= to)
      .sort((a, b) => a.day - b.day),
  );
}

export function methodologySection(scope: ReportScope): NoticeSection {
  const used = groupBy(publicationsIn(scope), ({ family, manifest }) => `${family} ${manifest.methodology.version}`);
  const rows = [...used.values()].map((days) => {
    const { family, version, effective, proposal, hash, position } = scope.record.families.version(
      days[0].family,
      days[0].manifest.methodology.version,
    )!;
    return [
      family,
      version,
      effective,
      `${days[0].date} to ${days[days.length - 1].date}`,
      proposal ?? 'sandbox launch',
      position,
      hash,
    ];
  });
  const purpose =
    'The versions under which the days were calculated. The event at each position holds the whole document.';
  return section(
    'Methodology',
    purpose,
    ['Family', 'Version', 'Effective', 'Used for', 'Approval', 'Position', 'SHA-256'],
    rows,
  );
}

export async function determinationsSection(scope: ReportScope): Promise<NoticeSection> {
  const { record, knownAt, families } = scope;
  const official = new Set(families.flatMap(({ id }) => record.publications.official(id, knownAt)));
  const rows: ReportCell[][] = [];
  for (const publication of publicationsIn(scope)) {
    const { family, date, manifest, position, actor, recordedAt, digest, bodies, backTested } = publication;
    const { indexes, decimals } = record.families.version(family, manifest.methodology.version)!.methodology;
    const place = scope.index === undefined ? 0 : indexes.findIndex(({ id }) => id === scope.index);
    if (place < 0) continue;
    const figures = figuresOf((await record.facts.bodies.read([bodies.figures]))[0]).subarray(
      place * FIGURES_PER_INDEX,
    );
    const levels = VARIANTS.map((variant) => officialLevel(figures[FIGURE[variant]], decimals));
    const standing = !official.has(publication)
      ? 'superseded'
      : manifest.backdated.length > 0
        ? 'restated'
        : backTested
          ? 'back-tested'
          : 'official';
    rows.push([
      date,
      indexes[place].id,
      ...levels,
      standing,
      actor,
      minuteOf(recordedAt),
      position,
      manifest.inputs,
      digest.slice(0, 16),
    ]);
  }
  const columns = [
    'Date',
    'Index',
    'Price',
    'Total',
    'Net',
    'Standing',
    'By',
    'Published (UTC)',
    'Position',
    'Inputs',
    'Digest',
  ];
  return section(
    'Determinations',
    'Each publication, and the position of the inputs from which it can be calculated again.',
    columns,
    rows,
  );
}

export function inputsSection({ record: { facts }, knownAt, from, to }: ReportScope): NoticeSection {
  const batches = groupBy(facts.batches.recorded(0, knownAt), ({ origin }) => origin);
  const [first, last] = [parseDay(from), parseDay(to)];
  const rows = [...facts.imports.values()].flatMap(
    ({ data: { id, kind, rows: count, files }, position, actor, recordedAt }) => {
      const days = (batches.get(id) ?? []).map(({ day }) => day);
      const isDaily = kind === 'prices' || kind === 'fx' || kind === 'actions' || kind === 'series';
      if (!days.some((day) => day <= last && (day >= first || !isDaily))) return [];
      const span = [days[0], days[days.length - 1]].map((day) =>
        day < parseDay('1900-01-01') ? 'the start' : formatDay(day),
      );
      return [
        [
          id,
          count,
          [...new Set(span)].join(' to '),
          actor,
          minuteOf(recordedAt),
          position,
          files.map(({ name, sha256 }) => `${name} (${sha256.slice(0, 16)})`).join(', '),
        ],
      ];
    },
  );
  const purpose =
    'The imports with prices, rates or actions for the period, or with standing data that held in it. The ledger keeps each file as it was supplied; explain shows how a day used them.';
  return section(
    'Inputs',
    purpose,
    ['Import', 'Rows', 'Dated', 'Submitted by', 'Recorded (UTC)', 'Position', 'Files'],
    rows,
  );
}

export function setAsideSection(scope: ReportScope): NoticeSection {
  const { record, knownAt, from, to } = scope;
  const flags = publicationsIn(scope).flatMap(({ date, family, position, flags: all }) =>
    all
      .map(wordedFlag)
      .map(({ code, subject, message }) => [
        date,
        `${code}: ${subject} in ${family}`,
        'the calculation',
        position,
        message,
      ]),
  );
  const [first, last] = [parseDay(from), parseDay(to)];
  const touching = new Set(
    record.facts.batches
      .recorded(0, knownAt)
      .filter(({ day }) => day >= first && day <= last)
      .map(({ origin }) => origin),
  );
  const retractions = [...record.facts.retractions.values()]
    .filter(
      ({ data, position, recordedAt }) =>
        position <= knownAt && (touching.has(data.id) || (recordedAt >= from && recordedAt.slice(0, 10) <= to)),
    )
    .map(({ data, position, actor, recordedAt }) => [
      recordedAt.slice(0, 10),
      `retracted: ${data.import ?? `${data.facts} ${data.kind}`}`,
      actor,
      position,
      data.reason,
    ]);
  return section(
    'Inputs set aside or flagged',
    'What was not used as given, and why.',
    ['Date', 'What', 'By', 'Position', 'Why'],
    [...flags, ...retractions],
  );
}

const UNTOLD = new Set([
  'bodies',
  'methodology',
  'document',
  'manifest',
  'hash',
  'outcome',
  'impact',
  'sections',
  'attachments',
  'diff',
]);
const LONGEST_VALUE = 400;

function told(value: unknown): string {
  if (Array.isArray(value)) return value.map(told).join(', ');
  if (typeof value !== 'object' || value === null)
    return typeof value === 'number' ? String(Number(value.toPrecision(8))) : String(value).slice(0, LONGEST_VALUE);
  const isGiven = (inner: unknown): boolean =>
    inner !== null && inner !== false && !(Array.isArray(inner) && inner.length === 0);
  const fields = Object.entries(value).filter(([name, inner]) => !UNTOLD.has(name) && isGiven(inner));
  return fields
    .map(([name, inner]) => `${name}: ${typeof inner === 'object' ? `(${told(inner)})` : told(inner)}`)
    .join('; ');
}

/** Steps that people took, each with who took it. A confidential one is listed without its content. */
export function stepsSection(
  heading: string,
  purpose: string,
  events: readonly (Recorded & { readonly isWithheld: boolean })[],
): NoticeSection {
  const rows = events.map(({ position, recordedAt, actor, type, data, isWithheld }) => {
    const step = type.replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return [position, minuteOf(recordedAt), isWithheld ? '' : actor, step, isWithheld ? 'Confidential' : told(data)];
  });
  return section(heading, purpose, ['Position', 'Recorded (UTC)', 'By', 'Step', 'Details'], rows);
}

export function controlSections({ interventions, exceptions }: ControlsReport): NoticeSection[] {
  return [
    section(
      'Controls',
      'Each intervention, with its maker and its second person, as the events show them.',
      ['Position', 'Recorded (UTC)', 'Kind', 'Subject', 'Made by', 'Confirmed by'],
      interventions.map((one) => [
        one.position,
        minuteOf(one.recordedAt),
        one.kind,
        one.subject,
        one.maker,
        one.confirmer ?? 'Nobody',
      ]),
    ),
    section(
      'Exceptions to the controls',
      'Each intervention that lacks a second person whom it needed.',
      ['Position', 'Exception'],
      exceptions.map(({ position, message }) => [position, message]),
    ),
  ];
}
