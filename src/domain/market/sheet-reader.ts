import { entryOf } from '../grouping.js';
import { invariant } from '../invariant.js';
import type { Hash } from '../proofs/hash.js';
import type { FactVersion } from './fact.js';
import { readFacts } from './fact-body.js';
import type { Numbering } from './numbering.js';
import { NOT_ANNOUNCED, readCloses, readDetails, readSecurityList } from './price-body.js';
import type { FactSheet, PriceSheet, Sheet } from './sheet.js';

export type LoadedBodies = ReadonlyMap<Hash, Uint8Array>;

/** Parallel columns: a security's slot, and a figure for it. */
export interface SlotColumn {
  readonly slots: Int32Array;
  readonly values: Float64Array;
}

/** Decodes sheets. It keeps what is slow to decode and small to hold: everything but the prices themselves. */
export class SheetReader {
  private readonly decoded = new WeakMap<FactSheet, FactVersion[]>();
  private readonly slotLists = new Map<Hash, Int32Array>();

  constructor(readonly securities: Numbering) {}

  /** The bodies that must be loaded before this sheet can be read. */
  needs(sheet: Sheet, details: boolean): Hash[] {
    if (sheet.kind !== 'prices') return this.decoded.has(sheet) ? [] : [sheet.bodies.facts];
    const hashes = details ? [sheet.bodies.closes, sheet.bodies.details] : [sheet.bodies.closes];
    return this.slotLists.has(sheet.bodies.securities) ? hashes : [...hashes, sheet.bodies.securities];
  }

  /** A withdrawn close is NaN. */
  closes({ bodies }: PriceSheet, loaded: LoadedBodies): SlotColumn {
    const slotList = entryOf(this.slotLists, bodies.securities, () =>
      Int32Array.from(readSecurityList(take(loaded, bodies.securities)), (key) => this.securities.slotOf(key)),
    );
    const { places, closes } = readCloses(take(loaded, bodies.closes));
    for (let i = 0; i < places.length; i++) places[i] = slotList[places[i]];
    return { slots: places, values: closes };
  }

  /** In the order of `closes`, with NaN where a row had none. */
  volumes({ bodies }: PriceSheet, loaded: LoadedBodies): Float64Array {
    return readDetails(take(loaded, bodies.details)).volumes;
  }

  /** In order of field and subject. */
  versions(sheet: Sheet, loaded: LoadedBodies, security?: string): readonly FactVersion[] {
    if (sheet.kind === 'prices') return this.priceVersions(sheet, loaded, security);
    let versions = this.decoded.get(sheet);
    if (!versions) this.decoded.set(sheet, (versions = readFacts(take(loaded, sheet.bodies.facts), sheet)));
    return versions;
  }

  private priceVersions(sheet: PriceSheet, loaded: LoadedBodies, security?: string): FactVersion<'prices'>[] {
    const { kind, day, source, position, origin } = sheet;
    const { slots, values } = this.closes(sheet, loaded);
    const { volumes, rows, announced } = readDetails(take(loaded, sheet.bodies.details));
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
