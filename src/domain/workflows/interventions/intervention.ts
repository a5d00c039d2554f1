import { People } from '../../access/people.js';
import { requireSecondPerson } from '../../access/second-person.js';
import type { Day } from '../../base/calendar/day.js';
import type { Instant } from '../../base/calendar/instant.js';
import type { NewEvent } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import type { MadeFacts } from '../../facts/fact-events.js';
import { FactRegister } from '../../facts/fact-register.js';
/** What overrides and judgements share: one person proposes, another confirms, and either state can be withdrawn. */
export interface Intervention {
  readonly id: string;
  readonly by: string;
  readonly recordedAt: Instant;
  readonly confirmedBy?: string;
  readonly withdrawnBy?: string;
  readonly withdrawnBecause?: string;
}

/** `record` is the judgements' word for `propose`. */
export type InterventionCommand<Terms> =
  | { readonly type: 'propose' | 'record'; readonly terms: Terms }
  | { readonly type: 'confirm'; readonly id: string }
  | { readonly type: 'withdraw'; readonly id: string; readonly reason: string };

export interface InterventionContext {
  readonly facts: FactRegister;
  readonly head: number;
  readonly people: People;
  readonly actor: string;
  readonly today: Day;
}

/** What is particular to one kind of intervention. */
export interface InterventionKind<Terms, I extends Intervention> {
  readonly noun: string;
  readonly stream: string;
  readonly eventTypes: readonly [proposed: string, confirmed: string, withdrawn: string];
  /** Gives the proposal's payload. Refuses terms that could not be confirmed. */
  propose(context: InterventionContext, terms: Terms & { id: string }): Promise<object>;
  factsOnConfirming(context: InterventionContext, intervention: I): Promise<MadeFacts | undefined>;
  /** Asked only of an intervention that was confirmed. */
  factsOnWithdrawing(context: InterventionContext, intervention: I, reason: string): Promise<MadeFacts | undefined>;
}

interface DecidedIntervention {
  readonly id: string;
  readonly events: NewEvent[];
  readonly facts: MadeFacts[];
  /** Who proposed what is confirmed. */
  readonly maker?: string;
  /** To withdraw one that is in force is a retraction. */
  readonly control?: { readonly name: 'confirmRetractions'; readonly what: string };
}

export async function decideIntervention<Terms, I extends Intervention & { status?: string }>(
  kind: InterventionKind<Terms, I>,
  { byId }: { readonly byId: ReadonlyMap<string, I> },
  context: InterventionContext,
  command: InterventionCommand<Terms>,
): Promise<DecidedIntervention> {
  const [proposed, confirmed, withdrawn] = kind.eventTypes;
  const id = 'id' in command ? command.id : `${kind.noun}-${byId.size + 1}`;
  const decided = (type: string, data: object, facts?: MadeFacts): DecidedIntervention => ({
    id,
    events: [{ type, stream: kind.stream, data }],
    facts: facts ? [facts] : [],
  });
  if ('terms' in command) return decided(proposed, await kind.propose(context, { ...command.terms, id }));

  const own = byId.get(id);
  if (!own) throw new Refusal('not-found', `There is no ${kind.noun} "${id}".`);
  if (own.withdrawnBy) throw new Refusal('out-of-order', `${id} has been withdrawn.`);
  if (own.status === 'superseded') throw new Refusal('out-of-order', `${id} has been superseded.`);
  if (command.type === 'withdraw') {
    const facts = own.confirmedBy ? await kind.factsOnWithdrawing(context, own, command.reason) : undefined;
    const control = facts && ({ name: 'confirmRetractions', what: `Withdraw ${id}: ${command.reason}` } as const);
    return { ...decided(withdrawn, { id, reason: command.reason }, facts), control };
  }
  if (own.confirmedBy) throw new Refusal('out-of-order', `${own.confirmedBy} has confirmed ${id} already.`);
  requireSecondPerson(context.people, own, context.actor);
  return { ...decided(confirmed, { id }, await kind.factsOnConfirming(context, own)), maker: own.by };
}
