import { invariant } from '../invariant.js';

const ALIGNMENT = 8;

invariant(new Uint8Array(Uint16Array.of(1).buffer)[0] === 1, 'the machine is little-endian, as stored columns are');

function aligned(offset: number): number {
  return Math.ceil(offset / ALIGNMENT) * ALIGNMENT;
}

export function bytesOf(column: ArrayBufferView): Uint8Array {
  return new Uint8Array(column.buffer, column.byteOffset, column.byteLength);
}

/**
 * Joins columns into one body: their count and byte lengths as little-endian 32-bit integers, then each column,
 * starting on a multiple of 8 bytes so that it can be read in place.
 */
export function packColumns(columns: readonly ArrayBufferView[]): Uint8Array {
  const parts = [Uint32Array.of(columns.length, ...columns.map(({ byteLength }) => byteLength)), ...columns];
  const body = new Uint8Array(parts.reduce((size, part) => aligned(size) + part.byteLength, 0));
  let offset = 0;
  for (const part of parts) {
    body.set(bytesOf(part), offset);
    offset = aligned(offset + part.byteLength);
  }
  return body;
}

export function unpackColumns(packed: Uint8Array): Uint8Array[] {
  const body = packed.byteOffset % ALIGNMENT === 0 ? packed : new Uint8Array(packed);
  const [count] = new Uint32Array(body.buffer, body.byteOffset, 1);
  let offset = aligned(4 * (count + 1));
  return Array.from(new Uint32Array(body.buffer, body.byteOffset + 4, count), (length) => {
    invariant(offset + length <= body.length || length === 0, 'a column lies within its body');
    const column = body.subarray(offset, offset + length);
    offset = aligned(offset + length);
    return column;
  });
}

export function asFloat64(column: Uint8Array): Float64Array {
  return column.length === 0
    ? new Float64Array()
    : new Float64Array(column.buffer, column.byteOffset, column.length / 8);
}

export function asInt32(column: Uint8Array): Int32Array {
  return column.length === 0 ? new Int32Array() : new Int32Array(column.buffer, column.byteOffset, column.length / 4);
}

export function textColumn(text: string): Uint8Array {
  return Buffer.from(text, 'utf8');
}

export function jsonOf<T>(column: Uint8Array): T {
  return JSON.parse(Buffer.from(column.buffer, column.byteOffset, column.length).toString('utf8')) as T;
}
