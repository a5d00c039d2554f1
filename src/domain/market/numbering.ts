import { compareText } from '../ordering.js';

/**
 * Gives each name a small number, its slot, so that figures can live in typed arrays.
 * Slots depend on the order in which names were met, so no result may depend on them.
 */
export class Numbering {
  readonly names: string[] = [];
  private readonly slots = new Map<string, number>();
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

  slotOf(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) this.slots.set(name, (slot = this.names.push(name) - 1));
    return slot;
  }
}
