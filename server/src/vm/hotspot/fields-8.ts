import { alignUp, isReference, primitivesBySize, sizedFields, type SizedField } from "../placement";
import type { VmClass } from "../types";
import type { HotSpotConfig } from "./config";
import { ownFieldsOf, PaddedObject, type ContendedGroup } from "./contended";

/** The VM's own code knows these classes' offsets, so no flag may move their fields. */
const FIXED_CLASSES = new Set(
  [
    ...["AssertionStatusDirectives", "Class", "ClassLoader", "StackTraceElement", "String", "Throwable"],
    ...["ref.Reference", "ref.SoftReference"],
    ...["Boolean", "Byte", "Character", "Short", "Integer", "Float", "Long", "Double"],
  ].map((name) => `java.lang.${name}`),
);

/** HotSpot 8 to 14: each class is a block of its own after its parent's, with its fields sorted by size. */
export function placeInBlocks(chain: readonly VmClass[], config: HotSpotConfig): PaddedObject {
  const object = new PaddedObject(config);
  for (const owner of chain) {
    const { contendedClass, ordinary, groups } = ownFieldsOf(owner, sizedFields(owner, config.pointers), config);
    const fixed = FIXED_CLASSES.has(owner.name);
    const style = fixed ? 0 : config.allocationStyle;

    object.end = alignUp(object.end, config.pointers.reference);
    if (contendedClass) object.pad();

    const primitives = primitivesBySize(ordinary);
    const references = ordinary.filter(isReference);
    if (style === 0 || (style === 2 && object.referencesEnd === object.end)) object.append(references.splice(0));
    if (primitives[0]?.size === 8 && object.end % 8 !== 0 && config.compactFields && !fixed) {
      fillBeforeWideFields(object, primitives, references);
    }
    object.append(primitives);
    object.append(references);

    placeGroups(object, groups);
    if (contendedClass) object.pad();
  }
  return object;
}

/** Moves into the 4 bytes before the first wide field what narrow fields fit, else one compressed reference. */
function fillBeforeWideFields(object: PaddedObject, primitives: SizedField[], references: SizedField[]): void {
  const start = object.end;
  for (;;) {
    const room = start + 4 - object.end;
    const index = primitives.findIndex(({ size }) => size <= room);
    if (index < 0) break;
    object.append(primitives.splice(index, 1));
  }
  if (object.end === start && references[0]?.size === 4) object.append(references.splice(0, 1));
}

function placeGroups(object: PaddedObject, groups: readonly ContendedGroup[]): void {
  if (groups.length > 0) object.pad();
  // Source does not show the constant pool, whose order is normally that of first mention.
  const rank = ({ named, fields }: ContendedGroup): number => (named ? (fields[0]?.field.contendedGroupIndex ?? 1) : 0);
  for (const { fields } of groups.toSorted((a, b) => rank(a) - rank(b))) {
    object.append(fields);
    object.pad();
  }
}
