import { catalogCalendars } from '../../catalog/calendars.js';
import { resolveDocument } from '../../catalog/entries.js';
import { END_OF_TIME, type IsoDate, optionalDay, parseDay } from '../../domain/base/calendar/day.js';
import type { Body, DomainEvent, Recorded } from '../../domain/base/events/event.js';
import { Faults, Refusal } from '../../domain/base/refusal.js';
import { adoptionEvent, requireFreeIds } from '../../domain/engine/methodology/adoption.js';
import { requireSoundParent } from '../../domain/engine/methodology/lineage.js';
import { NO_SAVED_STATES, Replay } from '../../domain/engine/replay/replay.js';
import { type Constituent, constituentsOf } from '../../domain/engine/state/constituents.js';
import { FIGURE, FIGURES_PER_INDEX, figuresOf } from '../../domain/engine/state/figures.js';
import { ENGINE_VERSION, engineOf } from '../../domain/engine/versions.js';
import { calendarRecorded } from '../../domain/facts/calendar-definitions.js';
import { definedCalendars } from '../../domain/record/calendar-use.js';
import { decideImport, stagingFor } from '../../domain/facts/importing/decide-import.js';
import type { FactKind } from '../../domain/facts/input-rows.js';
import { closeFamily, type FamilyClose } from '../../domain/record/close-family.js';
import { IndexRecord, type RecordEvent } from '../../domain/record/index-record.js';
import { withAncestors } from '../../domain/record/parentage.js';
import { placeOfDay } from '../../domain/record/views.js';
import { type PlainRow, typedRow } from './plain-rows.js';

export type { PlainRow };

export interface CalculatedLevel {
  readonly date: IsoDate;
  readonly price: number;
  readonly total: number;
  readonly net: number;
  readonly divisor: number;
  /** The same as a ledger publishes when it is given the same facts on time. */
  readonly digest: string;
}

/** Calculates indexes in memory, with the code and the rules of a sandbox. Await each call before the next. */
export class Calculator {
  private calendars: Iterable<string> = [];
  private head = 0;
  private readonly bodies = new Map<string, Uint8Array>();
  private readonly record = new IndexRecord({
    read: (hashes) => Promise.resolve(hashes.map((hash) => this.bodies.get(hash)!)),
  });

  /** `engine` chooses an earlier version of the engine, to reproduce what a ledger published with it. */
  constructor({ engine = ENGINE_VERSION }: { readonly engine?: number } = {}) {
    const started = {
      type: 'LedgerStarted',
      data: { id: 'memory', mode: 'sandbox', engine: engineOf(engine).version },
    };
    this.append([started, ...catalogCalendars().map(calendarRecorded)]);
  }

  /** All of the rows, or none. Securities come before whatever names them. */
  async import<K extends FactKind>(kind: K, rows: readonly PlainRow<K>[]): Promise<void> {
    const faults = new Faults();
    const typed = rows.map((row, i) => typedRow(kind, row, i + 1, faults));
    faults.refuse('bad-input', `The import of ${kind} is refused:`);
    const staging = stagingFor(kind);
    typed.forEach((row, i) => staging.add(row, i + 1));
    const files = [{ name: kind, sha256: '', size: 0, rowOffset: 0, parts: 0 }];
    const staged = { kind, staging, files, fileParts: [], options: {} };
    const { events, bodies } = await decideImport(this.record.facts, this.head, staged, END_OF_TIME);
    this.append(events, bodies);
    if (kind === 'calendars') this.calendars = await definedCalendars(this.record.facts, this.head);
  }

  /** Takes a methodology as YAML, and gives its id. */
  launch(document: string): string {
    const methodology = resolveDocument(document, 'methodology', this.calendars);
    const families = this.record.families.families(this.head);
    if (families.some(({ id }) => id === methodology.id)) {
      throw new Refusal('already-exists', `${methodology.id} has been launched already.`);
    }
    requireFreeIds(
      methodology,
      families.map(({ latest }) => latest.methodology),
    );
    if (
      methodology.strategy ??
      families.some(({ id, latest }) => id === methodology.parent && latest.methodology.strategy)
    )
      requireSoundParent(
        methodology,
        families.map(({ latest }) => latest.methodology),
      );
    this.append([adoptionEvent({ methodology, today: parseDay(methodology.base.date), proposal: null })]);
    return methodology.id;
  }

  /** Closes every family, by default through the last price. Gives the warnings, and why any stopped early. */
  async close(through?: IsoDate): Promise<string[]> {
    const { record, head } = this;
    const closed = new Map<string, FamilyClose>();
    const terms = { record, head, through: optionalDay(through), today: END_OF_TIME, saved: NO_SAVED_STATES, closed };
    for (const family of withAncestors(record, record.families.families(head), head)) {
      const close = await closeFamily({ ...terms, family });
      if (close.stop?.status === 'failed') throw new Refusal('cannot-calculate', close.stop.reason, close.stop.faults);
      closed.set(family.id, close);
    }
    for (const { reviews, days } of closed.values()) {
      for (const { events, bodies } of reviews) this.append(events, bodies);
      for (const { event, figures } of days) this.append([event], [figures]);
    }
    return [...closed].flatMap(([id, { warnings, stop }]) =>
      [...warnings, ...(stop ? [stop.reason] : [])].map((warning) => `${id}: ${warning}`),
    );
  }

  levels(index: string): CalculatedLevel[] {
    const { family } = this.record.families.index(index, this.head);
    const at = family.latest.methodology.indexes.findIndex(({ id }) => id === index) * FIGURES_PER_INDEX;
    return this.record.publications.official(family.id, this.head).map(({ date, digest, bodies }) => {
      const figures = figuresOf(this.bodies.get(bodies.figures)!).subarray(at);
      const [price, total, net] = [figures[FIGURE.price], figures[FIGURE.total], figures[FIGURE.net]];
      return { date, price, total, net, divisor: figures[FIGURE.divisor], digest };
    });
  }

  /** Heaviest first, at the close of a day; by default, the last. */
  async constituents(index: string, asOf?: IsoDate): Promise<Constituent[]> {
    const chain = await this.record.chain(this.record.families.index(index, this.head).family.id, this.head);
    const place = placeOfDay(chain, optionalDay(asOf) ?? END_OF_TIME, index);
    const state = await new Replay(this.record.facts).stateAfter(chain, place);
    return constituentsOf(
      state,
      state.rules.indexes.find(({ id }) => id === index)!,
    );
  }

  private append(events: readonly DomainEvent[], bodies: Iterable<Body> = []): void {
    for (const { hash, content } of bodies) this.bodies.set(hash, content);
    const stamp = { batchEnd: this.head + events.length, recordedAt: '', actor: '' };
    for (const event of events) {
      // Through JSON, as it would come back from a ledger.
      const stored = JSON.parse(JSON.stringify({ ...event, ...stamp, position: ++this.head })) as Recorded<RecordEvent>;
      this.record.record(stored);
    }
  }
}
