import { compareText } from '../base/ordering.js';

/**
 * Gives each name a small number, its slot, so that figures can live in typed arrays.
 * Slots depend on the order in which names were met, so no result may depend on them.
 */
export class Numbering {
  readonly names: string[] = [];
  private readonly slots = new Map<string, number>();
  private readonly followers: number[] = [];
  private last = 0;
  private sorted: Int32Array = new Int32Array();

  get size(): number {
    return this.names.length;
  }

  /** Every slot, in order of name. */
  get inOrder(): Int32Array {
    const { names } = this;
    if (this.sorted.length < names.length) {
      this.sorted = new Int32Array([...names.keys()].sort((a, b) => compareText(names[a], names[b])));
    }
    return this.sorted;
  }

  find(name: string): number | undefined {
    return this.slots.get(name);
  }

  /** The same as `find`, and quicker for names that come in the order in which they came before. */
  findNext(name: string): number | undefined {
    const expected = this.last < this.followers.length ? this.followers[this.last] : 0;
    if (this.names[expected] === name) return (this.last = expected);
    const slot = this.slots.get(name);
    if (slot === undefined) return undefined;
    while (this.followers.length <= this.last) this.followers.push(0);
    this.followers[this.last] = slot;
    return (this.last = slot);
  }

  slotOf(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) this.slots.set(name, (slot = this.names.push(name) - 1));
    return slot;
  }
}
