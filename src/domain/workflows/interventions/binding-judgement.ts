import { parseDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import { flawInDecision, isDecisionKind } from '../../facts/committee-decision.js';
import { decideStated } from '../../facts/importing/decide-stated.js';
import type { DecisionRow } from '../../facts/input-rows.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { InterventionContext, InterventionKind } from './intervention.js';
import { type Judgement, JUDGEMENT_EVENT_TYPES, JUDGEMENTS_STREAM, type JudgementTerms } from './judgement.js';

function rowOf({ kind, subject, from, until, other, ratio }: JudgementTerms): DecisionRow | undefined {
  if (isDecisionKind(kind))
    return { decision: kind, subject, date: parseDay(from), until: parseDay(until), other, ratio };
  if (other === undefined && ratio === undefined) return undefined;
  throw new Refusal(
    'bad-request',
    `No calculation obeys a judgement of kind "${kind}", so it takes no other or ratio.`,
  );
}

async function requireSound({ facts, head }: InterventionContext, row: DecisionRow, cause: string): Promise<void> {
  const flaw = flawInDecision(row);
  if (flaw) throw new Refusal('bad-request', `${cause} cannot be recorded: ${flaw.cause}.`);
  if (row.decision === 'regular-dividend') {
    const actions = await facts.facts('actions', Knowledge.at(head), row.date, row.until);
    if (!actions.some(({ subject }) => subject === row.subject)) {
      throw new Refusal('not-found', `No action "${row.subject}" goes ex on the days that the judgement covers.`);
    }
  }
  await decideStated(facts, head, { kind: 'decisions', row, cause });
}

/**
 * A judgement of a kind that the calculation obeys becomes a fact when it is confirmed. Its withdrawal ends it from
 * tomorrow, and leaves the days that it has covered as they are.
 */
export const JUDGEMENTS: InterventionKind<JudgementTerms, Judgement> = {
  noun: 'judgement',
  stream: JUDGEMENTS_STREAM,
  eventTypes: JUDGEMENT_EVENT_TYPES,
  async propose(context, terms) {
    const { from, until } = terms;
    if (until < from)
      throw new Refusal('bad-request', `The judgement would end on ${until}, before it begins on ${from}.`);
    const row = rowOf(terms);
    if (row) await requireSound(context, row, terms.id);
    return terms;
  },
  async factsOnConfirming({ facts, head }, judgement) {
    const row = rowOf(judgement);
    return row && decideStated(facts, head, { kind: 'decisions', row, cause: judgement.id });
  },
  async factsOnWithdrawing({ facts, head, today }, judgement) {
    const row = rowOf(judgement);
    if (!row || row.until <= today) return undefined;
    const date = Math.max(row.date, today + 1);
    return decideStated(facts, head, {
      kind: 'decisions',
      row: { ...row, date, until: date - 1 },
      cause: judgement.id,
    });
  },
};
