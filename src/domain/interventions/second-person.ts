import { readFacts } from '../market/fact-body.js';
import { OVERRIDE_SOURCE } from '../market/fact.js';
import { sheetOf } from '../market/sheet.js';
import { Refusal } from '../refusal.js';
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
