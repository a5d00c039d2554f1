import type { NewEvent } from '../../base/events/event.js';
import type { ErrorKind } from '../../engine/error-kind.js';
import type { MadeFacts, MarketEvent } from '../../facts/fact-events.js';
import type { CaseContext } from './case-context.js';
import type { CaseEvent } from './case-events.js';
import { decideLateArrival, type LateArrival, requireOpen } from './decide-case.js';
import { familiesAffected } from './find-late-facts.js';
import { lateKeysOf } from './late-keys.js';

export type Supplier = Pick<LateArrival, 'actor' | 'maker' | 'now' | 'case' | 'streamed'>;

export interface LateFactCases {
  /** To be appended after the facts. */
  readonly events: NewEvent<CaseEvent>[];
  /** For each arrival, the case that holds its late facts. */
  readonly cases: (string | null)[];
  /** The ledger as it will be, for a scenario. */
  readonly context: CaseContext;
}

function describeArrival([opening]: readonly MarketEvent[]): { origin: string; description: string } | undefined {
  if (opening?.type === 'ImportRecorded') {
    const { id, kind, files, options } = opening.data;
    const { cause = '' } = options as { cause?: string };
    if (files.length === 0) return { origin: id, description: `Late ${kind} in ${id} (${cause})` };
    return {
      origin: id,
      description: `Late ${kind} in ${id} (${files
        .slice(0, 3)
        .map(({ name }) => name)
        .join(', ')})`,
    };
  }
  return opening?.type === 'RetractionRecorded'
    ? { origin: opening.data.id, description: `Retraction of ${opening.data.kind}: ${opening.data.reason}` }
    : undefined;
}

async function kindOf(context: CaseContext, origin: string, families: readonly string[]): Promise<ErrorKind> {
  const { record, head } = context;
  const { kind } = (record.facts.imports.get(origin) ?? record.facts.retractions.get(origin))!.data;
  if (kind !== 'actions' || families.length === 0)
    return kind === 'prices' ? 'price' : kind === 'calendars' ? 'market-disruption' : 'input';
  const finding = { origin, families, case: null, position: head, recordedAt: '', actor: '' };
  const keys = await lateKeysOf(record, record.families.family(families[0], head)!, finding);
  return keys.every(({ errorKind }) => errorKind === 'dividend') ? 'dividend' : 'corporate-event';
}

/** Looks for late facts in what a command is about to record, and opens a case for each import that has any that matter. */
export async function watchForLateFacts(
  before: CaseContext,
  arrivals: readonly MadeFacts[],
  supplier: Supplier,
): Promise<LateFactCases> {
  if (supplier.case) requireOpen(before.cases.get(supplier.case), 'given more facts');
  const events: LateFactCases['events'] = [];
  const cases: LateFactCases['cases'] = arrivals.map(() => null);
  let context = before;
  const hasPublished = before.record.families
    .families(before.head)
    .some(({ id }) => before.record.publications.last(id, before.head));
  for (const [i, arrival] of hasPublished ? arrivals.entries() : []) {
    const described = describeArrival(arrival.events);
    if (!described) continue;
    const record = context.record.over(context.record.facts.supposing(context.head, arrival.events, arrival.bodies));
    context = { ...context, record, head: context.head + arrival.events.length };
    const families = (await familiesAffected(context, described.origin)) ?? (supplier.case ? [] : undefined);
    if (!families) continue;
    const kind = await kindOf(context, described.origin, families);
    const decided = decideLateArrival(context.cases, { ...supplier, ...described, families, kind });
    events.push(...decided.events);
    cases[i] = decided.case;
    context = {
      ...context,
      cases: context.cases.supposing(decided.events, {
        position: context.head,
        recordedAt: supplier.now,
        actor: supplier.actor,
      }),
    };
  }
  return { events, cases, context };
}
