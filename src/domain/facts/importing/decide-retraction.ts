import { BEGINNING, type Day, END_OF_TIME, formatDay } from '../../base/calendar/day.js';
import type { Body, NewEvent, Recorded } from '../../base/events/event.js';
import { groupBy } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import type { FactBatch } from '../fact-batch.js';
import { factStream, type ImportRecorded, type MarketEvent, type RetractionRecorded } from '../fact-events.js';
import type { FactRegister } from '../fact-register.js';
import { type FactVersion, keyInDay, sameValue, type Statement } from '../fact.js';
import type { FactKind } from '../input-rows.js';
import { Knowledge } from '../knowledge.js';
import { BatchWriter, SecurityList } from './batch-writer.js';
import { retractedImports } from './decide-import.js';
import { outcomeOf, supersede } from './statements.js';

/** Names facts of one kind. Without `field`, it names all of the subject's fields on that day. */
export interface FactSelector {
  readonly subject: string;
  /** Left out for an action, and for a description that holds from the start. */
  readonly day?: Day;
  readonly field?: string;
}

export type RetractionRequest = { readonly reason: string } & (
  { readonly import: string } | { readonly kind: FactKind; readonly facts: readonly FactSelector[] }
);

export interface RetractionDecision {
  readonly id: string;
  readonly kind: FactKind;
  readonly facts: number;
  readonly events: readonly NewEvent<MarketEvent>[];
  readonly bodies: readonly Body[];
}

/**
 * Named facts are left with no value. A retracted import's keys go back to what they would be had it never been
 * made. Either way the outcome is written out as statements, so that a replay needs no rule for retractions.
 */
export async function decideRetraction(
  facts: FactRegister,
  head: number,
  request: RetractionRequest,
): Promise<RetractionDecision> {
  const target = 'import' in request ? findImport(facts, head, request.import) : undefined;
  const kind = 'kind' in request ? request.kind : target!.data.kind;
  const sameKind = [...facts.retractions.values()].filter((r) => r.data.kind === kind && r.position <= head);
  const id = `${kind}-retraction-${sameKind.length + 1}`;
  const described = await versionsIn(facts, batchesOf(facts, 'securities', head));
  const writer = new BatchWriter(kind, id, new SecurityList(described.map(({ subject }) => subject)));

  if ('facts' in request) writer.write(await withdrawals(facts, head, kind, request.facts));
  else await undo(facts, head, target!.data, writer);

  const data = { id, kind, reason: request.reason, import: target?.data.id, facts: writer.facts };
  const opening: NewEvent<RetractionRecorded> = { type: 'RetractionRecorded', stream: factStream(kind), data };
  return { id, kind, facts: writer.facts, events: [opening, ...writer.events], bodies: writer.bodies };
}

/** By its id, or by a position of its batch, such as the one that `import` replied with. */
function findImport(facts: FactRegister, head: number, name: string): Recorded<ImportRecorded> {
  const position = /^\d+$/.test(name) ? Number(name) : NaN;
  const found = [...facts.imports.values()].findLast(
    (event) => event.data.id === name || (event.position <= position && position <= event.batchEnd),
  );
  if (!found || found.position > head) {
    throw new Refusal('not-found', `There is no import "${name}". The imports command lists them.`);
  }
  if (retractedImports(facts, head).has(found.data.id)) {
    throw new Refusal('already-exists', `The import ${found.data.id} has been retracted already.`);
  }
  return found;
}

async function withdrawals(
  register: FactRegister,
  head: number,
  kind: FactKind,
  selectors: readonly FactSelector[],
): Promise<Statement[]> {
  const statements = new Map<string, Statement>();
  for (const { subject, field, day } of selectors) {
    const [first, last] = kind === 'actions' ? [BEGINNING, END_OF_TIME] : [day ?? BEGINNING, day ?? BEGINNING];
    const facts = await register.facts(kind, Knowledge.at(head), first, last);
    const named = facts.filter((fact) => fact.subject === subject && fact.field === (field ?? fact.field));
    if (named.length === 0) {
      const when = kind === 'actions' ? '' : day === undefined ? ' without a date' : ` on ${formatDay(day)}`;
      throw new Refusal('not-found', `The ledger has no ${kind} for "${subject}"${field ? ` (${field})` : ''}${when}.`);
    }
    for (const fact of named) {
      statements.set(`${fact.day} ${keyInDay(fact)}`, { ...fact, value: null, row: 0, announced: undefined });
    }
  }
  return [...statements.values()];
}

function batchesOf(facts: FactRegister, kind: FactKind, head: number): FactBatch[] {
  return facts.batches.recorded(0, head).filter((batch) => batch.kind === kind);
}

async function versionsIn(facts: FactRegister, batches: readonly FactBatch[]): Promise<FactVersion[]> {
  const window = await facts.load(batches, { details: true });
  return batches.flatMap((batch) => window.versions(batch));
}

async function undo(
  facts: FactRegister,
  head: number,
  target: ImportRecorded['data'],
  writer: BatchWriter,
): Promise<void> {
  const withdrawn = retractedImports(facts, head).add(target.id);
  const counts = ({ origin }: FactVersion): boolean =>
    !withdrawn.has(origin) && !facts.retractions.get(origin)?.data.import;
  const batches = batchesOf(facts, target.kind, head);
  for (const group of groupBy(batches, ({ day }) => (target.kind === 'actions' ? BEGINNING : day)).values()) {
    if (!group.some(({ origin }) => origin === target.id)) continue;
    const statements: Statement[] = [];
    for (const history of groupBy(await versionsIn(facts, group), keyInDay).values()) {
      const [current, wanted] = [outcomeOf(history), outcomeOf(history.filter(counts))];
      const isSame = current?.day === wanted?.day && sameValue(current?.value, wanted?.value);
      if (isSame && current?.announced === wanted?.announced) continue;
      const restored = wanted && { ...wanted, row: 0 };
      statements.push(...supersede(current, restored, { row: 0 }));
    }
    writer.write(statements);
  }
}
