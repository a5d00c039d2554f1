/** Where a column is packed before its size is known. */
let room = new Uint8Array();

/** Packs whole numbers as the differences between neighbours: zigzag, then seven bits a byte, low bits first. */
export function packGaps(values: ArrayLike<number>): Uint8Array {
  if (room.length < values.length * 5) room = new Uint8Array(values.length * 5);
  const bytes = room;
  let length = 0;
  let previous = 0;
  for (let i = 0; i < values.length; i++) {
    const gap = values[i] - previous;
    previous = values[i];
    let rest = ((gap << 1) ^ (gap >> 31)) >>> 0;
    for (; rest > 127; rest >>>= 7) bytes[length++] = (rest & 127) | 128;
    bytes[length++] = rest;
  }
  return bytes.slice(0, length);
}

export function unpackGaps(bytes: Uint8Array, count: number): Int32Array {
  const values = new Int32Array(count);
  let offset = 0;
  let previous = 0;
  for (let i = 0; i < count; i++) {
    let byte = bytes[offset++];
    let zigzag = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = bytes[offset++];
      zigzag |= (byte & 127) << shift;
    }
    values[i] = previous += (zigzag >>> 1) ^ -(zigzag & 1);
  }
  return values;
}
