import { type Day, parseDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import { flawInDecision, isDecisionKind } from '../../facts/committee-decision.js';
import { decideStated } from '../../facts/importing/decide-stated.js';
import type { DecisionRow } from '../../facts/input-rows.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { Judgement, JudgementEvent, JudgementTerms } from './judgement.js';
import type { Desk, MadeFacts } from './override.js';

function rowOf({ kind, subject, from, until, other, ratio }: JudgementTerms): DecisionRow | undefined {
  if (isDecisionKind(kind))
    return { decision: kind, subject, date: parseDay(from), until: parseDay(until), other, ratio };
  if (other === undefined && ratio === undefined) return undefined;
  throw new Refusal(
    'bad-request',
    `No calculation obeys a judgement of kind "${kind}", so it takes no other or ratio.`,
  );
}

async function requireSound({ facts, head }: Desk, row: DecisionRow, cause: string): Promise<void> {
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
 * tomorrow, and leaves the days that it has covered as they are. `before` is the judgement before the event.
 */
export async function factsOfJudgement(
  desk: Desk,
  event: JudgementEvent,
  before: Judgement | undefined,
  today: Day,
): Promise<MadeFacts | undefined> {
  const cause = event.data.id;
  const row = rowOf(event.type === 'JudgementRecorded' ? event.data : before!);
  if (!row) return undefined;
  if (event.type === 'JudgementRecorded') return void (await requireSound(desk, row, cause));
  if (event.type === 'JudgementConfirmed')
    return decideStated(desk.facts, desk.head, { kind: 'decisions', row, cause });
  if (!before!.confirmedBy || row.until <= today) return undefined;
  const date = Math.max(row.date, today + 1);
  return decideStated(desk.facts, desk.head, { kind: 'decisions', row: { ...row, date, until: date - 1 }, cause });
}
