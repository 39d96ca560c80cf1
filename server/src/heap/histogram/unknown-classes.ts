import { naturalSize } from "../../vm/placement";
import type { ElementKind, Profile, VmClass, VmField } from "../../vm/types";
import type { ClassTotal } from "../heap";
import { mapRange, spread, type Range } from "../range";

const KINDS: readonly ElementKind[] = ["reference", "int", "long", "byte"];
const LARGEST_SAMPLED = 512;

/** Reweighs objects whose fields we do not know, by laying out classes that would have their size. */
export class UnknownClasses {
  private readonly bySize = new Map<number, Range | undefined>();

  constructor(
    private readonly source: Profile,
    private readonly target: Profile,
  ) {}

  reweigh(row: ClassTotal): Range {
    const size = row.bytes / row.instances;
    if (!this.bySize.has(size)) this.bySize.set(size, this.sample(size));
    const each = this.bySize.get(size);
    if (each) return mapRange(each, (bytes) => bytes * row.instances);
    return this.reweighVariable(row, this.source.layOut([]).size, this.target.layOut([]).size);
  }

  /** For objects with a fixed part of known sizes and a rest of any length, as a `Class` has in its static fields. */
  reweighVariable({ instances, bytes }: ClassTotal, fixedOnSource: number, fixedOnTarget: number): Range {
    const { source, target } = this;
    const rest = Math.max(bytes - instances * fixedOnSource, 0);
    const scale = target.referenceSize / source.referenceSize;
    const rounding = instances * Math.max(source.objectAlignment, target.objectAlignment);
    const fixed = instances * fixedOnTarget;
    return {
      low: fixed + Math.max(rest * Math.min(scale, 1) - rounding, 0),
      expected: fixed + (rest * (scale + 1)) / 2,
      high: fixed + rest * Math.max(scale, 1) + rounding,
    };
  }

  /** Classes of one kind of field are the extremes. Most fields are references, so those set the expectation. */
  private sample(size: number): Range | undefined {
    if (size > LARGEST_SAMPLED) return undefined;
    const { source, target } = this;
    const byKind = KINDS.map((kind) => {
      const field: VmField = { name: "field", kind, type: kind, origin: "source" };
      const fieldSize = naturalSize(kind, { reference: source.referenceSize, word: source.bits / 8 });
      const sizes: number[] = [];
      for (let count = Math.floor(size / fieldSize); count >= 0; count--) {
        const chain: VmClass[] = [{ name: "Sample", fields: Array<VmField>(count).fill(field) }];
        const onSource = source.layOut(chain).size;
        if (onSource < size) break;
        if (onSource === size) sizes.push(target.layOut(chain).size);
      }
      return sizes;
    }).filter((sizes) => sizes.length > 0);
    return byKind[0] && spread(byKind.flat(), byKind[0]);
  }
}
