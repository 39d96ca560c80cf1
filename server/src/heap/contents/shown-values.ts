import type { Waste } from "../facts";
import type { ObjectIndex } from "../hprof/object-index";
import type { RecordVisitor } from "../hprof/records";
import { TYPE, type Window } from "../hprof/window";
import type { Graph } from "./graph";

const VALUES_SHOWN = 5;
const CHARACTERS_SHOWN = 100;

/** The most repeated Strings of each holder. Only this file ever decodes a value, and only for `--show-values`. */
export class Repeats implements RecordVisitor {
  static readonly BYTES_PER_OBJECT = 8;
  /** By the first String of each value, for the present holder. */
  private readonly copies: Uint32Array;
  private readonly met: Int32Array;
  private metCount = 0;
  private readonly mostRepeated = new Map<string, { string: number; copies: number }[]>();
  /** By array: the start of its bytes, once the last pass has come to it. */
  private readonly wanted = new Map<number, Buffer | undefined>();
  private array = 0;

  constructor(
    private readonly graph: Graph,
    private readonly index: ObjectIndex,
    private readonly window: Window,
  ) {
    this.copies = new Uint32Array(graph.size);
    this.met = new Int32Array(graph.size);
  }

  add(string: number): void {
    if (this.copies[string]!++ === 0) this.met[this.metCount++] = string;
  }

  /** All that was added since the last call belongs to the entry with this key. */
  closeFor(key: string): void {
    const most = this.mostRepeated.get(key) ?? [];
    for (const string of this.met.subarray(0, this.metCount)) {
      const copies = this.copies[string]!;
      this.copies[string] = 0;
      if (copies <= (most[VALUES_SHOWN - 1]?.copies ?? 0)) continue;
      most.push({ string, copies });
      most.sort((a, b) => b.copies - a.copies).splice(VALUES_SHOWN);
    }
    this.metCount = 0;
    this.mostRepeated.set(key, most);
    for (const { string } of most) this.wanted.set(this.graph.arrayOf(string), undefined);
  }

  startArray(idAt: number): void {
    this.array = this.index.numberOf(this.window.high(idAt), this.window.low(idAt));
  }

  elements(start: number, end: number): void {
    if (!this.wanted.has(this.array)) return;
    const pieces = [this.wanted.get(this.array) ?? Buffer.of(), this.window.bytes.subarray(start, end)];
    this.wanted.set(this.array, Buffer.concat(pieces, Math.min(pieces[0]!.length + end - start, 2 * CHARACTERS_SHOWN)));
  }

  endArray(): void {}

  /** `isBigEndian` is the machine's order, in which a UTF-16 String lies in its `byte[]`. */
  withValues(key: string, waste: Waste, isBigEndian: boolean): Waste {
    const { graph } = this;
    const values = this.mostRepeated.get(key)?.map(({ string, copies }) => {
      const array = graph.arrayOf(string);
      const bytes = this.wanted.get(array) ?? Buffer.of();
      const isChars = graph.shapeOf(array).element === TYPE.char;
      const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
      const isWide = isChars || graph.coderOf(string) !== 0;
      const text = isWide
        ? (isChars || isBigEndian ? units.swap16() : units).toString("utf16le")
        : bytes.toString("latin1");
      return {
        value: text.slice(0, CHARACTERS_SHOWN) + (graph.lengthOf(string) > CHARACTERS_SHOWN ? "…" : ""),
        copies,
      };
    });
    return values ? { ...waste, values } : waste;
  }
}
