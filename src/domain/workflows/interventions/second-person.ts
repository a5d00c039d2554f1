import { Refusal } from '../../base/refusal.js';
import { OVERRIDE_SOURCE } from '../../facts/fact.js';
import { sheetOf } from '../../facts/fact-batch.js';
import { readFacts } from '../../facts/fact-body.js';
import type { MadeFacts } from './override.js';

/** In a governed ledger, no import or retraction may state or withdraw what needs a second person. */
export function requireNoDiscretion({ events, bodies }: MadeFacts): void {
  for (const event of events) {
    if (event.type !== 'PricesRecorded' && event.type !== 'FactsRecorded') continue;
    const sheet = sheetOf({ ...event, position: 0 });
    if (sheet.kind === 'decisions') {
      throw new Refusal('second-person', 'A decision needs a second person. Use the judgement commands.');
    }
    const rates = sheet.kind === 'fx' ? bodies.find(({ hash }) => hash === sheet.bodies.facts) : undefined;
    const sources =
      sheet.kind === 'prices' ? [sheet.source] : rates ? readFacts(rates.content, sheet).map(({ field }) => field) : [];
    if (sources.includes(OVERRIDE_SOURCE)) {
      const remedy = 'Use the override commands. Nothing was recorded.';
      throw new Refusal('second-person', `The source "${OVERRIDE_SOURCE}" needs a second person. ${remedy}`);
    }
  }
}
