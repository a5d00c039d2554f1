import { entryOf } from '../base/grouping.js';
import { invariant } from '../base/invariant.js';
import type { Hash } from '../base/proofs/hash.js';
import type { FactBatch, PriceBatch, RowBatch } from './fact-batch.js';
import { readFacts } from './fact-body.js';
import type { FactVersion } from './fact.js';
import type { Numbering } from './numbering.js';
import { NOT_ANNOUNCED, readCloses, readDetails, readSecurityList, scatterCloses } from './price-body.js';

export type LoadedBodies = ReadonlyMap<Hash, Uint8Array>;

/** Parallel columns: a security's slot, and a figure for it. */
export interface SlotColumn {
  readonly slots: Int32Array;
  readonly values: Float64Array;
}

/** One source's closes for one day, not yet decoded. */
export interface DayCloses {
  /** Sets each close, and the day on which it was traded, in arrays that have room for every slot. */
  writeInto(close: Float64Array, tradedOn: Int32Array): void;
}

/** Decodes batches. It keeps what is slow to decode and small to hold: everything but the prices themselves. */
export class BatchReader {
  private readonly decoded = new WeakMap<RowBatch, FactVersion[]>();
  private readonly slotLists = new Map<Hash, Int32Array>();

  constructor(readonly securities: Numbering) {}

  /** The bodies that must be loaded before this batch can be read. */
  needs(batch: FactBatch, details: boolean): Hash[] {
    if (batch.kind !== 'prices') return this.decoded.has(batch) ? [] : [batch.bodies.facts];
    const hashes = details ? [batch.bodies.closes, batch.bodies.details] : [batch.bodies.closes];
    return this.slotLists.has(batch.bodies.securities) ? hashes : [...hashes, batch.bodies.securities];
  }

  /** The daily calculation's way to read closes: it allocates nothing, and passes over withdrawals. */
  closesToWrite(batch: PriceBatch, loaded: LoadedBodies): DayCloses {
    const [slotList, body] = [this.slotListOf(batch, loaded), take(loaded, batch.bodies.closes)];
    return { writeInto: (close, tradedOn) => scatterCloses(body, slotList, batch.day, close, tradedOn) };
  }

  /** A withdrawn close is NaN. */
  closes(batch: PriceBatch, loaded: LoadedBodies): SlotColumn {
    const { bodies } = batch;
    const slotList = this.slotListOf(batch, loaded);
    const { places, closes } = readCloses(take(loaded, bodies.closes));
    for (let i = 0; i < places.length; i++) places[i] = slotList[places[i]];
    return { slots: places, values: closes };
  }

  /** In the order of `closes`, with NaN where a row had none. */
  volumes({ bodies }: PriceBatch, loaded: LoadedBodies): Float64Array {
    return readDetails(take(loaded, bodies.details)).volumes;
  }

  /** In order of field and subject. */
  versions(batch: FactBatch, loaded: LoadedBodies, security?: string): readonly FactVersion[] {
    if (batch.kind === 'prices') return this.priceVersions(batch, loaded, security);
    let versions = this.decoded.get(batch);
    if (!versions) this.decoded.set(batch, (versions = readFacts(take(loaded, batch.bodies.facts), batch)));
    return versions;
  }

  private slotListOf({ bodies }: PriceBatch, loaded: LoadedBodies): Int32Array {
    return entryOf(this.slotLists, bodies.securities, () =>
      Int32Array.from(readSecurityList(take(loaded, bodies.securities)), (key) => this.securities.slotOf(key)),
    );
  }

  private priceVersions(batch: PriceBatch, loaded: LoadedBodies, security?: string): FactVersion<'prices'>[] {
    const { kind, day, source, position, origin } = batch;
    const { slots, values } = this.closes(batch, loaded);
    const { volumes, rows, announced } = readDetails(take(loaded, batch.bodies.details));
    const wanted = security === undefined ? [...values.keys()] : [slots.indexOf(this.securities.find(security) ?? -1)];
    return wanted
      .filter((i) => i >= 0)
      .map((i) => ({
        kind,
        day,
        field: source,
        subject: this.securities.names[slots[i]],
        value: Number.isNaN(values[i])
          ? null
          : { close: values[i], volume: Number.isNaN(volumes[i]) ? undefined : volumes[i] },
        announced: announced[i] === NOT_ANNOUNCED ? undefined : announced[i],
        row: rows[i],
        position,
        origin,
      }));
  }
}

function take(loaded: LoadedBodies, hash: Hash): Uint8Array {
  const body = loaded.get(hash);
  invariant(body, 'a window has loaded the bodies that it reads');
  return body;
}
