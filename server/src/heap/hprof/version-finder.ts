import { TYPE, type Window } from "./window";

const REMEMBERED = 2 ** 16;
const LONGEST_VERSION = 64;
/** With its build number, as in `17.0.15+6-LTS`. */
const WHOLE_VERSION = /^(9|[1-9]\d)(?:\.\d+)*(?:-\w+)?\+\d/;
const [ZERO, NINE] = [0x30, 0x39];

/**
 * Finds the JDK's version in one pass. It is the text of a String whose bytes may come before it in the dump, so the
 * latest arrays that start like a version are remembered.
 */
export class VersionFinder {
  version: number | undefined = undefined;
  /** From the constants of all classes, which come first: for a dump that is cut short before the String. */
  likelyVersion: number | undefined = undefined;
  /** The address of the String, from the class that holds it. */
  string = -1;
  private array = -1;
  private readonly addresses = new Float64Array(REMEMBERED);
  private readonly versions = new Uint8Array(REMEMBERED);
  private seen = 0;

  constructor(private readonly window: Window) {}

  /** The String has come, and its bytes have this address. */
  pointsTo(array: number): void {
    this.array = array;
    this.version = this.versions[this.addresses.indexOf(array)] || undefined;
  }

  considerName(start: number, end: number): void {
    const { bytes } = this.window;
    if (bytes[start]! > NINE || end - start > LONGEST_VERSION) return;
    const version = WHOLE_VERSION.exec(bytes.toString("latin1", start, end))?.[1];
    if (version) this.likelyVersion ??= Number(version);
  }

  consider(address: number, type: number, start: number, end: number): void {
    if (type !== TYPE.byte || end - start > LONGEST_VERSION) return;
    const { bytes } = this.window;
    let version = 0;
    for (let at = start; at < end && version < 100; at++) {
      const byte = bytes[at]!;
      if (byte >= ZERO && byte <= NINE) version = version * 10 + byte - ZERO;
      // Without compact strings, every other byte is 0.
      else if (byte !== 0) break;
    }
    if (version < 9 || version >= 100) return;
    if (address === this.array) this.version = version;
    this.addresses[this.seen % REMEMBERED] = address;
    this.versions[this.seen++ % REMEMBERED] = version;
  }
}
