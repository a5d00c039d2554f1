import type { Day } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import type { Body, NewEvent, Recorded } from '../../base/events/event.js';
import type { Hash } from '../../base/proofs/hash.js';
import { factStream, type ImportedFile, type ImportRecorded, type MarketEvent } from '../fact-events.js';
import type { FactRegister } from '../fact-register.js';
import type { FactKind } from '../input-rows.js';
import { Knowledge } from '../knowledge.js';
import { BatchWriter, SecurityList } from './batch-writer.js';
import type { ImportPreview } from './import-preview.js';
import { StagedActions } from './staged-actions.js';
import { StagedFacts } from './staged-facts.js';
import { StagedPrices } from './staged-prices.js';
import { type ImportCounts, Reconciliation, type RowPlace, type Staging } from './staging.js';

export function stagingFor<K extends FactKind>(kind: K): Staging<K> {
  const wide: FactKind = kind;
  if (wide === 'prices') return new StagedPrices() as Staging;
  return (wide === 'actions' ? new StagedActions() : new StagedFacts(wide)) as Staging;
}

/** Rows that have been read, with the files that they came from. */
export interface StagedImport {
  readonly kind: FactKind;
  readonly staging: Staging;
  readonly files: readonly ImportedFile[];
  /** The bodies that hold the files, in order. The caller stores them if anything is recorded. */
  readonly fileParts: readonly Hash[];
  readonly options: object;
  /** For a dry run: is told what becomes of each fact. */
  readonly preview?: ImportPreview;
}

export interface ImportDecision {
  /** Null if the ledger knew every row, so that nothing is recorded. */
  readonly id: string | null;
  readonly tally: ImportCounts;
  readonly events: readonly NewEvent<MarketEvent>[];
  readonly bodies: readonly Body[];
  readonly warnings?: readonly string[];
}

function importsThrough(facts: FactRegister, kind: FactKind, head: number): Recorded<ImportRecorded>[] {
  return [...facts.imports.values()].filter(({ data, position }) => data.kind === kind && position <= head);
}

export function retractedImports(facts: FactRegister, head: number): Set<string> {
  const retractions = [...facts.retractions.values()].filter(({ position }) => position <= head);
  return new Set(retractions.flatMap(({ data }) => data.import ?? []));
}

/** The import that recorded this very file with these options, unless it has been retracted since. */
export function earlierImportOf(
  facts: FactRegister,
  head: number,
  { kind, sha256, options }: { kind: FactKind; sha256: Hash; options: object },
): Recorded<ImportRecorded> | undefined {
  const retracted = retractedImports(facts, head);
  return importsThrough(facts, kind, head).findLast(
    ({ data }) =>
      data.files.some((file) => file.sha256 === sha256) &&
      canonicalText(data.options) === canonicalText(options) &&
      !retracted.has(data.id),
  );
}

/** Compares staged rows with the ledger at `head`, and refuses them all if any is at fault. */
export async function decideImport(
  facts: FactRegister,
  head: number,
  { kind, staging, files, fileParts, options, preview }: StagedImport,
  lastPriceDay: Day,
): Promise<ImportDecision> {
  const id = `${kind}-${importsThrough(facts, kind, head).length + 1}`;
  const knowledge = Knowledge.at(head);
  const securities = new SecurityList((await facts.facts('securities', knowledge)).map(({ subject }) => subject));
  const writer = new BatchWriter(kind, id, securities);
  const placeOf = (row: number): RowPlace => {
    const file = files.findLast(({ rowOffset }) => rowOffset < row);
    return file ? { file: file.name, row: row - file.rowOffset } : { row };
  };

  const against = new Reconciliation(facts, knowledge, writer, placeOf, lastPriceDay);
  if (preview) against.onFact = (outcome, stated, before) => preview.note(outcome, stated, before, placeOf(stated.row));
  await staging.reconcile(against);
  against.faults.refuse('bad-input', `The import of ${kind} is refused, and nothing was recorded:`);

  const { tally } = against;
  if (writer.events.length === 0) return { id: null, tally, events: [], bodies: [] };
  const data = { id, kind, files, options, rows: tally.added + tally.corrected, bodies: { files: fileParts } };
  const opening: NewEvent<ImportRecorded> = { type: 'ImportRecorded', stream: factStream(kind), data };
  return { id, tally, events: [opening, ...writer.events], bodies: writer.bodies, warnings: against.warnings };
}
