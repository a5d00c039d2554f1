import { Refusal } from '../base/refusal.js';
import { batchOf } from '../facts/fact-batch.js';
import { readFacts } from '../facts/fact-body.js';
import type { MadeFacts } from '../facts/fact-events.js';
import { OVERRIDE_SOURCE } from '../facts/fact.js';
import type { Signer } from '../record/decide-review.js';
import { People } from './people.js';

/** Why `actor` does not count as another human than `maker`, if it does not. */
export function whyNotSecond({ custody, sources }: People, maker: string, actor: string): string | undefined {
  if (maker === actor) return `${actor} cannot be both persons`;
  if (sources.has(actor)) return `${actor} is a registered source, and not a person`;
  const holder = custody.sharedHolder(maker, actor);
  if (holder === undefined) return undefined;
  const held = [maker, actor].filter((account) => account !== holder).join(' and ');
  return `${holder} could have redeemed the invitation of ${held}, and nobody has vouched for the owner (account vouch)`;
}

/** Whoever proposed something may not confirm it, under any account. */
export function requireSecondPerson(people: People, { id, by }: { id: string; by: string }, actor: string): void {
  if (by === actor) throw new Refusal('second-person', `${by} proposed ${id}, so someone else must confirm it.`);
  const why = whyNotSecond(people, by, actor);
  if (why) throw new Refusal('second-person', `${id} needs a second person besides ${by}: ${why}.`);
}

/** In a governed ledger, no import or retraction may state or withdraw what needs a second person. */
export function requireNoDiscretion({ events, bodies }: MadeFacts): void {
  for (const event of events) {
    if (event.type !== 'PricesRecorded' && event.type !== 'FactsRecorded') continue;
    const batch = batchOf({ ...event, position: 0 });
    if (batch.kind === 'decisions') {
      throw new Refusal('second-person', 'A decision needs a second person. Use the judgement commands.');
    }
    const rates = batch.kind === 'fx' ? bodies.find(({ hash }) => hash === batch.bodies.facts) : undefined;
    const sources =
      batch.kind === 'prices' ? [batch.source] : rates ? readFacts(rates.content, batch).map(({ field }) => field) : [];
    if (sources.includes(OVERRIDE_SOURCE)) {
      const remedy = 'Use the override commands. Nothing was recorded.';
      throw new Refusal('second-person', `The source "${OVERRIDE_SOURCE}" needs a second person. ${remedy}`);
    }
  }
}

export function signerIn(people: People, actor: string): Signer {
  return { actor, whyNotSecondTo: (maker) => whyNotSecond(people, maker, actor) };
}
