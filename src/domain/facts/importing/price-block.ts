import type { PriceRow } from '../input-rows.js';

/** Prices from consecutive lines of a file, as columns. Its reader fills it again, so it must not be kept. */
export class PriceBlock {
  static readonly ROOM = 4096;

  count = 0;
  firstLine = 0;
  source?: string;
  readonly days = new Int32Array(PriceBlock.ROOM);
  /** Places in `names`. */
  readonly securities = new Int32Array(PriceBlock.ROOM);
  readonly closes = new Float64Array(PriceBlock.ROOM);
  /** NaN where a row has none. */
  readonly volumes = new Float64Array(PriceBlock.ROOM);

  /** `names` only grows, and may hold a name twice. */
  constructor(readonly names: readonly string[]) {}

  rowAt(i: number): PriceRow {
    const date = this.days[i];
    const security = this.names[this.securities[i]];
    const close = this.closes[i];
    const volume = this.volumes[i];
    const row: { -readonly [K in keyof PriceRow]: PriceRow[K] } = Number.isNaN(volume)
      ? { date, security, close }
      : { date, security, close, volume };
    // A spread in place of this would take longer than reading the line.
    if (this.source !== undefined) row.source = this.source;
    return row;
  }
}
