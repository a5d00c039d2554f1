import type { IsoDate } from '../base/calendar/day.js';
import { canonicalText } from '../base/canonical.js';
import { jsonOf, textColumn } from '../base/columns/column-pack.js';
import { type Body, bodyOf, type BodySource, type Recorded } from '../base/events/event.js';
import { entryOf, groupBy } from '../base/grouping.js';
import type { Hash } from '../base/proofs/hash.js';
import { Refusal } from '../base/refusal.js';
import { payloadDate, payloadDay } from '../facts/fact-events.js';
import type { FactKind } from '../facts/input-rows.js';
import { KeySet } from '../facts/key-set.js';
import type { Backdating } from '../facts/knowledge.js';

export const RESTATEMENTS_STREAM = 'restatements';

/** Says which keys a family's restated days, which follow in the same batch, take as if they had come on time. */
export interface RestatementRecorded {
  readonly type: 'RestatementRecorded';
  readonly data: {
    readonly id: string;
    readonly case: string;
    readonly family: string;
    /** The keys are read as they stood at this position. */
    readonly known: number;
    /** The days that were published again. Null if none changed, and only a coming review did. */
    readonly from: IsoDate | null;
    readonly through: IsoDate | null;
    readonly bodies: { readonly keys: Hash };
  };
}

type StoredKeys = (readonly [kind: FactKind, date: IsoDate | null, field: string, subjects: string[]])[];

export function keysBody(keys: KeySet): Body {
  const groups = groupBy(keys.keys(), ({ kind, day, field }) => `${kind} ${day} ${field}`).values();
  const stored: StoredKeys = [...groups].map((group) => {
    const [{ kind, day, field }] = group;
    return [kind, payloadDate(day), field, group.map(({ subject }) => subject)];
  });
  return bodyOf(textColumn(canonicalText(stored)), { compress: true });
}

export class RestatementRegister {
  /** Oldest first. */
  readonly all = new Map<string, Recorded<RestatementRecorded>>();
  private readonly backdatings = new Map<string, Backdating>();
  private readonly ids = new WeakMap<Backdating, string>();

  constructor(private readonly bodies: BodySource) {}

  record(event: Recorded<RestatementRecorded>): void {
    this.all.set(event.data.id, event);
  }

  /** Always the same object for the same id. */
  async backdating(id: string): Promise<Backdating> {
    if (this.backdatings.has(id)) return this.backdatings.get(id)!;
    const restatement = this.all.get(id)?.data;
    if (!restatement) throw new Refusal('damaged-ledger', `A manifest names the restatement ${id}, which is missing.`);
    const [body] = await this.bodies.read([restatement.bodies.keys]);
    const keys = jsonOf<StoredKeys>(body).flatMap(([kind, date, field, subjects]) =>
      subjects.map((subject) => ({ kind, day: payloadDay(date), field, subject })),
    );
    const backdating = entryOf(this.backdatings, id, () => ({ keys: new KeySet(keys), position: restatement.known }));
    this.ids.set(backdating, id);
    return backdating;
  }

  /** Undefined for one that is not recorded. */
  idOf(backdating: Backdating): string | undefined {
    return this.ids.get(backdating);
  }
}
