const SLOT_BITS = 18;
const MOST_KEYS = 2 ** 20;

export const NO_KEY = -1;

function slotOf(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/**
 * Numbers the ASCII keys met in one column, so that each string is made once. Files tend to repeat their order from
 * day to day, so it remembers which key followed which, and most rows need only a comparison of a few bytes.
 */
export class KeyTable {
  readonly keys: string[] = [];
  /** Where each key starts in `text`, and then where the last one ends. */
  private readonly starts = [0];
  /** By the number of the key before, plus one. */
  private readonly followers = [NO_KEY];
  /** A key's number plus one, so that a small file does not pay for filling it. */
  private readonly byHash = new Int32Array(2 ** SLOT_BITS);
  private text = Buffer.alloc(1024);
  private last = NO_KEY;

  /** The length of the key that is expected next, if the bytes start with it. Otherwise 0. */
  expectedAt(bytes: Buffer, from: number): number {
    return this.matched(this.followers[this.last + 1], bytes, from);
  }

  takeExpected(): number {
    return (this.last = this.followers[this.last + 1]);
  }

  find(bytes: Buffer, from: number, to: number, hash: number): number {
    const number = this.byHash[slotOf(hash)] - 1;
    return this.matched(number, bytes, from) === to - from ? this.take(number) : NO_KEY;
  }

  /** A full table adds nothing. */
  add(key: string, hash: number): number {
    if (this.keys.length === MOST_KEYS) return NO_KEY;
    const start = this.starts[this.keys.length];
    if (start + key.length > this.text.length) this.text = Buffer.concat([this.text], 2 * (start + key.length));
    this.starts.push(start + this.text.write(key, start, 'latin1'));
    this.followers.push(NO_KEY);
    this.byHash[slotOf(hash)] = this.keys.push(key);
    return this.take(this.keys.length - 1);
  }

  private take(number: number): number {
    this.followers[this.last + 1] = number;
    return (this.last = number);
  }

  private matched(number: number, bytes: Buffer, from: number): number {
    if (number < 0) return 0;
    const { text } = this;
    const start = this.starts[number];
    const length = this.starts[number + 1] - start;
    for (let i = 0; i < length; i++) if (text[start + i] !== bytes[from + i]) return 0;
    return length;
  }
}
