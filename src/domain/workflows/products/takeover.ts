import type { ProposedFact } from '../../access/approvals.js';
import { formatDay, type IsoDate } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import { jsonOf, textColumn } from '../../base/columns/column-pack.js';
import { type Body, bodyOf, type NewEvent, type Recorded } from '../../base/events/event.js';
import type { Hash } from '../../base/proofs/hash.js';
import { Faults, Refusal } from '../../base/refusal.js';
import {
  FIGURE,
  FIGURES_PER_INDEX,
  figuresOf,
  officialLevel,
  type Variant,
  VARIANTS,
} from '../../engine/state/figures.js';
import type { LevelRow } from '../../facts/input-rows.js';
import type { IndexRecord } from '../../record/index-record.js';
import type { CaseOpened } from '../cases/case-events.js';
import { caseEvent } from '../cases/decide-case.js';
import { noticeEvent } from '../notices/notice.js';

export const TAKEOVERS_STREAM = 'takeovers';

/** A day that another calculator published. The ledger has no inputs for it, and cannot replay it. */
export type InheritedDay = { readonly date: IsoDate } & Partial<Record<Variant, number>>;

/** An index's official history before its base date. A later one for the same index replaces it. */
export interface HistoryImported {
  readonly type: 'HistoryImported';
  readonly data: {
    readonly family: string;
    readonly index: string;
    readonly calculator: string;
    readonly file: { readonly name: string; readonly sha256: Hash };
    readonly first: IsoDate;
    readonly last: IsoDate;
    readonly days: number;
    readonly bodies: { readonly levels: Hash };
  };
}

export class Takeovers {
  readonly byIndex = new Map<string, HistoryImported['data']>();

  record({ data }: Recorded<HistoryImported>): void {
    this.byIndex.set(data.index, data);
  }
}

export function readHistory(body: Uint8Array): InheritedDay[] {
  return jsonOf<InheritedDay[]>(body);
}

const COLUMNS = { price: 'level', total: 'total', net: 'net' } as const;

/** The levels from which an index starts: as published, or else as far as its methodology states them. */
async function openingLevels(
  record: IndexRecord,
  head: number,
  index: string,
): Promise<Partial<Record<Variant, number>>> {
  const { family } = record.families.index(index, head);
  const { base, indexes } = family.versions[0].methodology;
  const place = indexes.findIndex(({ id }) => id === index);
  if (place < 0) throw new Refusal('bad-request', `${index} was added to ${family.id} after its base date.`);
  const first = record.publications.official(family.id, head).at(0);
  if (first) {
    const figures = figuresOf((await record.facts.bodies.read([first.bodies.figures]))[0]).subarray(
      place * FIGURES_PER_INDEX,
    );
    return { price: figures[FIGURE.price], total: figures[FIGURE.total], net: figures[FIGURE.net] };
  }
  const {
    level,
    total = level,
    net = level,
  } = (base.indexes && Object.hasOwn(base.indexes, index) && base.indexes[index]) || base;
  if (level !== undefined) return { price: level, total, net };
  throw new Refusal(
    'out-of-order',
    `${index} starts from a divisor. Close its base date first, so that it has a level.`,
  );
}

export interface Handover {
  readonly index: string;
  readonly calculator: string;
  readonly file: HistoryImported['data']['file'];
  readonly rows: readonly (LevelRow & { readonly line: number })[];
}

/** The history must reach the base date, and agree there with the levels from which the calculation starts. */
export async function decideTakeover(
  record: IndexRecord,
  head: number,
  { index, calculator, file, rows }: Handover,
): Promise<{ event: NewEvent<HistoryImported>; body: Body; ignored: number }> {
  const { family } = record.families.index(index, head);
  const { base, decimals } = family.versions[0].methodology;
  const opening = await openingLevels(record, head, index);
  const joint = rows.find(({ date }) => formatDay(date) === base.date);
  const faults = new Faults();
  if (!joint) faults.add({ file: file.name, cause: `it has no row for ${base.date}, the base date of ${index}` });
  for (const [variant, column] of Object.entries(COLUMNS) as [Variant, (typeof COLUMNS)[Variant]][]) {
    const [ours, theirs] = [opening[variant]!, joint?.[column]];
    if (theirs === undefined && joint && rows.some((row) => row[column] !== undefined)) {
      faults.add({ file: file.name, row: joint.line, column, cause: 'the base date needs it too' });
    } else if (theirs !== undefined && officialLevel(ours, decimals) !== officialLevel(theirs, decimals)) {
      const cause = `it is ${theirs} on ${base.date}, but ${index} starts from ${ours}, so the level would jump`;
      faults.add({ file: file.name, row: joint!.line, column, cause });
    }
  }
  const days = rows
    .toSorted((a, b) => a.date - b.date)
    .map(({ date, level: price, total, net }): InheritedDay => ({ date: formatDay(date), price, total, net }))
    .filter(({ date }) => date < base.date);
  if (days.length === 0) faults.add({ file: file.name, cause: `it has no day before ${base.date}` });
  faults.refuse('bad-input', `The history of ${index} is refused, and nothing was recorded:`);

  const body = bodyOf(textColumn(canonicalText(days)), { compress: true });
  const span = { first: days[0].date, last: days[days.length - 1].date, days: days.length };
  const data = { family: family.id, index, calculator, file, ...span, bodies: { levels: body.hash } };
  const event = { type: 'HistoryImported', stream: TAKEOVERS_STREAM, visibility: 'public', data } as const;
  return { event, body, ignored: rows.length - days.length - 1 };
}

const DIFFERENCES_SHOWN = 500;

/** The figures that differ between two histories of an index. */
export function historyChanges(
  index: string,
  before: readonly InheritedDay[],
  after: readonly InheritedDay[],
): ProposedFact[] {
  const [was, now] = [before, after].map((days) => new Map(days.map((day) => [day.date, day])));
  return [...new Set([...was.keys(), ...now.keys()])].sort().flatMap((date) =>
    VARIANTS.flatMap((field) => {
      const [old, given] = [was, now].map((days) => days.get(date)?.[field]?.toString() ?? null);
      return old === given ? [] : { date, subject: index, field, before: old, after: given };
    }),
  );
}

/** A history that replaces another rewrites official figures, so it is announced, and a case records who answers for it. */
export function replacementEvents(
  { family, index, calculator }: HistoryImported['data'],
  before: readonly InheritedDay[],
  after: readonly InheritedDay[],
  report: Pick<CaseOpened['data'], 'id' | 'reporter' | 'reported'>,
): NewEvent[] {
  const rows = historyChanges(index, before, after).map((change) => [
    change.date!,
    index,
    change.field,
    change.before ?? 'none',
    change.after ?? 'none',
  ]);
  const description = `The history of ${index} before its base date is replaced by one from ${calculator}. Figures that differ: ${rows.length}.`;
  const opened = {
    ...report,
    origin: 'report',
    kind: 'input',
    description,
    index,
    date: rows.at(0)?.[0] ?? null,
    attachments: [],
  } as const;
  const table = { columns: ['Date', 'Index', 'Variant', 'Was', 'Now'], rows: rows.slice(0, DIFFERENCES_SHOWN) };
  const sections = [{ heading: 'Official figures that changed', paragraphs: [description], table }];
  const about = `${report.id}.history`;
  return [
    caseEvent<CaseOpened>('CaseOpened', opened),
    noticeEvent({ kind: 'restatement', about, families: [family], title: `Restatement: ${index}`, sections }),
  ];
}
