/** Numbers 64-bit keys, given as two halves, from 0 in the order in which they are added. A `Map` would box each key. */
export class IdTable {
  size = 0;
  /** Three words a slot: the halves, and the number plus 1. */
  private slots = new Int32Array(3 * 1024);
  private shift = 32 - 10;

  /** The key's number, or -1. */
  find(high: number, low: number): number {
    return this.slots[this.slotOf(high, low) + 2]! - 1;
  }

  /** The key's number, which is new if it equals `size` before the call. */
  add(high: number, low: number): number {
    const known = this.find(high, low);
    if (known >= 0) return known;
    if (this.size * 6 >= this.slots.length) this.grow();
    this.put(high, low, ++this.size);
    return this.size - 1;
  }

  private slotOf(high: number, low: number): number {
    const { slots } = this;
    let slot = 3 * (Math.imul(low ^ Math.imul(high, 0x85ebca6b) ^ (low >>> 15), 0x9e3779b1) >>> this.shift);
    while (slots[slot + 2] !== 0 && (slots[slot + 1] !== low || slots[slot] !== high)) {
      slot = slot + 3 === slots.length ? 0 : slot + 3;
    }
    return slot;
  }

  private put(high: number, low: number, entry: number): void {
    const slot = this.slotOf(high, low);
    this.slots[slot] = high;
    this.slots[slot + 1] = low;
    this.slots[slot + 2] = entry;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    this.shift--;
    for (let slot = 0; slot < old.length; slot += 3) {
      if (old[slot + 2] !== 0) this.put(old[slot]!, old[slot + 1]!, old[slot + 2]!);
    }
  }
}
