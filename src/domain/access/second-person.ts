import { Refusal } from '../base/refusal.js';
import { batchOf } from '../facts/fact-batch.js';
import { readFacts } from '../facts/fact-body.js';
import type { MadeFacts } from '../facts/fact-events.js';
import { OVERRIDE_SOURCE } from '../facts/fact.js';

/** Whoever proposed something may not confirm it. */
export function requireSecondPerson({ id, by }: { id: string; by: string }, actor: string): void {
  if (by === actor) throw new Refusal('second-person', `${by} proposed ${id}, so someone else must confirm it.`);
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
