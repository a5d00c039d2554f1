import { resolveDocument } from '../../src/catalog/entries.js';
import { END_OF_TIME } from '../../src/domain/base/calendar/day.js';
import { adoptionEvent } from '../../src/domain/engine/methodology/adoption.js';
import { parseMethodology } from '../../src/domain/engine/methodology/parse-methodology.js';
import { NO_SAVED_STATES } from '../../src/domain/engine/replay/replay.js';
import { ENGINE_VERSION } from '../../src/domain/engine/versions.js';
import { decideImport, stagingFor } from '../../src/domain/facts/importing/decide-import.js';
import { closeFamily } from '../../src/domain/record/close-family.js';
import { IndexRecord } from '../../src/domain/record/index-record.js';

/** The pure domain with a counter for a store, for property tests that need hundreds of ledgers. */
export class MemoryLedger {
  head = 0;
  readonly bodies = new Map();
  readonly record = new IndexRecord({ read: async (hashes) => hashes.map((hash) => this.bodies.get(hash)) });

  constructor(engine = ENGINE_VERSION) {
    this.append([{ type: 'LedgerStarted', data: { id: 'memory', mode: 'sandbox', engine } }]);
  }

  append(events, bodies = []) {
    for (const { hash, content } of bodies) this.bodies.set(hash, content);
    const batchEnd = this.head + events.length;
    for (const event of events) {
      const data = JSON.parse(JSON.stringify(event.data));
      this.record.record({ ...event, data, position: ++this.head, batchEnd, recordedAt: '', actor: '' });
    }
  }

  async import(kind, rows) {
    const staging = stagingFor(kind);
    rows.forEach((row, i) => staging.add(row, i + 2));
    const staged = { kind, staging, files: [], fileParts: [], options: {} };
    const { events, bodies } = await decideImport(this.record.facts, this.head, staged, END_OF_TIME);
    this.append(events, [...bodies]);
  }

  launch(text, today = 0) {
    const methodology = parseMethodology(text, { file: 'index.yaml', calendars: ['weekdays'], requireClass: false });
    this.append([adoptionEvent({ methodology, today, proposal: null })]);
  }

  /** Launches a document that may extend the catalog, or with `effective` adopts it as its family's next version. */
  adopt(text, effective = undefined) {
    const methodology = resolveDocument(text, 'index.yaml');
    const family = effective && this.record.families.family(methodology.id, this.head);
    this.append([adoptionEvent({ methodology, family, effective, today: 0, proposal: null })]);
    return methodology;
  }

  async close(id, through, saved = NO_SAVED_STATES) {
    const { record, head } = this;
    const family = record.families.family(id, head);
    const outcome = await closeFamily({ record, head, family, through, today: END_OF_TIME, saved });
    if (outcome.stop?.status === 'failed') throw new Error(outcome.stop.reason);
    for (const { events, bodies } of outcome.reviews) this.append(events, bodies);
    this.append(
      outcome.days.map(({ event }) => event),
      outcome.days.map(({ figures }) => figures),
    );
    return outcome;
  }
}
