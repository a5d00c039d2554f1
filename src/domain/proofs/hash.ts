import { createHash } from 'node:crypto';

/** A SHA-256, as 64 lower-case hexadecimal digits. */
export type Hash = string;

export function sha256(...parts: readonly (string | NodeJS.ArrayBufferView)[]): Buffer {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest();
}

export function hashOf(...parts: readonly (string | NodeJS.ArrayBufferView)[]): Hash {
  return sha256(...parts).toString('hex');
}
