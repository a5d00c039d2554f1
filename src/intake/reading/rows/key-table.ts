const SLOT_BITS = 18;
const MOST_KEYS = 2 ** 20;

function slotOf(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/**
 * The ASCII keys met in one column, so that each string is made once. Files tend to repeat their order from day to
 * day, so it remembers which key followed which, and most rows need only a comparison of a few bytes.
 */
export class KeyTable {
  /** Number 0 is no key. */
  private readonly keys = [''];
  private readonly ends = [0];
  private readonly followers = [0];
  private readonly byHash = new Int32Array(2 ** SLOT_BITS);
  private text = Buffer.alloc(1024);
  private last = 0;

  /** The length of the key that is expected next, if the bytes start with it. Otherwise 0. */
  expectedAt(bytes: Buffer, from: number): number {
    return this.matched(this.followers[this.last], bytes, from);
  }

  takeExpected(): string {
    return this.keys[(this.last = this.followers[this.last])];
  }

  find(bytes: Buffer, from: number, to: number, hash: number): string | undefined {
    const number = this.byHash[slotOf(hash)];
    return this.matched(number, bytes, from) === to - from ? this.take(number) : undefined;
  }

  add(key: string, hash: number): string {
    if (this.keys.length === MOST_KEYS) return key;
    const start = this.ends[this.ends.length - 1];
    if (start + key.length > this.text.length) this.text = Buffer.concat([this.text], 2 * (start + key.length));
    this.ends.push(start + this.text.write(key, start, 'latin1'));
    this.followers.push(0);
    return this.take((this.byHash[slotOf(hash)] = this.keys.push(key) - 1));
  }

  private take(number: number): string {
    this.followers[this.last] = number;
    return this.keys[(this.last = number)];
  }

  private matched(number: number, bytes: Buffer, from: number): number {
    if (number === 0) return 0;
    const { text } = this;
    const start = this.ends[number - 1];
    const length = this.ends[number] - start;
    for (let i = 0; i < length; i++) if (text[start + i] !== bytes[from + i]) return 0;
    return length;
  }
}
