import { finished } from 'node:stream/promises';
import type { PoolClient } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { StoredEvent } from './event-store.js';

/** An event on its way into the table. `micros` is its `recordedAt`, counted from 1970. */
export interface EventRow extends StoredEvent {
  readonly micros: bigint;
}

const COLUMNS = `position, format, ledger, batch_end, type, schema_version, stream, stream_version, recorded_at, actor,
  cause, visibility, payload_hash, salt, payload, tree`;
const COLUMN_COUNT = 16;

/** The signature, flags and empty extension with which a binary COPY opens, and the mark that ends it. */
const OPENING = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
const ENDING = Buffer.from([0xff, 0xff]);

const MICROS_AT_2000 = 946_684_800_000_000n;
const FIXED_BYTES = 256;
const SEND_BYTES = 2 ** 15;

/** Lays rows out in PostgreSQL's binary COPY format: a count of fields, then each one's length and bytes. */
class RowWriter {
  private bytes = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer);
  length = 0;

  add({ header, micros, salt, payload, tree }: EventRow): void {
    const { type, stream, actor, cause } = header;
    this.reserve(FIXED_BYTES + tree.length + 3 * (type.length + stream.length + actor.length + cause.length));
    this.view.setInt16(this.length, COLUMN_COUNT);
    this.length += 2;
    this.whole(header.position);
    this.view.setInt16(this.field(2), header.format);
    this.text(header.ledger.replaceAll('-', ''), 'hex');
    this.whole(header.batchEnd);
    this.name(type);
    this.view.setInt16(this.field(2), header.schemaVersion);
    this.name(stream);
    this.view.setInt32(this.field(4), header.streamVersion);
    this.view.setBigInt64(this.field(8), micros - MICROS_AT_2000);
    this.name(actor);
    this.name(cause);
    this.name(header.visibility);
    this.text(header.payloadHash, 'hex');
    this.text(salt, 'hex');
    this.reserve(FIXED_BYTES + tree.length + 3 * payload.length);
    this.text(payload, 'utf8');
    this.text(tree, 'hex');
  }

  /** What was added since the last call. */
  take(): Buffer {
    const taken = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return taken;
  }

  private reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + size));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    this.view = new DataView(larger.buffer, larger.byteOffset, larger.length);
  }

  /** Opens a field, and returns where its bytes go. */
  private field(size: number): number {
    this.view.setInt32(this.length, size);
    this.length += 4 + size;
    return this.length - size;
  }

  private whole(value: number): void {
    const at = this.field(8);
    this.view.setUint32(at, Math.floor(value / 2 ** 32));
    this.view.setUint32(at + 4, value % 2 ** 32);
  }

  private text(value: string, encoding: 'utf8' | 'hex'): void {
    this.field(this.bytes.write(value, this.length + 4, encoding));
  }

  /** Short ASCII is copied faster here than by a call into the runtime. */
  private name(value: string): void {
    const { bytes, length } = this;
    for (let i = 0; i < value.length; i++) {
      const code = value.charCodeAt(i);
      if (code > 127) return this.text(value, 'utf8');
      bytes[length + 4 + i] = code;
    }
    this.field(value.length);
  }
}

/** Inserts rows, and commits unless more are to come. They are sent as they are made, so the server indexes some while the next are hashed. */
export async function insertEvents(
  client: PoolClient,
  rows: Iterable<EventRow>,
  { commit = true } = {},
): Promise<void> {
  const copy = client.query(copyFrom(`COPY events (${COLUMNS}) FROM STDIN BINARY${commit ? '; COMMIT' : ''}`));
  const committed = finished(copy);
  // It is awaited below, unless making a row fails first.
  committed.catch(() => undefined);
  const writer = new RowWriter();
  let opening: Buffer[] = [OPENING];
  for (const row of rows) {
    writer.add(row);
    if (writer.length < SEND_BYTES) continue;
    const chunk = Buffer.concat([...opening, writer.take()]);
    opening = [];
    await Promise.race([committed, new Promise((resolve) => copy.write(chunk, resolve))]);
  }
  copy.end(Buffer.concat([...opening, writer.take(), ENDING]));
  await committed;
}
