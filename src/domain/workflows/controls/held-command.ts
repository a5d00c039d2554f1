import type { ProposedFact } from '../../access/approvals.js';
import { canonicalText } from '../../base/canonical.js';
import type { NewEvent } from '../../base/events/event.js';
import { type Hash, hashOf } from '../../base/proofs/hash.js';
import { sum } from '../../base/statistics.js';
import type { FactBatch } from '../../facts/fact-batch.js';
import { changesOn } from '../../facts/fact-changes.js';
import { type ImportRecorded, type MadeFacts, payloadDate } from '../../facts/fact-events.js';
import { FactRegister } from '../../facts/fact-register.js';
import { Knowledge } from '../../facts/knowledge.js';
import { describeValue } from '../cases/case-facts.js';

export const FACTS_SHOWN = 50;

/** One import or retraction, against the facts at `head`. */
export async function proposedFacts(
  facts: FactRegister,
  head: number,
  { events, bodies }: MadeFacts,
): Promise<ProposedFact[]> {
  const after = facts.supposing(head, events, bodies);
  const batches = after.batches.recorded(head, head + events.length);
  const isCorrecting = ({ kind, day }: FactBatch): boolean =>
    facts.batches.on(kind, day).some(({ position }) => position <= head);
  const days = [...new Set([...batches.filter(isCorrecting), ...batches].map(({ day }) => day))].slice(0, FACTS_SHOWN);
  const [corrections, others]: ProposedFact[][] = [[], []];
  for (const day of days) {
    const { kind } = batches[0];
    const window = await after.window([kind], day, day, { details: true });
    for (const change of changesOn(window, kind, day, Knowledge.at(head), Knowledge.at(head + events.length))) {
      const [before, now] = [change.before, change.after].map((fact) => (fact ? describeValue(fact) : null));
      const list = change.before ? corrections : others;
      if (list.length < FACTS_SHOWN)
        list.push({ date: payloadDate(day), subject: change.subject, field: change.field, before, after: now });
    }
  }
  return [...corrections, ...others].slice(0, FACTS_SHOWN);
}

export function rowsOf({ events }: MadeFacts): number {
  return sum(events, ({ type, data }) => (type === 'FactsRecorded' || type === 'PricesRecorded' ? data.facts : 0));
}

/** Covers what a command would record, and not the numbers that its records would get. */
export function fingerprintOf(
  made: readonly MadeFacts[],
  shown: readonly ProposedFact[],
  events: readonly NewEvent[],
): Hash {
  const batches = made.flatMap((one) =>
    one.events.flatMap(({ data }) => ('origin' in data ? [[data.date, data.facts]] : [])),
  );
  const others = events.filter(({ type }) => type !== 'NoticeIssued' && type !== 'CaseOpened');
  return hashOf(canonicalText([batches, shown, others.map(({ type, data }) => [type, { ...data, id: undefined }])]));
}

export function describeFacts(made: MadeFacts): string {
  const [opening] = made.events;
  const rows = rowsOf(made);
  if (opening.type === 'RetractionRecorded')
    return `Retract ${rows} ${rows === 1 ? 'row' : 'rows'} of ${opening.data.kind}: ${opening.data.reason}`;
  const { kind, files } = opening.data as ImportRecorded['data'];
  return `Import ${rows} ${rows === 1 ? 'row' : 'rows'} of ${kind}${files.length > 0 ? ` from ${files.map(({ name }) => name).join(', ')}` : ''}`;
}
