import { IdTable } from "./id-table";

/** A page covers 32 KiB of addresses, with a bit for every eighth. */
const PAGE_SHIFT = 15;
/** Each word of bits is followed by the number of its first object. */
const PAGE_WORDS = (2 * 2 ** PAGE_SHIFT) / 8 / 32;

export const NULL = 0;
/** A reference to an object that the dump lacks. */
export const MISSING = 1;
export const FIRST_OBJECT = 2;

export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Numbers the objects of a dump. Ids are addresses, so a bitmap of them takes 3% of the heap's size, needs no sorting,
 * and keeps neighbours in one cache line. An object's number is the count of the bits before its own.
 */
export class ObjectIndex {
  /** One more than the last object's number, once `seal` has run. */
  size = FIRST_OBJECT;
  /** It has stopped growing, and is of no use. */
  isOverBudget = false;
  private readonly pages = new IdTable();
  private words = new Int32Array(64 * PAGE_WORDS);

  constructor(private readonly budget: number) {}

  get bytes(): number {
    return this.words.byteLength;
  }

  add(high: number, low: number): void {
    if (this.isOverBudget) return;
    const page = this.pages.add(high, pageKey(low));
    if (page * PAGE_WORDS === this.words.length && !this.grow()) return;
    this.words[wordOf(page, low)]! |= 1 << (low >>> 3);
  }

  seal(): void {
    const { words } = this;
    for (let at = 0; at < this.pages.size * PAGE_WORDS; at += 2) {
      words[at + 1] = this.size;
      this.size += bitCount(words[at]!);
    }
  }

  numberOf(high: number, low: number): number {
    if ((high | low) === 0) return NULL;
    const page = this.pages.find(high, pageKey(low));
    if (page < 0) return MISSING;
    const at = wordOf(page, low);
    // The object's own bit becomes the sign, and the later ones fall off.
    const upToIt = this.words[at]! << ~(low >>> 3);
    return upToIt < 0 ? this.words[at + 1]! + bitCount(upToIt) - 1 : MISSING;
  }

  numberAt(address: number): number {
    return this.numberOf((address / 2 ** 32) | 0, address | 0);
  }

  private grow(): boolean {
    const old = this.words;
    this.isOverBudget = 3 * old.byteLength > this.budget || old.length >= 2 ** 29;
    this.words = new Int32Array(this.isOverBudget ? 0 : 2 * old.length);
    if (!this.isOverBudget) this.words.set(old);
    return !this.isOverBudget;
  }
}

/** An id that is no multiple of 8, as Android invents them, goes to a page for its remainder. */
function pageKey(low: number): number {
  return (low >>> PAGE_SHIFT) | ((low & 7) << (32 - PAGE_SHIFT));
}

function wordOf(page: number, low: number): number {
  return page * PAGE_WORDS + ((low >>> 7) & (PAGE_WORDS - 2));
}
