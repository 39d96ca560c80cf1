import type { HeaderFormat } from "./header/format";
import type { ArrayLayout, Basis, Extent, HeaderWord, PlacedField, VmClass, WordSize } from "./types";

/** What a VM's file exports, and all that the registry needs to know. */
export interface VmDefinition {
  readonly id: string;
  readonly name: string;
  readonly family: string;
  /** The first is the default. */
  readonly wordSizes: readonly [WordSize, ...WordSize[]];
  readonly basis: Basis;
  /** As in `Profile`. */
  readonly jdkVersion?: number;
  /** The options that turn compressed references on and off, where the 64-bit VM has them. */
  readonly compressedReferences?: { readonly on: string; readonly off: string };
  /** Throws `InputError` for options that this VM cannot run with. */
  configure(bits: WordSize, options: readonly string[]): VmModel;
}

/** A VM with its options applied. The plain members mean what they do in `Profile`. */
export interface VmModel {
  readonly summary: string;
  readonly notes?: readonly string[];
  readonly referenceSize: number;
  readonly compressedReferences?: boolean;
  readonly objectAlignment: number;
  readonly defaultRelease: number;
  readonly contendedNeeds?: string | null;
  readonly previewBuild?: string;
  readonly headerFormat: HeaderFormat;
  /** Library classes with known fields, besides `Object` and `Record`, which have none anywhere. */
  readonly library?: readonly VmClass[];
  place(chain: readonly VmClass[]): Placement;
  placeArray(elementSize: number, length: number, isFlat: boolean): ArrayPlacement;
  /** Only for a VM with value classes. Where it gives no `elementSize`, the elements are references. */
  elementsOf?(chain: readonly VmClass[]): Elements;
  doubtsAbout?(chain: readonly VmClass[]): readonly string[];
}

/** How an array holds the objects of one class. */
export interface Elements extends Pick<ArrayLayout, "flat" | "whyNotFlat"> {
  readonly elementSize?: number;
}

/** Where the fields went, in any order. The gaps follow from it. */
export interface Placement {
  readonly fields: readonly PlacedField[];
  readonly size: number;
  /** Only where this class's header differs from the VM's usual one. */
  readonly header?: readonly HeaderWord[];
  /** Runs of `@Contended` padding, by ascending offset. */
  readonly paddings?: readonly Extent[];
}

export interface ArrayPlacement {
  readonly header: readonly HeaderWord[];
  readonly base: number;
  readonly size: number;
}
