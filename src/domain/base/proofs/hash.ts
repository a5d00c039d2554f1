import { createHash, hash } from 'node:crypto';

/** A SHA-256, as 64 lower-case hexadecimal digits. */
export type Hash = string;

type Content = string | NodeJS.ArrayBufferView;

/** Short parts are joined here and hashed in one call, which takes a third of the time of a `Hash` object. */
const joined = Buffer.alloc(4096);

function digest(parts: readonly Content[], encoding: 'hex' | 'binary'): string {
  if (parts.length === 1) return hash('sha256', parts[0], encoding);
  let length = 0;
  for (const part of parts) {
    if (typeof part === 'string' && length + 3 * part.length <= joined.length) length += joined.write(part, length);
    else if (part instanceof Uint8Array && length + part.length <= joined.length) {
      joined.set(part, length);
      length += part.length;
    } else return parts.reduce((state, each) => state.update(each), createHash('sha256')).digest(encoding);
  }
  return hash('sha256', new Uint8Array(joined.buffer, joined.byteOffset, length), encoding);
}

export function sha256(...parts: readonly Content[]): Buffer {
  return Buffer.from(digest(parts, 'binary'), 'binary');
}

export function hashOf(...parts: readonly Content[]): Hash {
  return digest(parts, 'hex');
}
