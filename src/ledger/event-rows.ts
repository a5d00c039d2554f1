import type { PoolClient } from 'pg';
import type { SealedEvent } from '../domain/base/events/event-header.js';
import { copyIn } from './database/copy-in.js';

const COLUMNS = `position, format, ledger, batch_end, type, schema_version, stream, stream_version, recorded_at, actor,
  cause, visibility, payload_hash, salt, payload, tree`;
const COLUMN_COUNT = 16;

const MICROS_AT_2000 = 946_684_800_000_000n;
const FIXED_BYTES = 256;
const PIECE_BYTES = 2 ** 16;

/** Events on their way into the table, in PostgreSQL's binary COPY format: a count of fields, then each one's length and bytes. */
export class EventRows {
  private readonly pieces: Buffer[] = [];
  private bytes = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer);
  private length = 0;
  private ledger = { id: '', bytes: Buffer.alloc(0) };

  /** `micros` is its `recordedAt`, counted from 1970, and `tree` the subtrees that end at it. */
  add({ header, salt, payload }: SealedEvent, micros: bigint, tree: readonly Uint8Array[]): void {
    const { type, stream, actor, cause, visibility, payloadHash, ledger } = header;
    const texts = [type, stream, actor, cause, visibility, payloadHash, ledger, salt, payload];
    const treeBytes = tree.reduce((size, { length }) => size + length, 0);
    this.reserve(texts.reduce((size, { length }) => size + 3 * length, FIXED_BYTES + treeBytes));
    if (ledger !== this.ledger.id) this.ledger = { id: ledger, bytes: Buffer.from(ledger.replaceAll('-', ''), 'hex') };
    this.view.setInt16(this.length, COLUMN_COUNT);
    this.length += 2;
    this.whole(header.position);
    this.view.setInt16(this.field(2), header.format);
    this.bytes.set(this.ledger.bytes, this.field(this.ledger.bytes.length));
    this.whole(header.batchEnd);
    this.name(type);
    this.view.setInt16(this.field(2), header.schemaVersion);
    this.name(stream);
    this.view.setInt32(this.field(4), header.streamVersion);
    this.view.setBigInt64(this.field(8), micros - MICROS_AT_2000);
    this.name(actor);
    this.name(cause);
    this.name(visibility);
    this.text(payloadHash, 'hex');
    this.text(salt, 'hex');
    this.text(payload, 'utf8');
    let at = this.field(treeBytes);
    for (const subtree of tree) {
      this.bytes.set(subtree, at);
      at += subtree.length;
    }
  }

  insert(client: PoolClient, { commit }: { commit: boolean }): Promise<void> {
    const data = [...this.pieces, this.bytes.subarray(0, this.length)];
    return copyIn(client, `COPY events (${COLUMNS}) FROM STDIN BINARY${commit ? '; COMMIT' : ''}`, data);
  }

  private reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    if (this.length > 0) this.pieces.push(this.bytes.subarray(0, this.length));
    this.bytes = Buffer.allocUnsafe(Math.max(size, Math.min(PIECE_BYTES, 4 * (this.length + size))));
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.length = 0;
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
