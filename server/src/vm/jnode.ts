import { arrayAfter, headerWithLength } from "./arrays";
import type { VmDefinition } from "./definition";
import { bits, pointerWord, state, tag, unused, zero, type HeaderFormat, type TibSlot } from "./header/format";
import { CLASSIC_ENUM } from "./library";
import { alignUp, ObjectBuilder, sizedFields } from "./placement";
import type { Basis, VmClass } from "./types";

/** JNode's assembly code knows these classes' offsets. */
const UNALIGNED_CLASSES = new Set(["Class", "String", "Integer", "Long"].map((name) => `java.lang.${name}`));

const TIB: readonly TibSlot[] = [
  { index: "0", name: "type", type: "VmType", purpose: "the class's metadata" },
  { index: "1", name: "IMT", type: "Object[]", purpose: "the table that interface calls go through" },
  { index: "2", name: "IMT collisions", type: "boolean[]", purpose: "which IMT entries hold several methods" },
  { index: "3", name: "compiled IMT", type: "Object", purpose: "the IMT as machine code" },
  { index: "4", name: "superclasses", type: "VmType[]", purpose: "the class's supertypes" },
  { index: "5+", name: "virtual methods", type: "method", purpose: "one slot for each virtual method" },
];

type PlaceClass = (object: ObjectBuilder, owner: VmClass, word: number) => void;

export const JNODE_VMS = [
  jnode("jnode", "JNode", (object, owner, word) => object.append(sizedFields(owner, { reference: word, word })), {
    kind: "document",
    detail: "Follows the JNode wiki's page on object layout.",
  }),
  jnode("jnode-upstream", "JNode (upstream)", placeAsBlock, {
    kind: "source",
    detail: "Read from JNode's class decoder, not run.",
  }),
];

function jnode(id: string, name: string, placeClass: PlaceClass, basis: Basis): VmDefinition {
  return {
    id,
    name,
    family: "JNode",
    wordSizes: [64, 32],
    basis,
    configure(wordSize) {
      const word = wordSize / 8;
      const headerFormat = headerFormatOf(word);
      return {
        summary: `${word}-byte references, ${2 * word}-byte header before offset 0, 8-byte alignment`,
        referenceSize: word,
        objectAlignment: 8,
        defaultRelease: 8,
        contendedNeeds: null,
        headerFormat,
        library: [CLASSIC_ENUM],
        place(chain) {
          const object = new ObjectBuilder(0);
          for (const owner of chain) placeClass(object, owner, word);
          return { fields: object.fields, size: 2 * word + alignUp(object.end, 8) };
        },
        placeArray: (size, length) => arrayAfter(headerWithLength(headerFormat), word, size * length, 8),
      };
    },
  };
}

/** Smallest first in a block of the class's own. Blocks are joined at a multiple of 4, the only alignment that lasts. */
function placeAsBlock(object: ObjectBuilder, owner: VmClass, word: number): void {
  const unaligned = owner.unaligned || UNALIGNED_CLASSES.has(owner.name);
  const declared = sizedFields(owner, { reference: word, word }, unaligned ? 4 : 1);
  const start = object.end;
  for (const field of unaligned ? declared : declared.toSorted((a, b) => a.size - b.size)) {
    const inBlock = alignUp(object.end - start, unaligned ? 1 : Math.min(field.size, word));
    object.put({ ...field, alignment: Math.min(field.size, 4) }, start + inBlock);
  }
  object.end = alignUp(object.end, 4);
}

function headerFormatOf(word: number): HeaderFormat {
  const top = unused(word * 8 - 32);
  const thin = tag("inflated", "0", "thin lock");
  const owner = bits("owner", 22, "id of the thread that holds the lock");
  const count = bits("count", 5, "times that the owner has locked it again");
  const low = [unused(1), bits("finalized", 1, "its finalizer has run"), bits("colour", 2, "the collector's colour")];
  const states = [
    state("unlocked", "No thread holds the lock.", [top, thin, zero(owner), count, ...low]),
    state("locked", "A thread holds a thin lock.", [top, thin, owner, count, ...low]),
    state("monitor", "The lock has a monitor.", [
      top,
      tag("inflated", "1", "has a monitor"),
      bits("monitor", 27, "locates the monitor"),
      ...low,
    ]),
  ];
  return {
    lockWord: "flags",
    words: [
      { name: "flags", offset: -2 * word, size: word, description: "lock state and the collector's bits", states },
      pointerWord("tib", -word, word, "reference to the class's type information block"),
    ],
    tib: TIB,
  };
}
